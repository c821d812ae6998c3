"""Several processes on one check, loaded only under --jobs."""
