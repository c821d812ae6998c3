"""Translates terms into the graph of normal forms.

Nested connectives and sums that nothing else uses are opened in place rather than built, so a chain of n
additions or conjunctions costs n steps and one node.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    NO_REF,
    TRUE_REF,
    Ref,
    Shape,
    arity_of,
    complement,
    number,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import Note
from cython.cimports.farkas.solver.formula.linear import LinearBuilder
from cython.cimports.farkas.solver.formula.logic import all_different, choice, conjunction, parity
from cython.cimports.farkas.solver.formula.normalizer import Part, Task
from cython.cimports.farkas.solver.formula.objects import ObjectBuilder
from cython.cimports.farkas.solver.formula.products import ProductBuilder
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.binding import FreeVariables
from cython.cimports.farkas.solver.terms.signature import INTEGER_QUOTIENT, QUOTIENT, REMAINDER, is_object
from cython.cimports.farkas.solver.terms.store import (
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    Trait,
    argument,
    constant_value,
    function_of,
    is_constant,
)
from cython.cimports.libc.limits import INT_MAX

BITS_PER_LEAF = cython.declare(cython.long, 128)
LARGE_SUM_BITS = cython.declare(cython.long, 8192)


class Normalizer:
    def __init__(self, terms: TermStore, linear: LinearBuilder, budget: Budget) -> None:
        self.terms = terms
        self.graph = linear.graph
        self.linear = linear
        self.objects = ObjectBuilder(self.graph, terms.signature)
        self.products = ProductBuilder(linear)
        self.free = FreeVariables(terms)
        self.budget = budget
        self.makes_aliases = True
        self.most_paired = INT_MAX

    def normalize(self, root: TermId) -> Ref:
        """The result means nothing if the budget ran out."""
        if self.refs.size() <= root:
            self.refs.resize(root + 1, NO_REF)
        self.tasks.assign(1, Task(root, -1))
        while not self.tasks.empty():
            if exhausted(self.budget):
                return TRUE_REF
            term, first_part = self.tasks.back().term, self.tasks.back().first_part
            if self.refs[term] != NO_REF:
                self.tasks.pop_back()
            elif first_part < 0:
                first_part = self.parts.size()
                self.tasks.back().first_part = first_part
                self.collect_parts(term)
                for position in range(self.parts.size() - 1, first_part - 1, -1):
                    if self.refs[self.parts[position].term] == NO_REF:
                        self.tasks.push_back(Task(self.parts[position].term, -1))
            else:
                nodes = self.graph.nodes.size()
                self.refs[term] = self.build(term, first_part)
                if self.graph.journal is not None:
                    self.note_link(term, first_part, nodes)
                self.normalized.push_back(term)
                self.parts.resize(first_part)
                collect_garbage()
        return self.refs[root]

    def substitute(
        self, root: TermId, variables: cython.pointer[TermId], values: cython.pointer[vector[Ref]]
    ) -> Ref:
        """Normalizes a term from under a quantifier. Only what has no bound variable is remembered."""
        self.refs.resize(max(self.refs.size(), self.terms.terms.size()), NO_REF)
        kept = self.normalized.size()
        for position in range(values.size()):
            self.refs[variables[position]] = values[0][position]
            self.normalized.push_back(variables[position])
        if self.graph.journal is not None:
            self.note_binding(root, variables, values)
        result = self.normalize(root)
        for position in range(kept, self.normalized.size()):
            term = self.normalized[position]
            if self.terms.terms[term].traits & Trait.BOUND_VARIABLES:
                self.refs[term] = NO_REF
            else:
                self.normalized[kept] = term
                kept += 1
        self.normalized.resize(kept)
        return result

    def note_link(self, term: TermId, first_part: cython.int, first_new_node: cython.int) -> None:
        for position in range(first_part, self.parts.size()):
            self.graph.journal.cite(self.graph.journal.links[self.parts[position].term])
        self.graph.journal.link_term(term, self.refs[term], first_new_node)

    def note_binding(
        self, root: TermId, variables: cython.pointer[TermId], values: cython.pointer[vector[Ref]]
    ) -> None:
        """It stays the journal's `binding` until the next one, or the next batch of assertions."""
        for position in range(values.size()):
            self.graph.journal.cite(variables[position])
            self.graph.journal.cite(values[0][position])
        self.graph.journal.binding = self.graph.journal.record(Note.BINDING, root, TRUE_REF, 0)
        for position in range(values.size()):
            self.graph.journal.link_term(variables[position], values[0][position], INT_MAX)

    def fresh(self, sort: Sort) -> Ref:
        if is_object(sort):
            return self.objects.variable(sort)
        return self.graph.fresh(Shape.PROPOSITION if sort == Sort.BOOL else Shape.UNKNOWN, sort == Sort.INT)

    def forget(self, kept: cython.int) -> None:
        while self.normalized.size() > kept:
            self.refs[self.normalized.back()] = NO_REF
            self.normalized.pop_back()

    def collect_parts(self, term: TermId) -> None:
        if is_constant(self.terms, term):
            return
        kind = self.terms.terms[term].kind
        in_conjunction: cython.bint = kind in (Kind.AND, Kind.OR, Kind.IMPLIES)
        if in_conjunction:
            self.open_conjunct(Part(term, Q.of(1 if kind == Kind.AND else -1)))
        elif kind in (Kind.EQUAL, Kind.LESS, Kind.LESS_EQUAL, Kind.GREATER, Kind.GREATER_EQUAL):
            sign = -1 if kind in (Kind.GREATER, Kind.GREATER_EQUAL) else 1
            self.unopened.push_back(Part(argument(self.terms, term, 1), Q.of(-sign)))
            self.unopened.push_back(Part(argument(self.terms, term, 0), Q.of(sign)))
        elif kind in (Kind.FORALL, Kind.EXISTS):
            self.free.collect(term)
            for variable in self.free.found:
                self.parts.push_back(Part(variable, Q.of(1)))
        elif not self.open_summand(Part(term, Q.of(1))):
            for position in range(self.terms.terms[term].arity):
                self.parts.push_back(Part(argument(self.terms, term, position), Q.of(1)))
        while not self.unopened.empty() and not exhausted(self.budget):
            collect_garbage()
            part = self.unopened.back()
            self.unopened.pop_back()
            if (
                self.terms.terms[part.term].uses > 1
                or self.refs[part.term] != NO_REF
                or is_constant(self.terms, part.term)
                or not (self.open_conjunct(part) if in_conjunction else self.open_summand(part))
            ):
                self.parts.push_back(part)

    def open_conjunct(self, part: Part) -> cython.bint:
        """Replaces a part by its arguments, if it is their conjunction."""
        kind = self.terms.terms[part.term].kind
        arity = self.terms.terms[part.term].arity
        if kind == Kind.NOT:
            self.unopened.push_back(Part(argument(self.terms, part.term, 0), Q.negate(part.factor)))
            return True
        if not (kind == Kind.AND if Q.sign(part.factor) > 0 else kind in (Kind.OR, Kind.IMPLIES)):
            return False
        for position in range(arity - 1, -1, -1):
            factor = Q.of(1) if kind == Kind.IMPLIES and position < arity - 1 else part.factor
            self.unopened.push_back(Part(argument(self.terms, part.term, position), factor))
        return True

    def open_summand(self, part: Part) -> cython.bint:
        """Replaces a part by its arguments, if it is a linear combination of them."""
        kind = self.terms.terms[part.term].kind
        arity = self.terms.terms[part.term].arity
        factor = part.factor
        if kind in (Kind.ADD, Kind.SUBTRACT, Kind.NEGATE, Kind.TO_REAL):
            for position in range(arity - 1, -1, -1):
                negated: cython.bint = kind == Kind.NEGATE or (kind == Kind.SUBTRACT and position > 0)
                term = argument(self.terms, part.term, position)
                self.unopened.push_back(Part(term, Q.negate(factor) if negated else factor))
        elif kind == Kind.MULTIPLY and not self.is_nonlinear_product(part.term):
            unknown = part.term
            for position in range(arity):
                term = argument(self.terms, part.term, position)
                if is_constant(self.terms, term):
                    factor = Q.multiply(factor, constant_value(self.terms, term))
                else:
                    unknown = term
            self.unopened.push_back(Part(unknown, factor))
        elif kind == Kind.DIVIDE and is_constant(self.terms, argument(self.terms, part.term, 1)):
            divisor = constant_value(self.terms, argument(self.terms, part.term, 1))
            if Q.is_zero(divisor):
                return False
            self.unopened.push_back(Part(argument(self.terms, part.term, 0), Q.divide(factor, divisor)))
        else:
            return False
        return True

    def build(self, term: TermId, first_part: cython.int) -> Ref:
        known = self.terms.terms[term]
        if known.kind == Kind.VARIABLE:
            return self.fresh(known.sort)
        if known.kind in (Kind.FORALL, Kind.EXISTS):
            return self.build_quantifier(term, first_part)
        if known.traits and (
            known.kind in (Kind.SYMBOL, Kind.APPLY)
            or is_object(known.sort)
            or is_object(self.terms.terms[argument(self.terms, term, 0)].sort)
        ):
            return self.build_beyond_arithmetic(term)
        if known.sort == Sort.BOOL:
            return self.build_formula(term, first_part)
        return self.stop_growth(self.build_arithmetic(term, first_part), first_part)

    def build_beyond_arithmetic(self, term: TermId) -> Ref:
        known = self.terms.terms[term]
        if known.kind == Kind.SYMBOL:
            return TRUE_REF  # never used
        self.operands.clear()
        for position in range(1 if known.kind == Kind.APPLY else 0, known.arity):
            self.operands.push_back(self.ref_of(term, position))
        operands = self.operands.data()
        if known.kind == Kind.APPLY:
            return self.objects.apply(function_of(self.terms, term), operands)
        if known.kind == Kind.ITE:
            return self.objects.pick(operands[0], operands[1], operands[2])
        if known.kind == Kind.EQUAL:
            return self.objects.same(operands[0], operands[1])
        return self.objects.different(operands, known.arity)

    def build_formula(self, term: TermId, first_part: cython.int) -> Ref:
        if is_constant(self.terms, term):
            return TRUE_REF if self.terms.terms[term].constant == TRUE_TERM else FALSE_REF
        kind = self.terms.terms[term].kind
        if kind == Kind.NOT:
            return complement(self.ref_of(term, 0))
        if kind == Kind.ITE:
            return choice(self.graph, self.ref_of(term, 0), self.ref_of(term, 1), self.ref_of(term, 2))
        if kind == Kind.DISTINCT:
            return self.build_distinct(term)
        if kind in (Kind.AND, Kind.OR, Kind.IMPLIES):
            self.operands.clear()
            for position in range(first_part, self.parts.size()):
                part = self.parts[position]
                self.operands.push_back(self.refs[part.term] ^ (Q.sign(part.factor) < 0))
            return conjunction(self.graph, self.operands.data(), self.operands.size()) ^ (kind != Kind.AND)
        if kind == Kind.XOR or self.terms.terms[argument(self.terms, term, 0)].sort == Sort.BOOL:
            result: Ref = FALSE_REF if kind == Kind.XOR else TRUE_REF
            for position in range(self.terms.terms[term].arity):
                result = parity(self.graph, result, self.ref_of(term, position))
            return result
        self.add_parts(first_part)
        if kind == Kind.IS_INT:
            return self.linear.compare(self.linear.take_floor(), Shape.EQUALS, self.ref_of(term, 0))
        if kind == Kind.EQUAL:
            return self.linear.take_atom(Shape.EQUALS)
        return self.linear.take_atom(Shape.BELOW if kind in (Kind.LESS, Kind.GREATER) else Shape.AT_MOST)

    def build_distinct(self, term: TermId) -> Ref:
        arity = self.terms.terms[term].arity
        if arity > 1 and self.terms.terms[argument(self.terms, term, 0)].sort == Sort.BOOL:
            return parity(self.graph, self.ref_of(term, 0), self.ref_of(term, 1)) if arity == 2 else FALSE_REF
        self.operands.clear()
        if arity > self.most_paired:
            for position in range(arity):
                self.operands.push_back(self.ref_of(term, position))
            return all_different(self.graph, self.operands.data(), arity)
        for second in range(arity):
            for first in range(0 if exhausted(self.budget) else second):
                equal = self.linear.compare(self.ref_of(term, first), Shape.EQUALS, self.ref_of(term, second))
                self.operands.push_back(complement(equal))
        return conjunction(self.graph, self.operands.data(), self.operands.size())

    def build_arithmetic(self, term: TermId, first_part: cython.int) -> Ref:
        if is_constant(self.terms, term):
            return self.linear.constant(constant_value(self.terms, term))
        kind = self.terms.terms[term].kind
        if kind == Kind.ITE:
            return self.linear.selection(self.ref_of(term, 0), self.ref_of(term, 1), self.ref_of(term, 2))
        if kind in (Kind.DIV, Kind.MOD):
            function = REMAINDER if kind == Kind.MOD else INTEGER_QUOTIENT
            return self.products.apply(function, self.ref_of(term, 0), self.ref_of(term, 1))
        if kind == Kind.DIVIDE:
            divisor = argument(self.terms, term, 1)
            if not is_constant(self.terms, divisor) or Q.is_zero(constant_value(self.terms, divisor)):
                return self.products.apply(QUOTIENT, self.ref_of(term, 0), self.ref_of(term, 1))
        if kind == Kind.MULTIPLY and self.is_nonlinear_product(term):
            return self.build_product(term)
        if kind == Kind.ABS:
            value = self.ref_of(term, 0)
            negative = self.linear.bound(value, Shape.BELOW, Q.of(0))
            self.linear.add(value, Q.of(-1))
            return self.linear.selection(negative, self.linear.take_term(), value)
        self.add_parts(first_part)
        return self.linear.take_floor() if kind == Kind.TO_INT else self.linear.take_term()

    def build_product(self, term: TermId) -> Ref:
        product = self.ref_of(term, 0)
        for position in range(1, self.terms.terms[term].arity):
            product = self.products.multiply(product, self.ref_of(term, position))
        return product

    def is_nonlinear_product(self, term: TermId) -> cython.bint:
        unknowns: cython.int = 0
        if self.terms.terms[term].traits & Trait.PRODUCTS:
            for position in range(self.terms.terms[term].arity):
                unknowns += not is_constant(self.terms, argument(self.terms, term, position))
        return unknowns > 1

    def build_quantifier(self, term: TermId, first_part: cython.int) -> Ref:
        self.operands.clear()
        for position in range(first_part, self.parts.size()):
            self.operands.push_back(self.refs[self.parts[position].term])
        return self.graph.labelled(Shape.QUANTIFIER, term, False, self.operands.data(), self.operands.size())

    def stop_growth(self, sum: Ref, first_part: cython.int) -> Ref:
        """Gives a large sum an alias if it was built from a large sum: a chain of them would be quadratic."""
        if self.makes_aliases and self.is_large(sum):
            for position in range(first_part, self.parts.size()):
                if self.is_large(self.refs[self.parts[position].term]):
                    return self.linear.alias(sum)
        return sum

    def is_large(self, ref: Ref) -> cython.bint:
        if shape_of(self.graph, ref) != Shape.SUM:
            return False
        bits: cython.long = 0
        for position in range(arity_of(self.graph, ref)):
            bits += BITS_PER_LEAF + Q.bit_length(number(self.graph, ref, position))
        return bits > LARGE_SUM_BITS

    def mark_numbers(self) -> cython.long:
        for part in self.parts:
            Q.mark(part.factor)
        for part in self.unopened:
            Q.mark(part.factor)
        return self.parts.size() + self.unopened.size()

    def add_parts(self, first_part: cython.int) -> None:
        for position in range(first_part, self.parts.size()):
            self.linear.add(self.refs[self.parts[position].term], self.parts[position].factor)

    def ref_of(self, term: TermId, position: cython.int) -> Ref:
        return self.refs[argument(self.terms, term, position)]
