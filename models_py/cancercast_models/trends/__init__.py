"""Descriptions of observed trends. `describe.describe_trends` is the entry point."""
