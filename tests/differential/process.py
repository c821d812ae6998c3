"""A solver on the other end of a pipe."""

import os
import signal
import subprocess
import threading
import time
from contextlib import suppress

from tests.differential import Failure

END_OF_REPLY = "end-of-reply"
SECONDS_TO_HONOUR_LIMIT = 5


class SolverProcess:
    """One process serves many scripts. It starts on demand, and again after a crash or a hang."""

    def __init__(self, command, limit_ms):
        self.command = [*command, f"-t:{limit_ms}"]
        self.limit_ms = limit_ms
        self.transcript = []  # All that the latest process was sent.
        self.seconds = 0.0  # Spent waiting for replies to the current script.
        self._patience = limit_ms / 1000 + SECONDS_TO_HONOUR_LIMIT
        self._process = None

    def begin_script(self):
        # A new process is sent nothing, which still keeps its start-up out of the script's time.
        self.ask(*["(reset)"] if self._process else [])
        self.seconds = 0.0

    def ask(self, *commands):
        """What the solver prints, on either stream, in reply to the commands."""
        if not self._process:
            self._start()
        self.transcript += commands
        start = time.perf_counter()
        watchdog = threading.Timer(self._patience, self._kill)
        watchdog.start()
        try:
            reply, complete = self._exchange(commands)
        finally:
            watchdog.cancel()
        waited = time.perf_counter() - start
        self.seconds += waited
        if complete:
            return reply.strip()
        exit_code = self.close()
        if waited >= self._patience:
            raise Failure("hang", f"no reply within {self._patience:g} s")
        raise Failure("crash", f"exit code {exit_code} after {reply[-900:] or 'no output'}")

    def close(self):
        if not self._process:
            return None
        self._kill()
        with suppress(BrokenPipeError):
            self._process.stdin.close()
        self._process.stdout.close()
        process, self._process = self._process, None
        return process.wait()

    def _start(self):
        self.transcript = []
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        self._process = subprocess.Popen(self.command, **pipes, errors="replace", process_group=0)

    def _kill(self):
        with suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)

    def _exchange(self, commands):
        with suppress(BrokenPipeError):
            print(*commands, f'(echo "{END_OF_REPLY}")', sep="\n", file=self._process.stdin, flush=True)
        reply = ""
        for line in self._process.stdout:
            if END_OF_REPLY in line:
                return reply, True
            reply += line
        return reply, False
