"""The one table of options, for the command line, `set-option`, `get-option`, `--help` and the docs."""

import posix  # `os` is slow to import

from farkas.parser.errors import excerpt
from farkas.parser.spelling import quoted_string, unquoted
from farkas.solver.settings import SETTINGS, UNLOGGED_CHOICES, UNLOGGED_SWITCHES, Settings

Value = bool | int | str

LONGEST_NUMBER = 18  # digits
MOST_JOBS = 256
PROVING = ("produce-proofs", "proof", "core", "certify")
# What --strict takes from the standard: other defaults, and the options that must precede set-logic.
STANDARD_DEFAULTS: dict[str, Value] = {"produce-models": False, "produce-assignments": False}
STARTING = """global-declarations produce-assertions produce-assignments produce-models produce-proofs
    produce-unsat-assumptions produce-unsat-cores random-seed""".split()
TRUTH = {"true": True, "on": True, "false": False, "off": False}


class OptionError(Exception):
    """A value that does not suit its option."""


class Option:
    """The type of `default` is the type of the option. A tuple lists its choices, the default first."""

    def __init__(self, name: str, default: Value | tuple[str, ...], help: str, unit: str = "N") -> None:
        self.name = name
        self.choices = default if isinstance(default, tuple) else ()
        self.default = default[0] if isinstance(default, tuple) else default
        self.help = help
        self.unit = "|".join(self.choices) or unit

    def parse(self, text: str) -> Value:
        found = f"not {excerpt(text)}" if text else "and none was given"
        if isinstance(self.default, bool):
            if text.lower() not in TRUTH:
                raise OptionError(f"{self.name} takes true or false, {found}")
            return TRUTH[text.lower()]
        if isinstance(self.default, int):
            if not (text.isascii() and text.isdigit() and len(text) <= LONGEST_NUMBER):
                raise OptionError(
                    f"{self.name} takes a whole number of up to {LONGEST_NUMBER} digits, {found}"
                )
            return int(text)
        if not text or text[0] == "(" or (self.choices and unquoted(text) not in self.choices):
            raise OptionError(f"{self.name} takes {' or '.join(self.choices) or 'a string'}, {found}")
        return unquoted(text)

    def show(self, value: Value) -> str:
        if isinstance(value, str):
            return value if self.choices else quoted_string(value)
        return str(value).lower()


RUN = (
    Option("help", False, "print the options and exit"),
    Option("version", False, "print the version and exit"),
    Option("as", ("farkas", "z3"), "whose habits to follow; z3 is the default through a link named z3"),
    Option("link-z3", "", "make a link named z3 to farkas in this folder, and exit", "FOLDER"),
    Option("parse-only", False, "read the script and report its errors, but solve nothing"),
    Option("strict", False, "reject what the SMT-LIB standard does not allow"),
    Option("time-limit", 0, "wall-clock time for the whole run; 0 is no limit", "MS"),
    Option("memory-limit", 0, "resident memory, of all jobs together; 0 is no limit", "MB"),
    Option("jobs", 1, "processes that race on a long check and share clauses; 0 is one for each core"),
    Option("cluster", "", "split long checks among the workers of this Dask scheduler, or local", "ADDRESS"),
    Option("solo-ticks", 5_000_000, "with --jobs or --cluster, the work on a check before workers join"),
    Option("proof", "", "write a proof of each unsat answer to this file", "FILE"),
    Option("core", "", "DIMACS: write the clauses that the refutation uses to this file", "FILE"),
)
# For the tests of the workers, on the command line only. No page lists them.
HIDDEN = (
    Option("await-worker", 0, "run the workers one by one, and take only this one's answer"),
    Option("turn-log", "", "with --cluster, append the turns of each check to this file, for a replay"),
)
DIALOGUE = (
    Option("check-time-limit", 0, "wall-clock time for each check; 0 is no limit", "MS"),
    Option(
        "reproducible-resource-limit", 0, "conflicts, pivots and integer steps for each check; 0 is no limit"
    ),
    Option("print-success", False, "answer success to a command that has no other reply"),
    Option("smtlib2-compliant", False, "turn print-success on; with --as z3, also keep the quotes of echo"),
    Option("forgive-errors", False, "after a failed command, answer as if it had not been sent"),
    Option("print-model", False, "print the model after each sat"),
    Option("check-model", False, "evaluate the assertions in the model before answering sat"),
    Option(
        "certify", False, "check each model and each proof before answering; if that fails, answer unknown"
    ),
    Option(
        "objective-priority", ("lex", "box", "pareto"), "several objectives: in order, apart, or their front"
    ),
    Option("stats", False, "print statistics at the end"),
    Option("produce-models", True, "allow get-model and get-value"),
    Option("produce-assignments", True, "allow get-assignment"),
    Option("produce-assertions", False, "allow get-assertions"),
    Option("produce-interpolants", True, "allow get-interpolants, and get-interpolant of groups"),
    Option("check-interpolants", False, "solve what makes each interpolant one before printing it"),
    Option("produce-unsat-assumptions", False, "allow get-unsat-assumptions"),
    Option("produce-unsat-cores", False, "allow get-unsat-core"),
    Option("minimize-cores", False, "shrink cores and unsat assumptions until each member is needed"),
    Option("assumptions-in-cores", False, "list assumptions too in get-unsat-core, as Z3 does"),
    Option(
        "global-declarations", False, "keep declarations and definitions through pop and reset-assertions"
    ),
    Option(
        "regular-output-channel", "stdout", "where replies go: stdout, stderr or a file to append to", "FILE"
    ),
    Option("diagnostic-output-channel", "stderr", "where the reports of verbose and verbosity go", "FILE"),
    Option("verbose", False, "report the search's progress now and then; with a number, it means verbosity"),
    Option("verbosity", 0, "from 1 on, report statistics after each check"),
)
SOLVER = tuple(Option(*row) for row in SETTINGS)

GROUPS = {"The run (command line only)": RUN, "The dialogue": DIALOGUE, "The solver": SOLVER}
OPTIONS = {option.name: option for group in (*GROUPS.values(), HIDDEN) for option in group}


class Options:
    """The value of each option. Those of the solver are passed on to its `Settings`."""

    def __init__(self, chosen: dict[str, Value]) -> None:
        self.values = {name: option.default for name, option in OPTIONS.items()}
        if chosen.get("strict"):
            self.values |= STANDARD_DEFAULTS
        self.settings = Settings()
        self.asked: dict[str, Value] = {}
        for name, value in chosen.items():
            self.set(name, value)

    def set(self, name: str, value: Value) -> None:
        wants_proofs = require_loggable(self.asked | {name: value})
        if name == "jobs" and int(value) > MOST_JOBS:
            raise OptionError(f"jobs can be at most {MOST_JOBS}, not {value}")
        if OPTIONS[name] in SOLVER:
            try:
                self.settings.set(name, value)
            except OverflowError:
                raise OptionError(f"{value} is too large for {name}") from None
        self.values[name] = self.asked[name] = value
        if name == "smtlib2-compliant" and value:
            self.set("print-success", True)
        if name in PROVING:
            self.settings.set("produce-proofs", wants_proofs)

    def team(self) -> object:
        """What the portfolio needs to know."""
        from farkas.solver.schedule.workers.team import Team

        jobs, solo_ticks, awaited, megabytes = (
            int(self.values[name]) for name in ("jobs", "solo-ticks", "await-worker", "memory-limit")
        )
        jobs = jobs or min(len(posix.sched_getaffinity(0)), MOST_JOBS)
        return Team(jobs, solo_ticks, awaited, min(megabytes, 1 << 40) << 20, self.asked)


def require_loggable(asked: dict[str, Value]) -> bool:
    """Returns whether the options ask for proofs."""
    proving = [name for name in PROVING if asked.get(name)]
    for name, value in asked.items() if proving else ():
        if (name in UNLOGGED_SWITCHES and value) or (OPTIONS[name].choices and value in UNLOGGED_CHOICES):
            flag = name if value is True else f"{name}={value}"
            raise OptionError(f"--{flag} cannot log a proof, which --{proving[0]} needs")
    return bool(proving)
