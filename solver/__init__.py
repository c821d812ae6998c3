"""Decides linear arithmetic over terms. It knows nothing about text."""
