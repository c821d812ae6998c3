"""The command `python -m smtlib_benchmarks.overheads`."""

from smtlib_benchmarks.measurements.overheads import main

if __name__ == "__main__":
    main()
