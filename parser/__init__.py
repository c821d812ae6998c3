"""Reads SMT-LIB text into commands and terms."""
