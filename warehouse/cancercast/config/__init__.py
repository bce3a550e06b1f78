"""Where things are in a project, and the keys of cancercast.toml that belong to no topic."""
