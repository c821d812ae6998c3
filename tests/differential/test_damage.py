"""Damages one command of a random dialogue so that it fails. Nothing may then mislead about the original.

`python -m tests.differential.test_damage COUNT` tries more seeds.
"""

import re
import sys
import tempfile
from collections import Counter
from random import Random

from tests.checker.checking import verdict
from tests.differential.generators.dialogues import random_dialogue
from tests.differential.syntax import TOKEN
from tests.frontend.embedded import interpret

VERDICT = re.compile(r"^(sat|unsat|unknown)$", re.MULTILINE)
# So that the loss of a definition leaves another meaning behind.
BUILT_IN_NAMES = {"f0": "abs", "f1": "rem", "f2": "implies"}


def wrong_sort(random, command):
    token = random.choice([*TOKEN.finditer(command)][2:])
    other = random.choice(["true", "1", "0.5", "(not 1)", "Bool", "Int", "Real"])
    return command[: token.start()] + other + command[token.end() :]


def unknown_name(random, command):
    token = random.choice([token for token in TOKEN.finditer(command) if token[0] not in "()"])
    at = random.randrange(token.start(), token.end())
    if command != "(reset-assertions)" and random.random() < 0.5:  # which would leave no trace of itself
        return command[: token.start()] + "zz" + command[token.end() :]
    return command[:at] + random.choice(["z", "z" + command[at]]) + command[at + 1 :]


def cut_text(random, command):
    at = random.randrange(1, len(command.rstrip(")")))  # so that more than parentheses is left
    return random.choice(
        [command[:at], command[:-1], command[:at] + ")", command[at:], command[: at - 1] + command[at:]]
    )


def stray_parenthesis(random, command):
    at = random.randint(0, len(command))
    return command[:at] + random.choice("()") + command[at:]


def run(commands, **options):
    return interpret("\n".join(commands).encode(), options)[0]


def damaged_dialogue(random):
    """A dialogue, the same with one command that fails, and where that is."""
    commands = [command for command in random_dialogue(random) if not command.startswith("(get-")]
    commands = [TOKEN.sub(lambda token: BUILT_IN_NAMES.get(token[0], token[0]), each) for each in commands]
    names = [TOKEN.findall(command)[1] for command in commands]
    while True:
        name = random.choice(sorted(set(names)))  # rare commands as often as common ones
        at = random.choice([at for at, other in enumerate(names) if other == name])
        damage = random.choice([wrong_sort, unknown_name, cut_text, stray_parenthesis])
        damaged = [*commands[:at], damage(random, commands[at])]
        if "(error" in run(damaged, **{"parse-only": True}):
            return commands, damaged + commands[at + 1 :], at


def examine(seed):
    """Counts what was confirmed."""
    commands, damaged, at = damaged_dialogue(Random(seed))
    note = f"seed {seed}: {commands[at]} became {damaged[at]}"
    truth, found = VERDICT.findall(run(commands)), VERDICT.findall(run(damaged))
    earlier = sum(command.startswith("(check-sat") for command in commands[:at])
    later = sum(command.startswith("(check-sat") for command in commands[at + 1 :])
    assert len(found) >= earlier + later, note
    for back in range(1, later + 1):
        assert found[-back] in ("unknown", truth[-back]), note
    tally = Counter(found[len(found) - later :])

    # A solver that forgives the damage backs its answers to the misread script, and the checker must notice.
    script = "\n".join(damaged)
    with tempfile.NamedTemporaryFile("r") as file:
        printed = run(damaged, **{"forgive-errors": True, "print-model": True, "proof": file.name})
        header, *proofs = file.read().split("; check ")
    for proof in proofs:
        number = int(proof.split()[0])
        is_valid = verdict(script, f"{header}; check {proof}") is None
        position = number - 1 if number <= earlier else number - 1 - len(found)
        assert not is_valid or truth[position] == "unsat", note
        tally["valid proof" if is_valid else "rejected proof"] += 1
    for model in re.findall(r"^\($.*?^\)$", printed, re.MULTILINE | re.DOTALL)[-1:]:
        is_valid = verdict(script, model) is None
        if later or len(found) == len(truth):  # or else nothing is left of the last check
            assert not is_valid or truth[-1] == "sat", note
            assert not is_valid or "false" not in (verdict("\n".join(commands), model) or ""), note
        tally["valid model" if is_valid else "rejected model"] += 1
    return tally


def test_nothing_misleads_after_damage():
    tally = sum(map(examine, range(200)), Counter())
    evidence = {f"{judged} {kind}" for judged in ("valid", "rejected") for kind in ("proof", "model")}
    assert set(tally) == {"sat", "unsat", "unknown"} | evidence


if __name__ == "__main__":
    print(sum(map(examine, range(int(sys.argv[1]))), Counter()))
