"""Formulas in normal form, on which preprocessing and encoding work."""
