"""The runs that the compiler takes its profile from: generated problems, each for a fixed amount of work.

The arguments are the folders to import from.
"""

import os
import random
import sys
from collections.abc import Iterator

WORK = 15_000  # conflicts and pivots for each script


def random_clauses(variables: int, clauses: int) -> str:
    generator = random.Random(0)
    commands = [f"(declare-const p{index} Bool)" for index in range(variables)]
    for _ in range(clauses):
        literals = [
            generator.choice(["p{}", "(not p{})"]).format(generator.randrange(variables)) for _ in "abc"
        ]
        commands.append(f"(assert (or {' '.join(literals)}))")
    return "".join(commands) + "(check-sat)"


def runs() -> Iterator[tuple[str, dict[str, bool | int | str]]]:
    from smtlib_benchmarks.generators.arrangement import arrangement
    from smtlib_benchmarks.generators.job_shop import job_shop
    from smtlib_benchmarks.generators.timing import timing

    yield random_clauses(250, 1100), {}
    yield job_shop(12, 12, tightness=75), {}
    yield job_shop(9, 9, tightness=75), {"arithmetic": "simplex"}
    yield timing(1500), {"engine": "cdcl"}
    yield timing(600), {"arithmetic": "simplex"}
    yield arrangement(8, 150, 500), {}
    yield arrangement(6, 100, 330, integers=True), {}


def solve(script: str, chosen: dict[str, bool | int | str]) -> None:
    from farkas.frontend.dialogue.interpreter import Interpreter
    from farkas.frontend.process.limits import Limits
    from farkas.frontend.process.output import Output
    from farkas.parser.reader import Reader
    from farkas.solver.solver import Solver

    chunks = iter([script.encode()])
    output = Output()
    chosen |= {"reproducible-resource-limit": WORK, "regular-output-channel": os.devnull}
    Interpreter(Reader(lambda: next(chunks, b"")), output, Limits(output), Solver, chosen).run()


if __name__ == "__main__":
    sys.path[:0] = sys.argv[1:]
    for run in runs():
        solve(*run)
