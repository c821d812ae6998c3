"""Runs the executable as its users do: on a whole script, or command by command."""

import os
import select
import subprocess
import sys

import pytest

from smtlib_benchmarks.running.solvers import find_executable

HANG_SECONDS = 60  # no test depends on speed; this only turns a hang into a failure

without_sanitizer = pytest.mark.skipif(
    "asan" in os.environ.get("LD_PRELOAD", ""),
    reason="AddressSanitizer has its own way with memory, and must be preloaded into every process",
)


def run(*arguments, script=b"", **options):
    data = script.encode("utf-8", "surrogateescape") if isinstance(script, str) else script
    command = [find_executable("farkas"), *arguments]
    return subprocess.run(command, input=data, capture_output=True, timeout=HANG_SECONDS, **options)


def replies(script, *arguments, **options):
    """The lines of the replies. Also holds the process to what is true of every run."""
    process = run("--check-model", *arguments, script=script, **options)
    lines = process.stdout.decode("utf-8", "surrogateescape").splitlines()
    assert process.stderr == b""
    assert process.returncode == any(line.startswith("(error ") for line in lines)
    return lines


def modules_loaded(script):
    """All that a run of the executable imports, without the prefix `farkas.`."""
    spy = "leave = posix._exit; posix._exit = lambda code: (print(*sys.modules, flush=True), leave(code))"
    program = f"import posix, sys; {spy}; exec(open({find_executable('farkas')!r}).read())"
    process = subprocess.run(
        [sys.executable, "-IS", "-c", program], input=script, capture_output=True, text=True
    )
    assert (process.returncode, process.stderr) == (0, "")
    return {name.removeprefix("farkas.") for name in process.stdout.splitlines()[-1].split()}


def causes(script, *arguments):
    """As `replies`, with each error cut down to its cause."""
    lines = replies(script, *arguments)
    return [line.partition(": ")[2][:-2] if line.startswith('(error "line') else line for line in lines]


def pigeons(holes):
    """Assertions that no clause-learning solver refutes in reasonable time once there are 15 holes."""
    seats = [[f"in_{pigeon}_{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    script = [f"(declare-const {seat} Bool)" for row in seats for seat in row]
    script += [f"(assert (or {' '.join(row)}))" for row in seats]
    for column in zip(*seats, strict=True):
        script += [f"(assert (not (and {a} {b})))" for index, a in enumerate(column) for b in column[:index]]
    return "".join(script)


class Client:
    """Sends commands without a newline, and waits for each reply."""

    def __init__(self, *arguments):
        pipe = subprocess.PIPE
        command = [find_executable("farkas"), *arguments]
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT)
        self.unread = b""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.__exit__(None, None, None)

    def send(self, text):
        self.process.stdin.write(text.encode())
        self.process.stdin.flush()

    def has_reply(self, seconds):
        return b"\n" in self.unread or bool(select.select([self.process.stdout], [], [], seconds)[0])

    def reply(self):
        while b"\n" not in self.unread:
            assert self.has_reply(HANG_SECONDS), "no reply"
            data = os.read(self.process.stdout.fileno(), 1 << 16)
            assert data, "the process has ended"
            self.unread += data
        line, _, self.unread = self.unread.partition(b"\n")
        return line.decode()

    def ask(self, command):
        self.send(command)
        return self.reply()

    def hang_up(self):
        """Returns the exit code; the process must have nothing more to say."""
        rest, _ = self.process.communicate(timeout=HANG_SECONDS)
        assert self.unread + rest == b""
        return self.process.returncode
