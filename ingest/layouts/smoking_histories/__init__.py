"""Layouts of files on smoking histories and lung cancer."""

from cancercast.ingest.layouts.layout import Layout

LAYOUTS: tuple[Layout, ...] = ()
