"""The views by subject, each with the query that feeds it."""
