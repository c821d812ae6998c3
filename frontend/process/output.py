"""The two output channels. Nothing is buffered: a reply is out when it is made, whatever ends the process."""

import posix  # `os` is slow to import

import cython
from cython.cimports.farkas.frontend.process.output import ExitCode
from cython.cimports.farkas.frontend.process.system import POLLOUT, poll, pollfd
from cython.cimports.libc import errno
from cython.cimports.posix.unistd import write

from farkas.frontend.options.table import OptionError
from farkas.parser.spelling import quoted_string

STANDARD_CHANNELS = {"stdout": 1, "stderr": 2}
CONTROLS_AS_SPACES = dict.fromkeys((*range(32), 127), " ")


def write_all(descriptor: cython.int, text: cython.p_const_char, length: cython.long) -> cython.int:
    """Returns 0 or the error number. Safe in a signal handler."""
    while length > 0:
        written: cython.long = write(descriptor, text, length)
        if written >= 0:
            text += written
            length -= written
        elif errno.errno == errno.EAGAIN:
            request = pollfd(descriptor, POLLOUT, 0)
            poll(cython.address(request), 1, -1)
        elif errno.errno != errno.EINTR:
            return errno.errno
    return 0


def write_line(descriptor: cython.int, text: str) -> None:
    line: bytes = text.encode("utf-8", "surrogateescape") + b"\n"
    failure = write_all(descriptor, line, len(line))
    if failure:
        raise OSError(failure, posix.strerror(failure))


def reopened(descriptor: int, channel: str) -> int:
    try:
        new = STANDARD_CHANNELS.get(channel) or posix.open(
            channel, posix.O_WRONLY | posix.O_CREAT | posix.O_APPEND, 0o666
        )
    except (OSError, ValueError) as error:
        raise OptionError(f"cannot write to {channel}: {getattr(error, 'strerror', error)}") from None
    if descriptor not in STANDARD_CHANNELS.values():
        posix.close(descriptor)
    return new


class Output:
    def __init__(self) -> None:
        self.regular = STANDARD_CHANNELS["stdout"]
        self.diagnostic = STANDARD_CHANNELS["stderr"]
        self.exit_code = ExitCode.SUCCESS

    def reply(self, text: str) -> None:
        write_line(self.regular, text)

    def error(self, message: str) -> None:
        """Always one line, since harnesses read one."""
        self.exit_code = ExitCode.ERROR_REPORTED
        line = message.translate(CONTROLS_AS_SPACES)
        self.reply(f"c error: {line}" if self.is_dimacs else f"(error {quoted_string(line)})")

    def write_file(self, path: str, mode: str, *parts: bytes) -> None:
        """A failure is reported, and takes nothing from the answer."""
        try:
            with open(path, mode) as file:
                file.writelines(parts)
        except (OSError, ValueError) as error:
            self.error(f"cannot write to {path}: {getattr(error, 'strerror', error)}")

    def comment(self, text: str) -> None:
        write_line(self.diagnostic, f"; {text}")

    def redirect_regular(self, channel: str) -> None:
        self.regular = reopened(self.regular, channel)

    def redirect_diagnostic(self, channel: str) -> None:
        self.diagnostic = reopened(self.diagnostic, channel)
