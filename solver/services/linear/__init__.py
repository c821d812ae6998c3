"""Quantified linear arithmetic: its normal form, model-based projection, and the game that decides it."""
