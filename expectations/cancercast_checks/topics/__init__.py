"""Each topic's checks, by layer."""
