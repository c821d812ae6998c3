"""Runs a batch of generated scripts through one farkas process, and saves those that fail."""

import random
import shlex
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from smtlib_benchmarks.running.solvers import find_executable
from tests.differential import Failure, InvalidScript
from tests.differential.dialogue import check_dialogue
from tests.differential.generators.dialogues import random_dialogue
from tests.differential.generators.formulas import random_formula
from tests.differential.generators.integers import hard_integer_problem, integer_bundle
from tests.differential.generators.quantified import QUANTIFIED, random_quantified_script
from tests.differential.generators.terms import LOGICS
from tests.differential.generators.theories import MIXES, random_theory_dialogue, random_theory_script
from tests.differential.process import SolverProcess
from tests.differential.quantified_query import check_elimination, check_quantified_query
from tests.differential.shrink import shrink
from tests.differential.single_query import check_single_query, count_unanswered_by_peers
from tests.differential.theory_query import check_theory_query


@dataclass(frozen=True)
class Kind:
    generate: Callable
    check: Callable


KINDS = {
    **{logic: Kind(partial(random_formula, logic), check_single_query) for logic in LOGICS},
    "integers": Kind(hard_integer_problem, check_single_query),
    "bundles": Kind(integer_bundle, check_single_query),
    "dialogues": Kind(random_dialogue, check_dialogue),
    **{kind: Kind(partial(random_theory_script, kind), check_theory_query) for kind in MIXES},
    "theory-dialogues": Kind(random_theory_dialogue, check_dialogue),
    **{logic: Kind(partial(random_quantified_script, logic), check_quantified_query) for logic in QUANTIFIED},
    **{
        f"{logic}-elimination": Kind(partial(random_quantified_script, logic), check_elimination)
        for logic in QUANTIFIED
    },
}


@dataclass(frozen=True)
class Settings:
    seed: int
    farkas: tuple  # Its command line.
    limit_ms: int = 10_000
    z3_limit_ms: int = 2_000
    ask_peers: bool = False
    most_failures: int = 3
    shrink_seconds: float = 20
    failure_folder: Path = Path(__file__).resolve().parents[2] / "build" / "differential"


@dataclass
class Summary:
    scripts: int = 0
    tally: Counter = field(default_factory=Counter)
    slowest: tuple = (0.0, 0)  # farkas's seconds, and the number of the script.
    failures: list = field(default_factory=list)

    def absorb(self, other):
        self.scripts += other.scripts
        self.tally.update(other.tally)
        self.slowest = max(self.slowest, other.slowest)
        self.failures += other.failures


def generate(kind, seed, number):
    """Each script has a generator of its own, so that any one can be made again without the others."""
    return KINDS[kind].generate(random.Random(f"{kind} {seed} {number}"))


def run_batch(kind, settings, numbers):
    summary = Summary()
    with _start_farkas(settings) as farkas, _start_z3(settings) as z3:
        for number in numbers:
            script = generate(kind, settings.seed, number)
            try:
                KINDS[kind].check(script, farkas, z3, summary.tally)
            except Failure as failure:
                failure, commands = _minimize(kind, settings, script, z3, failure, farkas.transcript)
                path = settings.failure_folder / f"{kind}-{settings.seed}-{number}.smt2"
                _save(path, farkas.command, failure, commands)
                summary.failures.append(f"{path}: {failure}")
                farkas.close()
            if settings.ask_peers and KINDS[kind].check is not check_dialogue:
                count_unanswered_by_peers(script, summary.tally)
            summary.scripts += 1
            summary.slowest = max(summary.slowest, (farkas.seconds, number))
            if len(summary.failures) >= settings.most_failures:
                break
    return summary


def _minimize(kind, settings, script, z3, failure, transcript):
    """The smallest failure found and its commands. If it needs the scripts before it, they are kept."""
    smallest = failure, transcript

    def still_fails(candidate):
        nonlocal smallest
        with _start_farkas(settings) as farkas:
            try:
                KINDS[kind].check(candidate, farkas, z3, Counter())
            except InvalidScript:
                pass
            except Failure as repeated:
                if repeated.symptom == failure.symptom:
                    smallest = repeated, farkas.transcript
                    return True
        return False

    if still_fails(script):
        shrink(script, still_fails, settings.shrink_seconds)
    return smallest


def _save(path, command_line, failure, commands):
    header = [f"; {line}" for line in [shlex.join(command_line), *str(failure).splitlines()]]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([*header, *commands, ""]))


def _start_farkas(settings):
    return closing(SolverProcess([*settings.farkas, "--check-model"], settings.limit_ms))


def _start_z3(settings):
    return closing(SolverProcess([find_executable("z3"), "-in"], settings.z3_limit_ms))
