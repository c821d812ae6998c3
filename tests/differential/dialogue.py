"""The model-based tester: plays a script to farkas command by command, and verifies every reply.

A script cannot know its verdicts, so it asks for models and cores alike. A query is sent only when the
standard allows it, which also keeps a script meaningful when shrinking drops the check before it.
"""

from tests.differential import Failure, InvalidScript
from tests.differential.reference import Reference
from tests.differential.single_query import compare_verdicts
from tests.differential.syntax import TOKEN, apply, items

BY_ZERO = ("div0", "mod0", "/0")
Z3_IS_WRONG = "where Z3 is wrong"
Z3_HAS_NO_MODEL = "sat to Z3 without a valid model"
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
        self._functions = {}  # Its definitions of functions, by their declarations.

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
        self.judge(self._farkas.ask(command), expected, assumptions)

    def judge(self, reply, expected, assumptions):
        """Z3 has wrong answers with constant arrays, so there a model decides a dispute."""
        self._verdict = reply
        self._assumptions = assumptions
        self._values = []
        self._functions = {}
        if (reply, expected) == ("sat", "unsat") and self._reference.has_constant_array(assumptions):
            self._query("(get-model)", "get-model", [])
            self._tally[Z3_IS_WRONG] += 1
            expected = reply
        elif (reply, expected) == ("unsat", "sat") and self._reference.z3_shows_no_model(assumptions):
            self._tally[Z3_HAS_NO_MODEL] += 1
            expected = "unknown"
        compare_verdicts(reply, expected, self._tally)

    def _query(self, command, query, terms):
        self._reference.validate(terms)
        reply = self._farkas.ask(command)
        if "(error" in reply:
            raise Failure("error", f"{reply} in reply to {command}")
        try:
            match query:
                case "get-model":
                    self._verify_model(reply)
                case "get-value":
                    self._verify_values(items(reply), terms)
                case "get-unsat-core":
                    self._verify_core(items(reply))
                case "get-unsat-assumptions":
                    self._verify_unsat_assumptions(items(reply))
        except (ValueError, InvalidScript) as error:
            raise Failure(f"bad reply to {query}", f"{error}: {reply}") from None
        self._tally[query] += 1

    def _verify_model(self, reply):
        constants, functions = self._reference.constants, self._reference.functions
        partial = {
            *BY_ZERO,
            *self._reference.datatype_words,
        }  # A selector may be defined off its constructor.
        entries = [entry for entry in map(items, items(reply)) if entry[1] not in partial]
        declared = [["define-fun", name, "()", sort] for name, sort in constants.items()]
        declared += [["define-fun", *items(command)[1:]] for command in functions.values()]
        if sorted(map(_signature, entries)) != sorted(declared):
            raise ValueError("it does not define exactly the declared symbols")
        for _, name, parameters, sort, body in entries:
            if name in functions:
                free = set(TOKEN.findall(body)) - set(TOKEN.findall(parameters))
                if not free.isdisjoint([*constants, *functions]):
                    raise ValueError(f"the definition of {name} is not closed")
                self._functions[functions[name]] = apply("define-fun", name, parameters, sort, body)
        # Where the evaluator can decide, it needs nothing of Z3's theories.
        if self._reference.evaluate(reply, self._assumptions) == "invalid":
            raise ValueError("it makes an assertion false, or is ill-sorted")
        self._verify_extends_to_model((name, value) for _, name, _, _, value in entries if name in constants)

    def _verify_values(self, pairs, terms):
        pairs = [items(pair) for pair in pairs]
        if [term for term, _ in pairs] != terms:
            raise ValueError("it does not repeat the terms")
        self._verify_extends_to_model(pairs)

    def _verify_extends_to_model(self, pairs):
        for term, value in pairs:
            if not self._reference.is_value(value):
                raise ValueError(f"{value} is not a value")
            self._values.append(apply("=", term, value))
        claims = self._assumptions + self._values
        verdict = self._reference.verdict(claims, functions=self._functions)
        if verdict == "unsat" and self._reference.has_constant_array(claims):
            if self._reference.evaluate(self._farkas.ask("(get-model)"), claims) == "valid":
                self._tally[Z3_IS_WRONG] += 1
                return
        self._confirm("sat", verdict)

    def _verify_core(self, core):
        if len(set(core)) < len(core) or not set(core) <= self._reference.names:
            raise ValueError("it is not a set of names of live assertions")
        self._confirm_unsat(self._assumptions, core)

    def _verify_unsat_assumptions(self, assumptions):
        if not set(assumptions) <= set(self._assumptions):
            raise ValueError("it is not a subset of the assumptions")
        self._confirm_unsat(assumptions)

    def _confirm_unsat(self, assumptions, core=None):
        verdict = self._reference.verdict(assumptions, core)
        if verdict == "sat" and self._reference.z3_shows_no_model(assumptions, core):
            self._tally[Z3_HAS_NO_MODEL] += 1
            verdict = "unknown"
        self._confirm("unsat", verdict)

    def _confirm(self, claim, verdict):
        if verdict == "unknown":
            self._tally["unknown to Z3"] += 1
        elif verdict != claim:
            raise ValueError(f"Z3 finds it {verdict}")


def _signature(entry):
    keyword, name, parameters, sort, _ = entry
    return [keyword, name, f"({' '.join(items(parameter)[1] for parameter in items(parameters))})", sort]
