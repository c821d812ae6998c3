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


def quasigroup(size: int) -> str:
    """An idempotent one with (xy)(yx) = x, for the E-graph."""
    elements = [f"e{index}" for index in range(size)]
    commands = ["(declare-sort U 0) (declare-fun f (U U) U)", *(f"(declare-const {x} U)" for x in elements)]
    facts = [f"(distinct {' '.join(elements)})"]
    for x in elements:
        facts += [
            f"(distinct {' '.join(pair.format(x, y) for y in elements)})"
            for pair in ("(f {} {})", "(f {1} {0})")
        ]
        facts += [f"(or {' '.join(f'(= (f {x} {y}) {z})' for z in elements)})" for y in elements]
        facts += [f"(= (f {x} {x}) {x})", *(f"(= (f (f {x} {y}) (f {y} {x})) {x})" for y in elements)]
    return "".join(commands + [f"(assert {fact})" for fact in facts]) + "(check-sat)"


def runs() -> Iterator[tuple[str, dict[str, bool | int | str]]]:
    from smtlib_benchmarks.generators.arrangement import arrangement
    from smtlib_benchmarks.generators.job_shop import job_shop
    from smtlib_benchmarks.generators.timing import timing

    yield random_clauses(250, 1100), {}
    yield quasigroup(9), {"symmetry-breaking": False}
    yield job_shop(12, 12, tightness=75), {"tabu-search": False, "jump-search": False}
    yield job_shop(9, 9, tightness=75), {"arithmetic": "simplex", "engine": "cdcl"}
    yield timing(1500), {"engine": "cdcl"}
    yield timing(600), {"arithmetic": "simplex"}
    yield arrangement(8, 150, 500), {}
    yield arrangement(6, 100, 330, integers=True), {}
    for refutable in (random_clauses(190, 900), quasigroup(7)):
        yield refutable, {"proof": os.devnull, "symmetry-breaking": False}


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
