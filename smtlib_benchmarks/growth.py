"""The command `python -m smtlib_benchmarks.growth`."""

from smtlib_benchmarks.measurements.growth import main

if __name__ == "__main__":
    main()
