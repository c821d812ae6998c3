"""The terms of a proof as text that is linear in the size of their graph, and without patterns.

A closed term that is mentioned twice gets a name by `:named`, and one with free variables by `let`.
"""

import cython
from cython.cimports.farkas.frontend.formats.alethe_terms import Action, Hidden, Task, mention
from cython.cimports.farkas.frontend.formats.text import Text, append, append_count, extend
from cython.cimports.farkas.solver.numbers import gmp, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import (
    Kind,
    Sort,
    TermId,
    TermStore,
    Trait,
    argument,
    constant_value,
)

from farkas.parser.spelling import OPERATOR_NAMES


@cython.cfunc
@cython.exceptval(check=False)
def is_binding(terms: TermStore, term: TermId) -> cython.bint:
    return terms.terms[term].kind in (Kind.FORALL, Kind.EXISTS, Kind.CHOICE)


@cython.cfunc
@cython.exceptval(check=False)
def is_decimal(value: Rational) -> cython.bint:
    rest = value.denominator
    while not Z.is_one(Z.gcd(rest, Z.of(10))):
        rest = Z.divide_exactly(rest, Z.gcd(rest, Z.of(10)))
    return Z.is_one(rest)


class TermWriter:
    def __init__(self, terms: TermStore, spelling: object, scopes: object) -> None:
        self.terms = terms
        self.spelling = spelling
        self.scopes = scopes
        self.text, self.words = Text(), Text()
        for operator in OPERATOR_NAMES:
            self.kind_words.push_back(self.add_word(operator))
        self.name_prefix = self.add_word(spelling.prefix("@p"))
        self.mentions.assign(terms.terms.size(), 0)
        self.symbols.assign(terms.terms.size(), 0)
        self.names.assign(terms.terms.size(), 0)

    def add_word(self, word: str) -> cython.int:
        start = self.words.length
        encoded: bytes = word.encode("utf-8", "surrogateescape")
        append(self.words, encoded)
        extend(self.words, 1)[0] = 0
        return start

    def prepare(self) -> cython.int:
        """Leaves two mentions with just those terms that are to be `:named`, and spells the leaves."""
        terms = self.terms
        binding = []
        for term in range(self.mentions.size() - 1, -1, -1):
            if not self.mentions[term]:
                continue
            known = terms.terms[term]
            is_open: cython.bint = known.traits & Trait.BOUND_VARIABLES and self.scopes.is_open(term)
            for position in range(2 if is_binding(terms, term) else known.arity):
                mention(self, argument(terms, term, position))
                if is_open and self.mentions[term] > 1:  # it may be written several times
                    mention(self, argument(terms, term, position))
            if is_open:
                self.mentions[term] = 1
            if known.kind == Kind.VARIABLE:
                self.symbols[term] = self.add_word(self.spelling.constant(term))
            elif known.kind == Kind.SYMBOL:
                self.symbols[term] = self.add_word(self.spelling.function(known.first))
            elif is_binding(terms, term):
                binding.append(term)
        if binding:
            self.let_prefix = self.add_word(self.spelling.prefix("@l"))
            for variable, name in self.scopes.variable_names(binding).items():
                self.symbols[variable] = self.add_word(name)
        return 0

    def write(self, term: TermId) -> cython.int:
        if self.names[term]:
            self.write_name(term)
            return 0
        self.begin_in_full(term)
        return self.finish()

    def write_body(self, quantifier: TermId) -> cython.int:
        self.begin_body(quantifier)
        return self.finish()

    def write_variable(self, variable: TermId) -> cython.int:
        """With its sort."""
        text = self.text
        sort: bytes = self.spelling.sort(self.terms.terms[variable].sort).encode("utf-8", "surrogateescape")
        append(text, "(")
        append(text, self.words.letters.data() + self.symbols[variable])
        append(text, " ")
        append(text, sort)
        append(text, ")")
        return 0

    def finish(self) -> cython.int:
        text = self.text
        while not self.tasks.empty():
            action, subject = self.tasks.back().action, self.tasks.back().subject
            self.tasks.pop_back()
            if action == Action.ARGUMENT:
                append(text, " ")
                self.begin(subject)
            elif action == Action.CLOSE:
                append(text, ")")
                if self.mentions[subject] > 1:
                    self.name_count += 1
                    self.names[subject] = self.name_count
                    append(text, " :named ")
                    self.write_name(subject)
                    append(text, ")")
            elif action == Action.BODY:
                self.begin(subject)
            elif action == Action.DEFINE:
                append(text, "(let ((")
                self.write_name(subject)
                append(text, " ")
                self.begin_in_full(subject)
            elif action == Action.END_DEFINITION:
                append(text, ")) ")
            elif action == Action.END_LET:
                append(text, ")")
            else:
                while self.hidden.size() > subject:
                    self.names[self.hidden.back().term] = self.hidden.back().name
                    self.hidden.pop_back()
        return 0

    def begin(self, term: TermId) -> cython.int:
        if not self.names[term]:
            return self.begin_in_full(term)
        self.write_name(term)
        return 0

    def begin_in_full(self, term: TermId) -> cython.int:
        """Writes the start of a term, and leaves tasks for the rest."""
        terms, text, known = self.terms, self.text, self.terms.terms[term]
        head: cython.int = self.kind_words[known.kind]
        first: cython.int = known.kind == Kind.APPLY
        if known.kind in (Kind.VARIABLE, Kind.BOUND, Kind.APPLY):
            head = self.symbols[argument(terms, term, 0) if first else term]
        if known.kind == Kind.NUMBER:
            self.write_number(constant_value(terms, term), known.sort == Sort.REAL)
            return 0
        if known.arity > first:
            append(text, "(! (" if self.mentions[term] > 1 else "(")
            self.tasks.push_back(Task(Action.CLOSE, term))
        append(text, self.words.letters.data() + head)
        if not is_binding(terms, term):
            for position in range(known.arity - 1, first - 1, -1):
                self.tasks.push_back(Task(Action.ARGUMENT, argument(terms, term, position)))
            return 0
        binder = argument(terms, term, 0)
        for position in range(terms.terms[binder].arity):
            append(text, " " if position else " (")
            self.write_variable(argument(terms, binder, position))
        append(text, ") ")
        return self.begin_body(term)

    def begin_body(self, quantifier: TermId) -> cython.int:
        """A `let` from further out must not stand for a term whose variable is bound anew."""
        affected, shared = self.scopes.inside(quantifier)
        self.tasks.push_back(Task(Action.LEAVE, self.hidden.size()))
        for term in affected:
            self.hidden.push_back(Hidden(term, self.names[term]))
            self.names[term] = 0
        for term in shared:
            self.let_count += 1
            self.names[term] = -self.let_count
            self.tasks.push_back(Task(Action.END_LET, 0))
        self.tasks.push_back(Task(Action.BODY, argument(self.terms, quantifier, 1)))
        for term in reversed(shared):
            self.tasks.push_back(Task(Action.END_DEFINITION, 0))
            self.tasks.push_back(Task(Action.DEFINE, term))
        return 0

    def write_name(self, term: TermId) -> None:
        prefix = self.name_prefix if self.names[term] > 0 else self.let_prefix
        append(self.text, self.words.letters.data() + prefix)
        append_count(self.text, abs(self.names[term]))

    def write_number(self, value: Rational, is_real: cython.bint) -> None:
        """As one token, the way it was read. One that no script could write becomes a quotient."""
        text = self.text
        if not is_decimal(value):
            append(text, "(/ ")
            self.write_integer(value.numerator)
            append(text, " ")
            self.write_integer(value.denominator)
            append(text, ")")
            return
        append(text, "-" if Q.sign(value) < 0 else "")
        value = Q.absolute(value)
        self.write_integer(Q.floor(value))
        if not is_real:
            return
        append(text, ".0" if Q.is_whole(value) else ".")
        while not Q.is_whole(value):
            value = Q.multiply(Q.fractional_part(value), Q.of(10))
            self.write_integer(Q.floor(value))

    def write_integer(self, value: Integer) -> None:
        text = self.text
        if Z.sign(value) < 0:
            append(text, "(- ")
            self.write_integer(Z.negate(value))
            append(text, ")")
        elif Z.is_small(value):
            append_count(text, Z.small_value(value))
        else:
            digits = cython.declare(vector[cython.char])
            digits.resize(gmp.mpz_sizeinbase(Z.big_value(value), 10) + 2)
            append(text, gmp.mpz_get_str(digits.data(), 10, Z.big_value(value)))
