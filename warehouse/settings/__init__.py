"""cancercast.toml: its keys, its presets, and clear refusals."""
