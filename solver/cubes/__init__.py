"""Cube-and-conquer, loaded only under --cluster. It knows nothing of how a turn reaches its worker."""
