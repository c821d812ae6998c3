"""A term for each variable of an engine, and back, so that workers need not have encoded a formula alike.

A node is named by a term of the problem that was normalized to it, or else by a small term over its operands'
names. A bound that a theory has made is named by its columns. Whatever rests on a variable that preprocessing
has invented has no name.

Any model of the facts extends to one of the engine's clauses in which each literal has the value of its term.
So a learned clause, put into terms, follows from the facts, and any other engine may learn it too.
"""

import cython
from cython.cimports.farkas.solver.cubes.glossary import Name
from cython.cimports.farkas.solver.encode.encoder import NO_CODE, code_of
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    Ref,
    Shape,
    arity_of,
    is_complemented,
    is_formula,
    is_leaf,
    node_of,
    number,
    offset_of,
    operand,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.pipeline.context import Context
from cython.cimports.farkas.solver.proof.builder import (
    as_real,
    conditional,
    joined,
    numeral,
    relation,
    scaled,
    sort_of,
    unary,
)
from cython.cimports.farkas.solver.proof.steps import TermLiteral, affirmed, term_of
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    Literal,
    Variable,
    is_negated,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId
from cython.cimports.farkas.solver.theories.forms import is_slack, monomial_of, size_of

LARGEST_NAME = cython.declare(cython.int, 64)  # terms; it is spelled out in each parcel that uses it


class Glossary:
    def __init__(self, context: Context, shared: cython.int) -> None:
        self.terms = context.normalizer.terms
        self.shared = shared
        self.context = context
        self.graph = context.graph
        self.encoder = context.encoder
        self.names.assign(self.graph.nodes.size(), Name(NO_LITERAL, 0))
        for term in range(min(shared, context.normalizer.refs.size())):
            ref = context.normalizer.refs[term]
            if ref == NO_REF or shape_of(self.graph, ref) == Shape.TRUTH:
                continue
            if self.names[node_of(ref)].literal == NO_LITERAL:
                self.names[node_of(ref)] = Name(affirmed(term) ^ is_complemented(ref), 0)
            if is_formula(self.graph, ref) and code_of(self.encoder, ref) != NO_CODE:
                self.enter(affirmed(term) ^ is_complemented(ref), code_of(self.encoder, ref))
        for node in range(self.names.size()):
            if self.names[node].literal == NO_LITERAL:
                name = self.name_of(ref_to(node))
                self.names[node] = name
        self.update()

    def update(self) -> None:
        """Catches up with the encoder and the theory."""
        theory, trail = self.context.theory, self.context.engine.trail
        for node in range(self.names.size(), self.graph.nodes.size()):
            name = self.name_of(ref_to(node))
            self.names.push_back(name)
        self.leaves.resize(theory.forms.definitions.size(), NO_REF)
        for position in range(self.encoded, self.encoder.encoded.size()):
            node = self.encoder.encoded[position]
            if is_formula(self.graph, ref_to(node)):
                self.enter(self.names[node].literal, self.encoder.codes[node])
            elif is_leaf(self.graph, ref_to(node)):
                self.leaves[self.encoder.codes[node]] = ref_to(node)
        self.encoded = self.encoder.encoded.size()
        self.words.resize(trail.owners.size(), NO_LITERAL)
        for variable in range(trail.owners.size()):
            if self.words[variable] == NO_LITERAL and trail.owners[variable] == theory.index:
                self.enter(self.word_for_bound(variable), positive(variable))

    def word(self, literal: Literal) -> TermLiteral:
        """NO_LITERAL if it has none."""
        if variable_of(literal) >= self.words.size() or self.words[variable_of(literal)] == NO_LITERAL:
            return NO_LITERAL
        return self.words[variable_of(literal)] ^ is_negated(literal)

    def literal(self, word: TermLiteral) -> Literal:
        """NO_LITERAL if the engine has none."""
        if term_of(word) >= self.literals.size() or self.literals[term_of(word)] == NO_LITERAL:
            return NO_LITERAL
        return self.literals[term_of(word)] ^ is_negated(word)

    def enter(self, word: TermLiteral, literal: Literal) -> None:
        if word == NO_LITERAL:
            return
        self.literals.resize(self.terms.terms.size(), NO_LITERAL)
        self.literals[term_of(word)] = literal ^ is_negated(word)
        self.words.resize(self.context.engine.trail.owners.size(), NO_LITERAL)
        if self.words[variable_of(literal)] == NO_LITERAL:
            self.words[variable_of(literal)] = word ^ is_negated(literal)

    def name_of(self, node: Ref) -> Name:
        """From the names of its operands."""
        terms, shape = self.terms, shape_of(self.graph, node)
        self.start()
        for position in range(arity_of(self.graph, node)):
            if not self.add_part(operand(self.graph, node, position)):
                return Name(NO_LITERAL, 0)
        term: TermId
        if shape == Shape.CONJUNCTION:
            term = joined(terms, Kind.AND, Sort.BOOL, cython.address(self.parts))
        elif shape == Shape.PARITY:
            term = relation(terms, Kind.XOR, self.parts[0], self.parts[1])
        elif shape in (Shape.CHOICE, Shape.SELECTION):
            term = conditional(terms, self.parts[0], self.parts[1], self.parts[2])
        elif shape == Shape.SAME:
            term = relation(terms, Kind.EQUAL, self.parts[0], self.parts[1])
        elif shape == Shape.AT_MOST:
            term = self.comparison(Kind.LESS_EQUAL, self.parts[0], number(self.graph, node, 0))
        elif shape == Shape.BELOW:
            term = self.comparison(Kind.LESS, self.parts[0], number(self.graph, node, 0))
        elif shape == Shape.EQUALS:
            term = self.comparison(Kind.EQUAL, self.parts[0], number(self.graph, node, 0))
        elif shape == Shape.SUM:
            for position in range(self.parts.size()):
                self.factors.push_back(number(self.graph, node, position))
            term = self.sum_of_parts(offset_of(self.graph, node))
        elif shape == Shape.FLOOR:
            term = unary(terms, Kind.TO_INT, Sort.INT, as_real(terms, self.parts[0]))
        elif shape == Shape.ALIAS:
            term = self.parts[0]
        else:
            return Name(NO_LITERAL, 0)
        return Name(affirmed(term), self.size)

    def word_for_bound(self, variable: Variable) -> TermLiteral:
        atom, forms = self.context.theory.atoms[variable], self.context.theory.forms
        self.start()
        if not is_slack(forms, atom.column):
            self.factors.push_back(Q.of(1))
            if not self.add_part(self.leaves[atom.column]):
                return NO_LITERAL
        for position in range(size_of(forms, atom.column)):
            monomial = monomial_of(forms, atom.column, position)
            self.factors.push_back(Q.whole(monomial.coefficient))
            if not self.add_part(self.leaves[monomial.column]):
                return NO_LITERAL
        kind: Kind = Kind.LESS if atom.is_strict else Kind.LESS_EQUAL
        return affirmed(self.comparison(kind, self.sum_of_parts(Q.of(0)), atom.constant))

    def start(self) -> None:
        self.parts.clear()
        self.factors.clear()
        self.size = 0

    def add_part(self, ref: Ref) -> cython.bint:
        """False if the term under construction can have no name."""
        if ref == NO_REF or self.names[node_of(ref)].literal == NO_LITERAL:
            return False
        name = self.names[node_of(ref)]
        term = term_of(name.literal)
        if is_negated(name.literal) != is_complemented(ref):
            term = unary(self.terms, Kind.NOT, Sort.BOOL, term)
        self.parts.push_back(term)
        self.size += 1 + name.size
        return self.size <= LARGEST_NAME

    def sum_of_parts(self, offset: Rational) -> TermId:
        is_integer: cython.bint = Q.is_whole(offset)
        for position in range(self.parts.size()):
            is_integer &= sort_of(self.terms, self.parts[position]) == Sort.INT
            is_integer &= Q.is_whole(self.factors[position])
        sort: Sort = Sort.INT if is_integer else Sort.REAL
        for position in range(self.parts.size()):
            summand = scaled(self.terms, self.parts[position], self.factors[position], sort)
            self.parts[position] = summand
        if self.parts.empty() or not Q.is_zero(offset):
            self.parts.push_back(numeral(self.terms, offset, sort))
        return joined(self.terms, Kind.ADD, sort, cython.address(self.parts))

    def comparison(self, kind: Kind, form: TermId, constant: Rational) -> TermId:
        if not Q.is_whole(constant):
            form = as_real(self.terms, form)
        return relation(self.terms, kind, form, numeral(self.terms, constant, sort_of(self.terms, form)))
