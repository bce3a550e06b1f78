"""What leaves the warehouse: files, a PostgreSQL copy and the data dictionary."""
