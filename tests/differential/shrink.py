"""Delta debugging on the commands of a script."""

import time

# Without these a script would fail for other reasons, or ask nothing.
ESSENTIAL = ("(set-logic", "(set-option")


def shrink(script, still_fails, seconds):
    """Drops ever shorter runs of commands, never the last one, until none can go or the time is up."""
    deadline = time.monotonic() + seconds
    length = max(1, len(script) // 2)
    while True:
        before = script
        # From the end, so that the uses of a name go before its declaration is tried.
        for end in range(len(script) - 1, 0, -length):
            if time.monotonic() > deadline:
                return script
            start = max(0, end - length)
            kept = [command for command in script[start:end] if command.startswith(ESSENTIAL)]
            candidate = script[:start] + kept + script[end:]
            if len(candidate) < len(script) and still_fails(candidate):
                script = candidate
        if length == 1 and script == before:
            return script
        length = max(1, length // 2)
