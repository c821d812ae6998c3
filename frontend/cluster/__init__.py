"""--cluster: has the turns of cube-and-conquer taken by the workers of a Dask cluster."""
