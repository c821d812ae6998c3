"""Integrality, on top of the simplex."""
