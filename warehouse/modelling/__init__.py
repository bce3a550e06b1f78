"""Between `core` and `model`: tables into arrays, through the methods, and back into tables."""
