"""The engine's literals as terms. The literal that switches a live scope on is `true`."""

import cython
from cython.cimports.farkas.solver.formula.graph import NO_REF, Shape, is_formula, is_leaf, ref_to
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.pipeline.context import Context
from cython.cimports.farkas.solver.proof.builder import stripped
from cython.cimports.farkas.solver.proof.names import UNNAMED, Names
from cython.cimports.farkas.solver.proof.spelling import Speller
from cython.cimports.farkas.solver.proof.steps import TermLiteral, affirmed
from cython.cimports.farkas.solver.sat.literal import TRUE_LITERAL, Literal, is_negated, variable_of
from cython.cimports.farkas.solver.sat.trail import NO_THEORY
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import TRUE_TERM, TermId
from cython.cimports.farkas.solver.theories.forms import Column, Forms, is_slack, monomial_of, size_of

from farkas.solver.proof.errors import ProofFailure
from farkas.solver.support.loading import load


class Wording:
    def __init__(self, context: Context, names: Names) -> None:
        encoder, graph = context.encoder, context.graph
        self.names = names
        self.theory = context.theory
        self.speller = Speller(names.terms)
        self.words.assign(context.engine.trail.owners.size(), UNNAMED)
        self.formulas.assign(self.words.size(), NO_REF)
        self.leaves.assign(self.theory.forms.definitions.size(), NO_REF)
        self.words[variable_of(TRUE_LITERAL)] = affirmed(TRUE_TERM)
        for scope in context.scopes:
            self.words[variable_of(scope.selector)] = affirmed(TRUE_TERM)
        for index in range(encoder.encoded.size() - 1, -1, -1):
            ref, code = ref_to(encoder.encoded[index]), encoder.codes[encoder.encoded[index]]
            if is_formula(graph, ref):
                self.formulas[variable_of(code)] = ref ^ is_negated(code)
            elif is_leaf(graph, ref):
                self.leaves[code] = ref
        if encoder.routes[Shape.SAME] != cython.NULL:
            route = cython.cast(object, encoder.routes[Shape.SAME])
            self.members = load("farkas.solver.proof.members", "Members")(route, names)
            for literal, distinct in self.members.distinctions.items():
                self.formulas[variable_of(literal)] = distinct

    def literal(self, literal: Literal) -> TermLiteral:
        variable, theory = variable_of(literal), self.theory
        if self.words[variable] != UNNAMED:
            pass
        elif self.formulas[variable] != NO_REF:
            self.words[variable] = self.names.literal(self.formulas[variable])
        elif theory.trail.owners[variable] == theory.index:
            atom = theory.atoms[variable]
            form = self.form(theory.forms, atom.column, cython.NULL)
            shape: Shape = Shape.BELOW if atom.is_strict else Shape.AT_MOST
            self.words[variable] = affirmed(self.speller.compare(form, shape, atom.constant))
        elif theory.trail.owners[variable] != NO_THEORY:
            self.words[variable] = stripped(self.names.terms, affirmed(self.members.atom(variable)))
        else:
            raise ProofFailure("a counter of the encoding has no meaning as a term")
        return self.words[variable] ^ is_negated(literal)

    def unknown(self, column: Column) -> TermId:
        return (
            self.members.unknown(column)
            if self.leaves[column] == NO_REF
            else self.names.term(self.leaves[column])
        )

    def sum(self, sum: Accumulator) -> TermId:
        """Over columns, slacks among them."""
        forms = [self.form(self.theory.forms, summand.key, cython.NULL) for summand in sum.summands]
        for position in range(sum.summands.size()):
            self.speller.add(forms[position], sum.summands[position].coefficient)
        return self.speller.take_sum(sum.constant)

    def form(self, forms: Forms, column: Column, columns: cython.pointer[vector[Column]]) -> TermId:
        """Of the theory's, or of other forms whose variables are these of the theory's columns."""
        if not is_slack(forms, column):
            return self.unknown(column if columns == cython.NULL else columns[0][column])
        for position in range(size_of(forms, column)):
            monomial = monomial_of(forms, column, position)
            self.speller.add(self.form(forms, monomial.column, columns), Q.whole(monomial.coefficient))
        return self.speller.take_sum(Q.of(0))
