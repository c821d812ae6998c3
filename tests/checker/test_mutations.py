"""Changes to the proofs that farkas writes. Z3 decides which changes make a step invalid."""

import functools
import re
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from farkas.solver.checker.checker import RULES
from tests.checker.checking import SAMPLES, verdict
from tests.checker.oracle import has_counterexample, is_satisfiable, subterms
from tests.differential.generators.formulas import random_formula
from tests.differential.syntax import TOKEN, items
from tests.frontend.running import run

LONGEST_PROOF = 30_000  # characters, with the names expanded
SWAPS = {"<": "<=", ">": ">=", "<=": ">=", ">=": "<=", "=": "<=", "and": "or", "+": "-", "div": "mod"}


@dataclass(frozen=True)
class Command:
    name: str
    literals: list
    rule: str = "assume"
    premises: tuple = ()
    args: tuple = ()

    def __str__(self):
        if self.rule == "assume":
            return f"(assume {self.name} {self.literals[0]})"
        premises = f" :premises ({' '.join(self.premises)})" if self.premises else ""
        args = f" :args ({' '.join(self.args)})" if self.args else ""
        return f"(step {self.name} (cl {' '.join(self.literals)}) :rule {self.rule}{premises}{args})"


@dataclass(frozen=True)
class Case:
    declarations: str
    commands: list

    def assumed(self):
        return [command.literals[0] for command in self.commands if command.rule == "assume"]

    def verdict(self, commands, assertions=None):
        asserted = "".join(f"(assert {formula})" for formula in assertions or self.assumed())
        return verdict(self.declarations + asserted, "\n".join(map(str, commands)), is_strict=True)

    def assert_rejected_at(self, index, changed):
        reason = self.verdict([*self.commands[:index], changed, *self.commands[index + 1 :]])
        assert f" {changed.name}, line {index + 1}: " in (reason or ""), (changed, reason)


def commands_of(proof):
    """With the names of terms expanded. None if that gets too long."""
    names, lists = {}, [[]]
    for token in TOKEN.findall(re.sub(r";.*", "", proof)):
        if token == "(":
            lists.append([])
        elif token != ")":
            lists[-1].append(names.get(token, token))
        else:
            parts = lists.pop()
            if parts[:1] == ["!"]:
                names[parts[3]] = parts[1]
            lists[-1].append(parts[1] if parts[:1] == ["!"] else f"({' '.join(parts)})")
            if sum(map(len, lists[-1])) > LONGEST_PROOF:
                return None
    commands = []
    for word, name, body, *rest in map(items, lists[0]):
        fields = {
            key[1:]: text if key == ":rule" else items(text)
            for key, text in zip(rest[::2], rest[1::2], strict=True)
        }
        commands.append(Command(name, [body] if word == "assume" else items(body)[1:], **fields))
    return commands


@functools.cache
def cases():
    """Proofs of the sample scripts and of random ones, from one run of the solver."""
    random = Random(1)
    scripts = [path.read_text() for path in sorted(SAMPLES.glob("*.smt2"))]
    scripts = [script for script in scripts if script.count("(check-sat") == 1]
    scripts += [
        "".join(random_formula(logic, random)) for logic in ["QF_LRA", "QF_LIA", "QF_IDL", "QF_LIRA"] * 12
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "proof")
        run(f"--proof={path}", script="(reset)".join(scripts))
        proofs = path.read_text()
    assert verdict("(reset)".join(scripts), proofs) is None
    found = []
    for number, proof in re.findall(r"^; check (\d+)\n([^;]*)", proofs, re.MULTILINE):
        script = items(f"({re.sub(r';.*', '', scripts[int(number) - 1])})")
        declarations = "".join(command for command in script if command.startswith("(declare-"))
        if commands := commands_of(proof):
            found.append(Case(declarations, commands))
            assert found[-1].verdict(commands) is None
    assert len(found) >= 12
    return found


def chosen_steps(random, is_wanted, count=8):
    for case in cases():
        indices = [index for index, command in enumerate(case.commands) if is_wanted(command)]
        for index in random.sample(indices, min(count, len(indices))):
            yield case, index, case.commands[index]


def propositional_counterexample(case, step):
    """To a resolution step, for which atoms are just names."""
    atoms = {}

    def abstracted(literal):
        depth = len(re.match(r"(\(not )*", literal)[0]) // len("(not ")
        name = atoms.setdefault(literal[depth * len("(not ") : len(literal) - depth], f"b{len(atoms)}")
        return f"(not {name})" if depth % 2 else name

    clauses = {command.name: command.literals for command in case.commands}
    premises = [list(map(abstracted, clauses[name])) for name in step.premises]
    literals = list(map(abstracted, step.literals))
    return has_counterexample(
        "".join(f"(declare-const {name} Bool)" for name in atoms.values()), literals, premises
    )


def test_a_changed_coefficient():
    """The variables cancelled before, so they no longer do, unless the literal has none."""
    random, invalid = Random(1), 0
    for case, index, step in chosen_steps(random, lambda command: command.rule == "la_generic"):
        position = random.randrange(len(step.args))
        literal, old = step.literals[position], step.args[position]
        is_weighted = f"(distinct 0 {old})"
        if all(
            is_satisfiable(case.declarations, [text]) for text in (literal, f"(not {literal})", is_weighted)
        ):
            args = [*step.args]
            args[position] = f"(* {random.choice(['0', '2', '0.999999999999999999999999'])} {old})"
            case.assert_rejected_at(index, replace(step, args=args))
            invalid += 1
    assert invalid > 40


def test_a_dropped_premise():
    random, invalid = Random(2), 0
    for case, index, step in chosen_steps(random, lambda command: command.premises):
        changed = replace(step, premises=random.sample(step.premises, len(step.premises) - 1))
        if propositional_counterexample(case, changed):
            case.assert_rejected_at(index, changed)
            invalid += 1
    assert invalid > 40


def test_a_flipped_or_dropped_literal():
    random, invalid = Random(3), 0
    for case, index, step in chosen_steps(random, lambda step: step.literals and step.rule != "assume", 16):
        literals, position = [*step.literals], random.randrange(len(step.literals))
        literals[position : position + 1] = [f"(not {literals[position]})"] if random.random() < 0.7 else []
        changed = replace(step, literals=literals)
        if step.rule == "resolution":
            is_invalid = propositional_counterexample(case, changed)
        else:
            premises = [command.literals for command in case.commands if command.name in step.premises]
            is_invalid = has_counterexample(case.declarations, literals, premises)
        if is_invalid:
            case.assert_rejected_at(index, changed)
            invalid += 1
    assert invalid > 100


def test_a_foreign_assumption():
    for case, index, step in chosen_steps(Random(4), lambda command: command.literals):
        formula = step.literals[0] if len(step.literals) == 1 else f"(or {' '.join(step.literals)})"
        for foreign in sorted({formula, f"(not {formula})", "false"} - set(case.assumed())):
            case.assert_rejected_at(index, Command(step.name, [foreign]))


def test_a_circular_proof():
    for case, index, step in chosen_steps(Random(5), lambda command: command.rule != "assume"):
        for premise in (step, case.commands[-1]):
            case.assert_rejected_at(index, Command(step.name, step.literals, "resolution", [premise.name]))


def test_a_cut_off_proof():
    random = Random(6)
    for case in cases():
        text = "\n".join(map(str, case.commands))
        ends = [text.rfind("\n") + 1, len(text) - 1, *(random.randrange(len(text)) for _ in range(15))]
        for end in ends:
            assert case.verdict([text[:end]]) is not None


def test_no_proof_refutes_a_script_that_lost_a_needed_assertion():
    tried = 0
    for case, index, lost in chosen_steps(Random(7), lambda command: command.rule == "assume", 2):
        rest = ["true", *(formula for formula in case.assumed() if formula != lost.literals[0])]
        if is_satisfiable(case.declarations, rest):
            tried += 1
            before, after = case.commands[:index], case.commands[index + 1 :]
            unused = [
                replace(step, premises=[name for name in step.premises if name != lost.name])
                for step in after
            ]
            forgeries = [[*before, replace(lost, rule=rule), *after] for rule in sorted({"assume", *RULES})]
            assert all(case.verdict(commands, rest) for commands in [before + unused, *forgeries])
    assert tried > 10


def test_no_proof_refutes_a_script_that_was_weakened_together_with_it():
    """A term changes everywhere, so the assumptions still match and only the rules can notice."""
    random, tried = Random(8), 0
    for case in cases():
        for _ in range(12):
            formula = random.choice(case.assumed())
            old = formula[slice(*random.choice(subterms(formula)))]
            swapped = re.sub(r"^\((\S+)", lambda head: "(" + SWAPS.get(head[1], head[1]), old)
            new = swapped if swapped != old else random.choice([f"(+ {old} 1)", f"(- {old})", f"(not {old})"])
            pattern = re.compile(rf"(?<![^\s(]){re.escape(old)}(?![^\s)])")
            commands = [
                replace(command, literals=[pattern.sub(new, literal) for literal in command.literals])
                for command in case.commands
            ]
            weakened = Case(case.declarations, commands)
            if is_satisfiable(case.declarations, weakened.assumed()):
                tried += 1
                assert weakened.verdict(commands) is not None, (old, new)
    assert tried > 20
