"""The prompt, with line editing, for a person at a terminal."""

import contextlib
import io
import signal
import sys
from collections.abc import Callable

with contextlib.suppress(ImportError):
    import readline  # noqa: F401 (importing it is what gives `input` its editing)


def read_line(is_inside_command: bool, catch_signals: Callable[[], None]) -> bytes:
    """Ctrl-C discards the line being typed: Python has the signal until `catch_signals` takes it back."""
    assert isinstance(sys.stdin, io.TextIOWrapper)
    sys.stdin.reconfigure(errors="surrogateescape")
    while True:
        try:
            signal.signal(signal.SIGINT, signal.default_int_handler)
            line = input("   ...> " if is_inside_command else "farkas> ")
            catch_signals()
        except KeyboardInterrupt:
            print(flush=True)
        except EOFError:
            catch_signals()
            print(flush=True)
            return b""
        else:
            return line.encode("utf-8", "surrogateescape") + b"\n"
