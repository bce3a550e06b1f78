"""report.html: one file, made from the published warehouse, that works offline."""
