"""The command `python -m smtlib_benchmarks.cubes`."""

from smtlib_benchmarks.measurements.cubes import main

if __name__ == "__main__":
    main()
