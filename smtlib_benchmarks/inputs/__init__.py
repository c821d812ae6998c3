"""Finds, picks and reads benchmark files."""
