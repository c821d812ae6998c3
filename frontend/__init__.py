"""The executable: command line, command interpreter, printing, limits and signals."""

VERSION = "0.1.0"
