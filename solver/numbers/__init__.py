"""Exact numbers: machine words that grow into GMP."""
