"""report.html: one file, made from the current warehouse, that works offline."""
