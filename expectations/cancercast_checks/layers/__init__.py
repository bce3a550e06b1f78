"""The checks that belong to no topic, by layer."""
