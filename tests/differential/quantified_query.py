"""Checks quantified linear arithmetic against Z3: the verdict, or the formula without quantifiers."""

from tests.differential import Failure, InvalidScript
from tests.differential.single_query import ask_z3, compare_verdicts
from tests.differential.syntax import apply, items
from tests.services.serving import eliminated

STRATEGY = "(or-else (then simplify qsat) smt)"
MOST_WORK = 20_000


def check_quantified_query(script, farkas, z3, tally):
    expected = ask_z3(script, z3, STRATEGY)
    farkas.begin_script()
    compare_verdicts(farkas.ask(*script), expected, tally)


def check_elimination(script, _, z3, tally):
    """In this process, so flags play no part."""
    declarations = [command for command in script if command.startswith("(declare")]
    assertions = [items(command)[1] for command in script if command.startswith("(assert")]
    if not assertions:
        raise InvalidScript("nothing is asserted")
    formula = apply("and", "true", *assertions)
    if ask_z3([*script[:-1], "(assert false)", "(check-sat)"], z3) != "unsat":  # raises if it is invalid
        tally["unknown to Z3"] += 1
        return
    result = eliminated("".join(declarations), formula, MOST_WORK)
    if result is None:
        tally["unfinished"] += 1
        return
    if "(forall" in result or "(exists" in result:
        raise Failure("quantifier left", result)
    difference = apply("assert", apply("distinct", formula, result))
    verdict = ask_z3([*declarations, difference, "(check-sat)"], z3, STRATEGY)
    if verdict == "sat":
        raise Failure("not equivalent", result)
    tally["equivalent" if verdict == "unsat" else "unknown to Z3"] += 1
    tally["constant"] += result in ("true", "false")
