"""Differential tests: random scripts, with farkas's answers held against Z3's.

A script is a list of commands. `generators` makes them, `single_query`, `theory_query` and `dialogue` check
them, and `campaign` runs many. pytest uses fixed seeds; `python -m tests.differential` is the long run on
fresh ones.
"""

import os

# Otherwise importing pySMT's SMT-LIB package compiles its parser.
os.environ["PYSMT_CYTHON"] = "0"


class Failure(Exception):
    """farkas misbehaved. Shrinking keeps the symptom and lets the detail change."""

    def __init__(self, symptom, detail):
        super().__init__(f"{symptom}: {detail.strip()[:1000]}")
        self.symptom = symptom


class InvalidScript(Exception):
    """The script is not valid SMT-LIB, as happens when shrinking drops a declaration that is still used."""
