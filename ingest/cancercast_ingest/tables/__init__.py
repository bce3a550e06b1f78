"""The shared table reader: from a file's bytes to grids of text, whatever the format."""
