"""Theory solvers for the CDCL engine."""
