import sys

from smtlib_benchmarks.cli import main

sys.exit(main())
