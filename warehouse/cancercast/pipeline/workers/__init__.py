"""Where chunks of work run: on this machine's cores, or on a Dask cluster."""
