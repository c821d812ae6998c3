"""farkas, an SMT solver. Its interface is the executables; the packages below this one are internal."""

from farkas.linked import install

install()
