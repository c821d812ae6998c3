"""Equality with uninterpreted functions: the hub through which the other theories share terms."""
