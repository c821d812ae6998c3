"""The executable farkas: its command line, its manual, and the choice between a script and DIMACS."""
