"""Craig interpolants from a resolution proof. `interpolator.py` is the entry, and tells how it goes."""
