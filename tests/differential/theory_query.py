"""Checks a script with functions, arrays or datatypes that ends in its only `check-sat`."""

import zlib

from tests.differential.dialogue import Dialogue
from tests.differential.reference import Reference
from tests.differential.single_query import ask_z3, compare_verdicts

READ_BACK_ONE_IN = 5


def check_theory_query(script, farkas, z3, tally):
    expected = ask_z3(script, z3)
    farkas.begin_script()
    reply = farkas.ask(*script)
    # By the last assertion, which shrinking mostly keeps.
    is_sampled = zlib.crc32("".join(script[-2:]).encode()) % READ_BACK_ONE_IN == 0
    if reply in ("sat", "unsat") and (reply != expected or (reply == "sat" and is_sampled)):
        reference = Reference(z3.limit_ms)
        for command in script[:-1]:
            reference.execute(command)
        dialogue = Dialogue(farkas, reference, tally)
        dialogue.judge(reply, expected, [])
        dialogue.play("(get-model)")
    else:
        compare_verdicts(reply, expected, tally)
