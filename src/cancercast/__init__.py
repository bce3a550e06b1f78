"""Projections of cancer cases and deaths from a registry's tables."""
