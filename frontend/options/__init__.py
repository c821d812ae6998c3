"""The one option table, and what other solvers call its rows."""
