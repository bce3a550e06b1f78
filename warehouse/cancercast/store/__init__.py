"""The DuckDB file: running the SQL in it, reading and writing its tables, its history, and swapping it in."""
