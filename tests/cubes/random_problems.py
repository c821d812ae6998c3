"""Holds --cluster against Z3 on random problems that are forced to split, all on one local Dask cluster.

Usage: python -m tests.cubes.random_problems FIRST_SEED COUNT [plain]

It goes on until COUNT problems have been split. Each answer is certified. With `plain`, the workers share
clauses instead, and there are functions too.
"""

import json
import random
import sys
import tempfile
from collections import Counter
from contextlib import closing

from smtlib_benchmarks.running.solvers import find_executable
from tests.differential.campaign import KINDS
from tests.differential.dialogue import check_dialogue
from tests.differential.process import SolverProcess

STYLES = ("differences", "reals", "integers", "digits", "functions")
OTHER_KINDS = ("QF_LRA", "QF_LIA", "QF_IDL", "QF_LIRA", "integers", "dialogues")


class Crowded:
    """Clauses over a pool of atoms, about as many as it takes to leave no model. They need a real search."""

    def __init__(self, rng, style):
        self.rng, self.style = rng, style
        self.sort = "Real" if style == "reals" else "Int"
        self.numbers = [f"x{index}" for index in range(rng.randint(6, 9))]
        self.flags = [f"p{index}" for index in range(rng.randint(2, 6))]
        self.atoms = self.flags + [self.atom() for _ in range(rng.randint(25, 40))]

    def constant(self, most):
        value = self.rng.randint(-most, most)
        return str(value) if value >= 0 else f"(- {-value})"

    def leaf(self):
        x, y = self.rng.sample(self.numbers, 2)
        unusual = [f"(ite {self.rng.choice(self.flags)} {x} (+ {y} 1))", f"(ite (< {x} {y}) 2 5)"]
        unusual += {"integers": [f"(div {x} 3)", f"(mod {x} 2)"], "functions": [f"(f {x})"] * 9}.get(
            self.style, []
        )
        return (
            self.rng.choice(unusual) if self.rng.random() < (0.5 if self.style == "functions" else 0.1) else x
        )

    def atom(self):
        relation = self.rng.choice(["<", "<=", "<=", ">=", ">=", "="])
        if self.style == "differences":
            return f"({relation} (- {' '.join(self.rng.sample(self.numbers, 2))}) {self.constant(6)})"
        if self.rng.random() < 0.3:
            return f"({relation} {self.leaf()} {self.constant(3)})"
        return f"({relation} (+ {self.leaf()} (* {self.constant(3)} {self.leaf()})) {self.constant(5)})"

    def literal(self):
        atom = self.rng.choice(self.atoms)
        return atom if self.rng.random() < 0.5 else f"(not {atom})"

    def member(self):
        if self.rng.random() < 0.9:
            return self.literal()
        return f"({self.rng.choice(['and', 'xor', '=>'])} {self.literal()} {self.literal()})"

    def assertions(self):
        reach = {"digits": 3, "integers": 40, "reals": 20}.get(self.style)
        formulas = [f"(<= (- {reach}) {number} {reach})" for number in self.numbers if reach]
        count = int(len(self.atoms) * self.rng.uniform(2.2, 3.2) * (0.7 if self.style == "digits" else 1))
        return formulas + [f"(or {self.member()} {self.member()} {self.member()})" for _ in range(count)]

    def declarations(self):
        sorts = dict.fromkeys(self.numbers, self.sort) | dict.fromkeys(self.flags, "Bool")
        functions = ["(declare-fun f (Int) Int)"] if self.style == "functions" else []
        return [f"(declare-const {name} {sort})" for name, sort in sorts.items()] + functions

    def script(self):
        """One check, with its model or its core."""
        commands = ["(set-option :produce-unsat-cores true)", "(set-option :produce-unsat-assumptions true)"]
        commands += self.declarations()
        for index, formula in enumerate(self.assertions()):
            commands.append(
                f"(assert (! {formula} :named a{index}))" if index % 20 == 9 else f"(assert {formula})"
            )
        check = f"(check-sat-assuming ({' '.join(self.rng.sample(self.flags, self.rng.randint(0, 1)))}))"
        return [*commands, check, "(get-model)", "(get-unsat-core)", "(get-unsat-assumptions)"]


def compare(first_seed, count, is_certified=True):
    """Raises Failure. Counts the verdicts, and the problems in which a half of a cube was searched."""
    tally, seed = Counter(), first_seed
    with tempfile.NamedTemporaryFile("r") as log:
        flags = ["--cluster=local", "--jobs=3", "--solo-ticks=0", f"--turn-log={log.name}"]
        command = [find_executable("farkas"), *flags, "--certify" if is_certified else "--check-model"]
        with (
            closing(SolverProcess(command, 60_000)) as farkas,
            closing(SolverProcess([find_executable("z3"), "-in"], 2_000)) as z3,
        ):
            while tally["split"] < count:
                rng = random.Random(seed)
                try:
                    if seed % 4:
                        script = Crowded(rng, rng.choice(STYLES)).script()
                        check_dialogue(script, farkas, z3, tally)
                    else:
                        kind = KINDS[rng.choice(OTHER_KINDS)]
                        kind.check(kind.generate(rng), farkas, z3, tally)
                except Exception as failure:
                    failure.add_note(f"with seed {seed}")
                    raise
                turns = [turn for line in log.readlines() for turn in json.loads(line)["turns"]]
                tally["split"] += any(after is not None for _, _, after in turns)
                tally["problems"] += 1
                seed += 1
                assert tally["problems"] < 5 * (tally["split"] + 10), "hardly any problem is split"
    return tally


if __name__ == "__main__":
    print(dict(compare(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:] != ["plain"])))
