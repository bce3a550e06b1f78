"""Great Expectations suites that gate each layer of the warehouse, and their runner."""
