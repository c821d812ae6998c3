"""A proof as text, in the script's own symbols."""

import cython
from cython.cimports.farkas.parser.reader import Reader
from cython.cimports.farkas.solver.terms.signature import Function

from farkas.frontend.formats.alethe import AletheWriter
from farkas.frontend.formats.alethe_terms import TermWriter
from farkas.frontend.formats.notation import constant_places, constant_symbol, function_symbol, unused_prefix
from farkas.parser.operators import FIXED, YIELDING
from farkas.parser.spelling import quoted_symbol
from farkas.solver.proof.standard.standardizer import Standardizer

ALETHE_WORDS = frozenset(("anchor", "assume", "choice", "cl", "step"))
OPERATORS = frozenset(["true", "false", *[row[0] for row in FIXED + YIELDING]])


def commands(reader: Reader, proof: object, budget: object = None) -> bytes:
    """The `Steps`, whose last is the empty clause, made standard. Empty if the budget runs out."""
    standardizer = Standardizer(reader.terms, proof)
    last = standardizer.run(budget)
    if last is None:
        return b""
    spelling, scopes = Spelling(reader), None
    if standardizer.binders is not None:
        from farkas.frontend.formats.alethe_scopes import Scopes

        scopes = Scopes(reader.terms, standardizer.binders, spelling)
    return AletheWriter(standardizer.steps, last, TermWriter(reader.terms, spelling, scopes)).commands(budget)


@cython.final
@cython.cclass
class Spelling:
    """Symbols and sorts as a proof must write them to be read back."""

    reader: Reader
    constants: dict[int, int | str]
    used: set[str]  # the words of the constants and functions so far

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.constants = constant_places(reader)
        self.used = set()

    def prefix(self, start: str) -> str:
        return unused_prefix(self.reader, start)

    def constant(self, variable: int) -> str:
        """One that the solver made up stands for any value."""
        if variable not in self.constants:
            return f"(choice ((x {self.sort(self.reader.terms.terms[variable].sort)})) true)"
        return self.requoted(constant_symbol(self.reader, self.constants[variable]))

    def function(self, function: Function) -> str:
        """In a proof, the bare name of an operator always means the operator."""
        signature = self.reader.terms.signature
        text = function_symbol(self.reader, function)
        if text in OPERATORS:
            text = f"(as {text} {signature.sort_names[signature.result(function)]})"
        return self.requoted(text)

    def sort(self, sort: int) -> str:
        return self.requoted(self.reader.terms.signature.sort_names[sort])

    def variable(self, wish: int | str | None) -> str | None:
        """This name, or the script's for this variable, unless it could be mistaken for anything else."""
        name = self.reader.symbols.variable_names.get(wish, "") if isinstance(wish, int) else wish
        if not name or name[0] in "@-" or name in self.used or name in OPERATORS:
            return None
        return f"|{name}|" if name in ALETHE_WORDS else quoted_symbol(name)

    @cython.cfunc
    def requoted(self, text: str) -> str:
        """With quotes around the words that only Alethe reserves."""
        if text.startswith('"'):
            return text
        if " " not in text and "|" not in text and text not in ALETHE_WORDS:
            self.used.add(text)
            return text
        pieces = text.split("|")
        self.used.update(pieces[1::2])
        for place in range(0, len(pieces), 2):
            words = pieces[place].split(" ")
            for position, word in enumerate(words):
                name = word.strip("()")
                self.used.add(name)
                if name in ALETHE_WORDS:
                    words[position] = word.replace(name, f"|{name}|")
            pieces[place] = " ".join(words)
        return "|".join(pieces)
