"""The command `python -m smtlib_benchmarks.proofs`."""

from smtlib_benchmarks.measurements.proofs import main

if __name__ == "__main__":
    main()
