"""Solves a script with the executable, and reports what that took."""

import re

from tests.frontend.running import replies


def declare(sort, names):
    return "".join(f"(declare-const {name} {sort})" for name in names.split())


def solve(script, *arguments):
    """The verdict, with its model checked, and the solver's counters."""
    verdict, *statistics = replies(script + "(check-sat) (get-info :all-statistics)", *arguments)
    return verdict, {
        name: float(value) for name, value in re.findall(r":(\S+) ([\d.]+)", " ".join(statistics))
    }
