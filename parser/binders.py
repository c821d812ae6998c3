"""Quantifiers, with their patterns, names and weights. Loaded when a script has one."""

import cython
from cython.cimports.farkas.parser.driver import Driver, Item
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.symbols import Symbols
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import (
    NO_TERM,
    Flaw,
    Kind,
    Sort,
    TermId,
    TermStore,
    Trait,
    argument,
)

from farkas.parser.errors import ScriptError
from farkas.parser.spelling import unquoted
from farkas.parser.tables import WORDS

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

PATTERN_WORD = cython.declare(cython.int, Token.FIRST_WORD + WORDS.index(":pattern"))
LONGEST_WEIGHT = 9  # digits


@cython.final
@cython.cclass
class Binders:
    """Those of one command."""

    driver: Driver
    symbols: Symbols
    terms: TermStore
    scopes: "list[Any]"  # for each open binder: its variables, and its hints as (term, keyword, value)
    in_scope: set[int]
    # For the terms from `base` on, as far as anyone has asked: the oldest variable in it that was in scope.
    base: TermId
    oldest: vector[TermId]
    is_in_pattern = cython.declare(cython.bint, visibility="readonly")

    def __init__(self, driver: Driver, symbols: Symbols) -> None:
        self.driver = driver
        self.symbols = symbols
        self.terms = symbols.terms
        self.scopes = []
        self.in_scope = set()
        self.base = len(self.terms)

    def enter(self, names: list[int], sorts: list[int]) -> list[int]:
        """Binds each name to a new variable, and returns those. It is for the caller to unbind them."""
        variables = [self.terms.bound_variable(sort) for sort in sorts]
        for name, variable in zip(names, variables, strict=True):
            self.symbols.bind(name, variable)
            self.symbols.variable_names[variable] = self.symbols.names.text(name)
        self.in_scope.update(variables)
        self.scopes.append((variables, []))
        return variables

    def leave(self, kind: Kind, body: TermId) -> TermId:
        """The innermost binder's quantifier. An unsupported body is returned as it is."""
        variables, hints = self.scopes.pop()
        self.in_scope.difference_update(variables)
        if body < 0 or not variables:
            return body
        own = [(keyword, value) for term, keyword, value in hints if term == body]
        patterns = dict.fromkeys([value for keyword, value in own if keyword == ":pattern"])
        notes = dict(own)
        self.terms.quantifier_notes[variables[0]] = notes.get(":qid", ""), notes.get(":weight") or 1
        return self.build(kind, [self.build(Kind.BINDER, variables), body, *patterns])

    def is_open(self, term: TermId) -> bool:
        """Whether it mentions a variable in scope. Binders close newest first, so the oldest one tells."""
        if term < self.base or not self.in_scope:
            return False
        for newer in range(self.base + self.oldest.size(), term + 1):
            oldest: TermId = newer if newer in self.in_scope else NO_TERM
            for position in range(self.terms.terms[newer].arity):
                child = argument(self.terms, newer, position)
                if child >= self.base and (found := self.oldest[child - self.base]) in self.in_scope:
                    oldest = found if oldest == NO_TERM else min(oldest, found)
            self.oldest.push_back(oldest)
        return self.oldest[term - self.base] in self.in_scope

    # ---- Hints. They count only if the term that they annotate turns out to be the body.

    def read_hint(self, term: TermId, keyword: str) -> None:
        """Items: the keyword, then the tokens of its value. One that makes no sense is dropped."""
        if not self.scopes or self.is_in_pattern or self.driver.count < 2:
            return
        first = self.driver.items[1]
        text = self.driver.lexer.spelling(first.start, first.end)
        value: Any = None
        if keyword == ":pattern":
            value = self.pattern(self.driver.items[0])
        elif keyword == ":qid":
            value = unquoted(text)
        elif first.token == Token.NUMERAL and len(text) <= LONGEST_WEIGHT:
            value = int(text)
        if value is not None:
            self.scopes[-1][1].append((term, keyword, value))

    @cython.cfunc
    def pattern(self, keyword: Item) -> int | None:
        """It has passed as an s-expression, so a fault in it as terms cannot derail the command."""
        outside = self.symbols.locals.size()
        self.is_in_pattern = True
        try:
            members = self.driver.reread(PATTERN_WORD, keyword.end)
        except ScriptError:
            return None
        finally:
            self.is_in_pattern = False
            self.symbols.unbind(outside)
        if min(members) < 0:
            return None
        pattern = self.build(Kind.PATTERN, members)
        known = self.terms.terms[pattern]
        return None if known.flaws & ~Flaw.NONLINEAR or known.traits & Trait.QUANTIFIERS else pattern

    def add_pattern(self, body: TermId, member: TermId) -> None:
        self.scopes[-1][1].append((body, ":pattern", self.build(Kind.PATTERN, [member])))

    def add_name(self, body: TermId, name: str) -> None:
        self.scopes[-1][1].append((body, ":qid", name))

    @cython.cfunc
    def build(self, kind: Kind, arguments: list[int]) -> TermId:
        operands = cython.declare(vector[TermId])
        for term in arguments:
            operands.push_back(term)
        return self.terms.apply(kind, Sort.BOOL, operands.data(), operands.size())
