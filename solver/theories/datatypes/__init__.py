"""Algebraic datatypes."""
