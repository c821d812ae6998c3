"""What can go wrong with a script."""

LONGEST_EXCERPT = 60


class ScriptError(Exception):
    """A faulty command. It changes nothing, and the dialogue goes on.

    `offset` is where in the lexer's text the fault is; without one, the command as a whole is to blame.
    """

    def __init__(self, cause: str, offset: int | None = None) -> None:
        self.cause = cause
        self.offset = offset


class Garbled(ScriptError):
    """Text that the grammar does not cover, so that some of it goes unread."""


class Aftermath(Garbled):
    """More of the stray text that was just reported. It gets no message of its own."""


class Repetition(ScriptError):
    """A declaration that says just what an earlier one said, so that nothing is lost with it."""


class RefusedQuestion(ScriptError):
    """A check or a query that is beyond farkas. Nothing of it was to stay asserted."""


class Refusal(ScriptError):
    """A command that may well be valid and constrain the problem, but is beyond farkas or past a limit.

    Going on without it leaves `unsat` true and `sat` in doubt.
    """


class RefusedDefinition(Refusal):
    """The doubt lasts as long as the definition would have, which for a global one is beyond its scope."""


class InputError(Exception):
    """The input cannot be read any further."""


def excerpt(text: str) -> str:
    """Text from the script, cut to a length that suits a message."""
    return text if len(text) <= LONGEST_EXCERPT else text[: LONGEST_EXCERPT - 3] + "..."


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
