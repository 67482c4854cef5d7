"""Many separate bridges: on this machine's cores, or on a dask cluster."""
