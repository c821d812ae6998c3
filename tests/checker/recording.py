"""Steps as the solver records them, made by hand, and the standard proofs that become of them."""

from collections import deque

from farkas.frontend.check.main import check_proof
from farkas.frontend.formats import proofs
from farkas.parser.reader import Reader
from farkas.solver.proof.standard.witnesses import Witnesses
from farkas.solver.terms.building import Builder
from tests.checker.checking import SIGNATURE
from tests.parser.reading import KINDS
from tests.probes.steps import add_step, no_steps


class Recording:
    """A term is given as text or by its id, and a literal as a term or as `Denied` one."""

    def __init__(self, declarations=SIGNATURE):
        self.unread = deque()
        self.reader = Reader(lambda: self.unread.popleft().encode() if self.unread else b"")
        self.builder = Builder(self.reader.terms)
        self.witnesses = Witnesses(self.reader.terms)
        self.steps = no_steps()
        self.assertions = []
        self.unread.append(declarations)
        self.term("true")

    def term(self, text):
        if isinstance(text, int):
            return text
        self.unread.append(f"(assert (let ((t {text})) (= t t)))")
        while (command := self.reader.read())[0] != "assert":
            pass
        return self.reader.terms.describe(command[1])[2][0]

    def formula(self, operator, *arguments):
        return self.builder.formula(KINDS.index(operator), *map(self.term, arguments))

    def add(self, rule, literals, premises=(), details=()):
        codes = [
            2 * self.term(literal.term) + 1 if isinstance(literal, Denied) else 2 * self.term(literal)
            for literal in literals
        ]
        details = list(map(self.term, details)) if rule == "instance" else list(details)
        return add_step(self.steps, rule, codes, list(premises), details)

    def assume(self, formula):
        self.assertions.append(self.term(formula))
        return self.add("assume", self.assertions[-1:])

    def refute(self, step, literals):
        """Ends the proof by assuming the opposite of each literal of a step."""
        opposites = [
            self.assume(literal.term if isinstance(literal, Denied) else self.formula("not", literal))
            for literal in literals
        ]
        self.add("resolution", [], [step, *opposites])
        return self.checked()

    def checked(self):
        """The text of the proof, once the strict checker has accepted it."""
        text = proofs.commands(self.reader, self.steps)
        assert check_proof(self.reader, self.assertions, text) is None, text.decode()
        return text.decode()


class Denied:
    def __init__(self, term):
        self.term = term


def standardized(rule, literals, details=(), declarations=SIGNATURE):
    recording = Recording(declarations)
    return recording.refute(recording.add(rule, literals, details=details), literals)
