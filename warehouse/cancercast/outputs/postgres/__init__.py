"""A copy of the marts in PostgreSQL. Only these modules need the `postgres` extra."""
