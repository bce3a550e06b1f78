"""Layouts of files on survival, prevalence and treatment delay."""

from cancercast.ingest.layouts.layout import Layout

LAYOUTS: tuple[Layout, ...] = ()
