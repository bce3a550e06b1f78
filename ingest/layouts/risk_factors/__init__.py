"""Layouts of files on smoking, screening and testing."""

from cancercast.ingest.layouts.layout import Layout

LAYOUTS: tuple[Layout, ...] = ()
