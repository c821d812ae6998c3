"""Compiled modules through which tests reach C-level interfaces."""
