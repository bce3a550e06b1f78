"""Sources that the settings give as URLs. They are kept in data/downloads/, and read like any other file."""

from cancercast.pipeline.downloads.sources import fetch_sources

__all__ = ["fetch_sources"]
