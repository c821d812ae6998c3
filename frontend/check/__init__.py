"""The executable farkas-check."""
