"""Reads the command line: our own GNU-style flags, and those that clients pass to other solvers."""

import posix

from farkas.frontend.options import dialects
from farkas.frontend.options.table import LONGEST_NUMBER, OPTIONS, OptionError, Value
from farkas.parser.source import is_regular_file

STANDARD_INPUT = "-"


class CommandLine:
    """Raises OptionError on wrong usage."""

    def __init__(self, arguments: list[str]) -> None:
        self.chosen: dict[str, Value] = {}
        self.rest = arguments[::-1]
        paths = []
        while self.rest:
            argument = self.rest.pop()
            if argument == "--":
                paths += self.rest
                break
            if argument in (STANDARD_INPUT, "-in"):
                paths.append(STANDARD_INPUT)
            elif argument.startswith("-"):
                self.read_flag(dialects.FLAGS.get(argument, argument))
            elif "=" in argument and "/" not in argument.partition("=")[0] and not is_regular_file(argument):
                self.read_setting(argument)
            else:
                paths.append(argument)
        if len(set(paths)) > 1:
            raise OptionError(f"one script at a time, not {' and '.join(paths)}")
        self.path = paths[0] if paths else STANDARD_INPUT
        if outputs := [str(self.chosen[name]) for name in ("proof", "core") if self.chosen.get(name)]:
            if len({identity_of(file) for file in (*outputs, self.path)}) <= len(outputs):
                raise OptionError("the input, --proof and --core must be different files")

    def read_flag(self, argument: str) -> None:
        flag, separator, text = argument.partition("=" if argument.startswith("--") else ":")
        name = flag.removeprefix("--")
        negated = OPTIONS.get(name.removeprefix("no-"))
        if name in OPTIONS:
            if not separator:
                text = "true" if isinstance(OPTIONS[name].default, bool) else self.next_value(flag)
            if (name := dialects.our_name(name, text)) in OPTIONS:
                self.chosen[name] = OPTIONS[name].parse(text)
        elif negated and isinstance(negated.default, bool) and not separator:
            self.chosen[negated.name] = False
        elif flag in dialects.NUMBER_FLAGS:
            name, factor = dialects.NUMBER_FLAGS[flag]
            self.chosen[name] = scaled(flag, text if separator else self.next_value(flag), factor)
        elif flag in dialects.LANGUAGE_FLAGS:
            language = text if separator else self.next_value(flag)
            if not language.startswith(("smt", "auto")) or language.endswith(("smt1", "smtlib1")):
                raise OptionError(f"the only language is SMT-LIB 2, not {language}")
        elif argument not in dialects.IDLE_FLAGS and name not in dialects.TUNING:
            raise OptionError(f"unknown flag {flag}{suggestion(name)}")

    def read_setting(self, argument: str) -> None:
        key, _, text = argument.partition("=")
        name = dialects.our_name(key, text)
        if name in OPTIONS:
            self.chosen[name] = OPTIONS[name].parse(text)
        elif not dialects.may_ignore(name, text):
            raise OptionError(f"{argument} is neither a setting that farkas has nor a file{suggestion(name)}")

    def next_value(self, flag: str) -> str:
        if not self.rest:
            raise OptionError(f"{flag} needs a value")
        return self.rest.pop()


def scaled(flag: str, text: str, factor: int) -> int:
    """A number that may have a fraction, as in `-T:0.5`, times the factor and rounded up."""
    whole, _, fraction = text.partition(".")
    digits = whole + fraction
    if not (digits.isascii() and digits.isdigit() and len(digits) + len(str(factor)) - 1 <= LONGEST_NUMBER):
        raise OptionError(f"{flag} takes a number, not {text or 'nothing'}")
    return -(-int(digits) * factor // 10 ** len(fraction))


def suggestion(name: str) -> str:
    from difflib import get_close_matches

    return "".join(f" (did you mean --{match}?)" for match in get_close_matches(name, OPTIONS, 1))


def identity_of(path: str) -> object:
    """The same for all names of a file, even one that is yet to be made. `os.path` is slow to import."""
    folder, slash, name = path.rpartition("/")
    for existing, rest in ((path, ""), (folder + slash or ".", name)):
        try:
            status = posix.stat(existing)
        except (OSError, ValueError):
            continue
        return status.st_dev, status.st_ino, rest
    return path
