"""Passes that simplify formulas before they are encoded."""
