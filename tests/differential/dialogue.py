"""The model-based tester: plays a script to farkas command by command, and verifies every reply.

A script cannot know its verdicts, so it asks for models and cores alike. A query is sent only when the
standard allows it, which also keeps a script meaningful when shrinking drops the check before it.
"""

from tests.differential import Failure, InvalidScript
from tests.differential.reference import Reference
from tests.differential.single_query import compare_verdicts
from tests.differential.syntax import apply, is_value, items

BY_ZERO = ("div0", "mod0", "/0")
VERDICT_NEEDED = {
    "get-model": "sat",
    "get-value": "sat",
    "get-unsat-core": "unsat",
    "get-unsat-assumptions": "unsat",
}


def check_dialogue(script, farkas, z3, tally):
    farkas.begin_script()
    dialogue = Dialogue(farkas, Reference(z3.limit_ms), tally)
    for command in script:
        dialogue.play(command)


class Dialogue:
    def __init__(self, farkas, reference, tally):
        self._farkas = farkas
        self._reference = reference
        self._tally = tally
        self._verdict = None
        self._assumptions = []
        self._values = []  # Equalities for all that farkas has said about its current model.

    def play(self, command):
        match items(command):
            case ["check-sat"]:
                self._check(command, [])
            case ["check-sat-assuming", assumptions]:
                self._check(command, items(assumptions))
            case [query, *arguments] if query in VERDICT_NEEDED:
                if self._verdict == VERDICT_NEEDED[query]:
                    self._query(command, query, [term for terms in arguments for term in items(terms)])
            case _:
                self._change(command)

    def _change(self, command):
        self._verdict = None
        self._reference.execute(command)
        try:
            if reply := self._farkas.ask(command):
                raise Failure("error", f"{reply} in reply to {command}")
        except Failure:
            self._reference.validate()
            raise

    def _check(self, command, assumptions):
        expected = self._reference.verdict(assumptions)
        self._verdict = self._farkas.ask(command)
        self._assumptions = assumptions
        self._values = []
        compare_verdicts(self._verdict, expected, self._tally)

    def _query(self, command, query, terms):
        self._reference.validate(terms)
        reply = self._farkas.ask(command)
        if "(error" in reply:
            raise Failure("error", f"{reply} in reply to {command}")
        try:
            match query:
                case "get-model":
                    self._verify_model(items(reply))
                case "get-value":
                    self._verify_values(items(reply), terms)
                case "get-unsat-core":
                    self._verify_core(items(reply))
                case "get-unsat-assumptions":
                    self._verify_unsat_assumptions(items(reply))
        except (ValueError, InvalidScript) as error:
            raise Failure(f"bad reply to {query}", f"{error}: {reply}") from None
        self._tally[query] += 1

    def _verify_model(self, definitions):
        definitions = [entry for entry in map(items, definitions) if entry[1] not in BY_ZERO]
        declared = [["define-fun", name, "()", sort] for name, sort in self._reference.constants.items()]
        if sorted(definition[:-1] for definition in definitions) != sorted(declared):
            raise ValueError("it does not define exactly the declared constants")
        self._verify_extends_to_model((name, value) for _, name, _, _, value in definitions)

    def _verify_values(self, pairs, terms):
        pairs = [items(pair) for pair in pairs]
        if [term for term, _ in pairs] != terms:
            raise ValueError("it does not repeat the terms")
        self._verify_extends_to_model(pairs)

    def _verify_extends_to_model(self, pairs):
        for term, value in pairs:
            if not is_value(value):
                raise ValueError(f"{value} is not a value")
            self._values.append(apply("=", term, value))
        self._confirm("sat", self._reference.verdict(self._assumptions + self._values))

    def _verify_core(self, core):
        if len(set(core)) < len(core) or not set(core) <= self._reference.names:
            raise ValueError("it is not a set of names of live assertions")
        self._confirm("unsat", self._reference.verdict(self._assumptions, core))

    def _verify_unsat_assumptions(self, assumptions):
        if not set(assumptions) <= set(self._assumptions):
            raise ValueError("it is not a subset of the assumptions")
        self._confirm("unsat", self._reference.verdict(assumptions))

    def _confirm(self, claim, verdict):
        if verdict == "unknown":
            self._tally["unknown to Z3"] += 1
        elif verdict != claim:
            raise ValueError(f"Z3 finds it {verdict}")
