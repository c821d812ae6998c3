"""Terms as the script wrote them: a hash-consed DAG in which arguments have smaller ids than their parent.

Nothing is rewritten here, so that a model can be checked against the input itself. A term without
variables only notes the constant that it folds to, which decides whether a product is linear.
The reader checks sorts; Int arguments may stand where Real ones are expected.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate
from cython.cimports.farkas.solver.terms.signature import Function, Signature, is_object
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    LARGEST_CONSTANT_BITS,
    LONGEST_DISTINCT,
    NO_TERM,
    TRUE_TERM,
    Flaw,
    Kind,
    Sort,
    Term,
    TermId,
    Trait,
    argument,
    constant_value,
    is_constant,
)

from farkas.solver.terms.signature import STAND_IN_KIND

STAND_IN = cython.declare(cython.int, STAND_IN_KIND)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def stand_in_trait(signature: Signature, sort: cython.int) -> cython.int:
    """For the script's own symbols. The reader marks those of the theories itself."""
    return Trait.STAND_INS if signature.sorts[sort].kinds & STAND_IN else 0


class TermStore:
    def __init__(self) -> None:
        self.signature = Signature()
        self.index = HashIndex()
        self.quantifier_notes: dict[int, tuple[str, int]] = {}
        self.terms.push_back(Term(Kind.TRUE, 0, False, 0, Sort.BOOL, 0, 0, self.index.add(0)))
        self.terms.push_back(Term(Kind.FALSE, 0, False, 0, Sort.BOOL, 0, 0, self.index.add(1)))

    def __len__(self) -> int:
        return self.terms.size()

    def describe(self, term: TermId) -> tuple[int, int, list[int]]:
        """The kind, sort and arguments of a term, for code that is not compiled."""
        known = self.terms[term]
        return known.kind, known.sort, [argument(self, term, position) for position in range(known.arity)]

    def number_value(self, term: TermId) -> object:
        """The `int` or `Fraction` that a NUMBER stands for."""
        return Q.to_python(constant_value(self, term))

    def symbol_function(self, term: TermId) -> int:
        """The function that a SYMBOL stands for."""
        return self.terms[term].first

    def variable(self, sort: Sort) -> TermId:
        """A fresh variable. Its name is the reader's business."""
        traits: cython.int = Trait.FUNCTIONS | stand_in_trait(self.signature, sort) if is_object(sort) else 0
        self.terms.push_back(Term(Kind.VARIABLE, 0, traits, 0, sort, self.arguments.size(), 0, NO_TERM))
        return self.index.add(mix(Kind.VARIABLE, self.terms.size()))

    def bound_variable(self, sort: Sort) -> TermId:
        variable = self.variable(sort)
        self.terms[variable].kind = Kind.BOUND
        self.terms[variable].traits |= Trait.BOUND_VARIABLES
        self.quantifier_notes.pop(variable, None)  # of a forgotten term
        return variable

    def number(self, value: Rational, sort: Sort) -> TermId:
        hash = mix(sort, Q.fingerprint(value))
        term = first_candidate(self.index, hash)
        while term != NO_TERM:
            known = self.terms[term]
            if known.kind == Kind.NUMBER and known.sort == sort and Q.equal(self.numbers[known.first], value):
                return term
            term = next_candidate(self.index, term)
        term = self.index.add(hash)
        oversized: cython.bint = Q.bit_length(value) > LARGEST_CONSTANT_BITS
        flaws: cython.int = Flaw.OVERSIZED if oversized else 0
        self.terms.push_back(Term(Kind.NUMBER, flaws, False, 0, sort, self.numbers.size(), 0, term))
        self.numbers.push_back(value)
        return term

    def symbol(self, function: Function) -> TermId:
        hash = mix(Kind.SYMBOL, function)
        term = first_candidate(self.index, hash)
        while term != NO_TERM:
            if self.terms[term].kind == Kind.SYMBOL and self.terms[term].first == function:
                return term
            term = next_candidate(self.index, term)
        traits = Trait.FUNCTIONS | stand_in_trait(self.signature, self.signature.functions[function].sort)
        self.terms.push_back(Term(Kind.SYMBOL, 0, traits, 0, Sort.BOOL, function, 0, NO_TERM))
        return self.index.add(hash)

    def apply(self, kind: Kind, sort: Sort, arguments: cython.pointer[TermId], arity: cython.int) -> TermId:
        """`arguments` must not point into this store."""
        hash = mix(kind, sort)
        for position in range(arity):
            hash = mix(hash, arguments[position])
        term = first_candidate(self.index, hash)
        while term != NO_TERM:
            known = self.terms[term]
            if known.kind == kind and known.sort == sort and known.arity == arity:
                for position in range(arity):
                    if self.arguments[known.first + position] != arguments[position]:
                        break
                else:
                    return term
            term = next_candidate(self.index, term)

        term = self.index.add(hash)
        self.terms.push_back(Term(kind, 0, False, 0, sort, self.arguments.size(), arity, NO_TERM))
        for position in range(arity):
            self.arguments.push_back(arguments[position])
            self.terms[term].traits |= self.terms[arguments[position]].traits
            self.terms[arguments[position]].uses = min(self.terms[arguments[position]].uses + 1, 2)
        self.terms[term].flaws = self.flaws_of(term)
        if self.terms[term].flaws & Flaw.NONLINEAR:
            self.terms[term].traits |= Trait.PRODUCTS
        if kind in (Kind.FORALL, Kind.EXISTS, Kind.CHOICE):
            self.terms[term].traits |= Trait.QUANTIFIERS
        elif kind == Kind.DISTINCT and arity > LONGEST_DISTINCT:
            self.terms[term].traits |= Trait.TOO_MANY_PAIRS
        elif not self.terms[term].flaws and kind < Kind.FORALL:
            constant = self.fold(term)
            self.terms[term].constant = constant
            if constant != NO_TERM:
                self.terms[term].flaws = self.terms[constant].flaws
        return term

    def truncate(self, size: cython.int) -> None:
        """Forgets the terms from id `size` on."""
        while self.terms.size() > size:
            newest = self.terms.back()
            if newest.kind == Kind.NUMBER:
                self.numbers.pop_back()
            elif newest.kind != Kind.SYMBOL:
                self.arguments.resize(newest.first)
            self.terms.pop_back()
        self.index.truncate(size)

    def flaws_of(self, term: TermId) -> cython.int:
        flaws: cython.int = 0
        unknowns: cython.int = 0
        for position in range(self.terms[term].arity):
            flaws |= self.terms[argument(self, term, position)].flaws
            unknowns += not is_constant(self, argument(self, term, position))
        kind = self.terms[term].kind
        if kind == Kind.MULTIPLY and unknowns > 1:
            flaws |= Flaw.NONLINEAR
        if kind in (Kind.DIVIDE, Kind.DIV, Kind.MOD) and not is_constant(self, argument(self, term, 1)):
            flaws |= Flaw.NONLINEAR
        return flaws

    def fold(self, term: TermId) -> TermId:
        kind = self.terms[term].kind
        sort = self.terms[term].sort
        if kind == Kind.ITE:
            condition = self.terms[argument(self, term, 0)].constant
            if condition == NO_TERM:
                return NO_TERM
            return self.terms[argument(self, term, 1 if condition == TRUE_TERM else 2)].constant
        for position in range(self.terms[term].arity):
            if not is_constant(self, argument(self, term, position)):
                return NO_TERM
        if kind in (Kind.DIVIDE, Kind.DIV, Kind.MOD) and Q.is_zero(
            constant_value(self, argument(self, term, 1))
        ):
            return NO_TERM
        if sort == Sort.BOOL:
            return TRUE_TERM if self.fold_predicate(term) else FALSE_TERM
        return self.number(self.fold_function(term), sort)

    def fold_predicate(self, term: TermId) -> cython.bint:
        kind = self.terms[term].kind
        arity = self.terms[term].arity
        if kind == Kind.IS_INT:
            return Q.is_whole(constant_value(self, argument(self, term, 0)))
        if kind in (Kind.EQUAL, Kind.DISTINCT):
            for second in range(arity):
                for first in range(second):
                    if self.order(argument(self, term, first), argument(self, term, second)) == 0:
                        return kind == Kind.EQUAL
            return kind == Kind.DISTINCT
        if kind in (Kind.LESS, Kind.LESS_EQUAL, Kind.GREATER, Kind.GREATER_EQUAL):
            order = self.order(argument(self, term, 0), argument(self, term, 1))
            if order == 0:
                return kind in (Kind.LESS_EQUAL, Kind.GREATER_EQUAL)
            return (order < 0) == (kind in (Kind.LESS, Kind.LESS_EQUAL))
        true_count: cython.int = 0
        for position in range(arity):
            is_premise: cython.bint = kind == Kind.IMPLIES and position < arity - 1
            true_count += (self.terms[argument(self, term, position)].constant == TRUE_TERM) != is_premise
        if kind == Kind.AND:
            return true_count == arity
        if kind == Kind.XOR:
            return true_count % 2 == 1
        return true_count == 0 if kind == Kind.NOT else true_count > 0

    def order(self, first: TermId, second: TermId) -> cython.int:
        if self.terms[first].sort == Sort.BOOL:
            return self.terms[first].constant - self.terms[second].constant
        return Q.compare(constant_value(self, first), constant_value(self, second))

    def fold_function(self, term: TermId) -> Rational:
        kind = self.terms[term].kind
        value = constant_value(self, argument(self, term, 0))
        if kind == Kind.NEGATE:
            return Q.negate(value)
        if kind == Kind.ABS:
            return Q.absolute(value)
        if kind == Kind.TO_INT:
            return Q.whole(Q.floor(value))
        for position in range(1, self.terms[term].arity):
            if Q.bit_length(value) > LARGEST_CONSTANT_BITS:
                break  # the caller flags it
            other = constant_value(self, argument(self, term, position))
            if kind == Kind.ADD:
                value = Q.add(value, other)
            elif kind == Kind.SUBTRACT:
                value = Q.subtract(value, other)
            elif kind == Kind.MULTIPLY:
                value = Q.multiply(value, other)
            elif kind == Kind.DIVIDE:
                value = Q.divide(value, other)
            else:
                remainder = Q.whole(Z.modulo(value.numerator, Z.absolute(other.numerator)))
                value = remainder if kind == Kind.MOD else Q.divide(Q.subtract(value, remainder), other)
        return value

    def mark_numbers(self) -> cython.long:
        for value in self.numbers:
            Q.mark(value)
        return self.numbers.size()
