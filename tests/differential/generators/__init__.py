"""Generators of random scripts. Each depends only on the `random.Random` that it is given."""
