"""Difference logic."""
