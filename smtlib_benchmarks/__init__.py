"""farkas-bench: runs solvers side by side on SMT-LIB benchmarks. See docs/benchmarking.md."""


class UsageError(Exception):
    """The request cannot be carried out, for a reason that the user can fix."""
