"""What leaves the warehouse: the report, figures, files, a PostgreSQL copy and documentation."""
