"""Terms for the engine's literals. An atom is written as in the script, where that says just the same."""

import cython
from cython.cimports.farkas.solver.encode.encoder import Encoder, code_of
from cython.cimports.farkas.solver.formula.normalizer import Normalizer
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.proof.builder import joined, numeral, relation, scaled
from cython.cimports.farkas.solver.proof.linker import Linker
from cython.cimports.farkas.solver.proof.steps import Claim, TermLiteral, affirmed, claimed, term_of
from cython.cimports.farkas.solver.proof.wording import Spelling
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, is_negated, variable_of
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.terms.store import NO_TERM, Kind, Sort, TermId, argument
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic, Atom
from cython.cimports.farkas.solver.theories.forms import is_integer, is_slack, monomial_of, size_of


class Wording:
    def __init__(
        self, encoder: Encoder, theory: Arithmetic, normalizer: Normalizer, linker: Linker, opaque: list[int]
    ) -> None:
        self.terms = normalizer.terms
        self.normalizer = normalizer
        self.theory = theory
        self.leaves.resize(self.theory.forms.definitions.size(), NO_TERM)
        for term in opaque:
            column = code_of(encoder, normalizer.refs[term])
            if column >= 0:
                self.leaves[column] = term
        self.spellings.resize(linker.engine.trail.owners.size(), Spelling(NO_LITERAL, Q.of(1)))
        for variable in range(linker.formulas.size()):
            if linker.formulas[variable] != NO_TERM:
                self.spellings[variable].literal = affirmed(linker.formulas[variable])

    def offer(self, comparison: TermLiteral, literal: Literal) -> None:
        """Proposes a spelling. Over the integers it must not leave the checker any fraction to round."""
        variable = variable_of(literal)
        if self.spellings[variable].literal != NO_LITERAL:
            return
        constant = cython.declare(Rational)
        scale = self.measure(term_of(comparison), cython.address(constant))
        if not is_integer(self.theory.forms, self.theory.atoms[variable].column) or (
            Q.is_one(scale) and Q.is_whole(constant)
        ):
            self.spellings[variable] = Spelling(comparison ^ is_negated(literal), scale)

    def spell(self, claim: Claim) -> TermLiteral:
        if claim < 0:
            return claimed(claim)
        spelling = cython.address(self.spellings[variable_of(claim)])
        if spelling.literal == NO_LITERAL:
            spelling.literal = affirmed(self.normal_form(self.theory.atoms[variable_of(claim)]))
        return spelling.literal ^ is_negated(claim)

    def scale_of(self, claim: Claim) -> Rational:
        constant = cython.declare(Rational)
        if claim < 0:
            return self.measure(term_of(claimed(claim)), cython.address(constant))
        return self.spellings[variable_of(claim)].scale

    def measure(self, comparison: TermId, constant: cython.pointer[Rational]) -> Rational:
        """The common divisor of the coefficients in the difference of its sides. Collects garbage."""
        left = self.normalizer.normalize(argument(self.terms, comparison, 0))
        right = self.normalizer.normalize(argument(self.terms, comparison, 1))
        constant[0] = scale = Q.of(1)
        if not exhausted(self.normalizer.budget):
            self.normalizer.linear.add(left, Q.of(1))
            self.normalizer.linear.add(right, Q.of(-1))
            self.normalizer.linear.sum.settle()
            constant[0] = self.normalizer.linear.sum.constant
            if not self.normalizer.linear.sum.summands.empty():
                scale = Q.absolute(Q.invert(self.normalizer.linear.sum.make_primitive()))
            self.normalizer.linear.sum.clear()
        return scale

    def normal_form(self, atom: Atom) -> TermId:
        sort = Sort.INT if is_integer(self.theory.forms, atom.column) else Sort.REAL
        self.summands.assign(not is_slack(self.theory.forms, atom.column), self.leaves[atom.column])
        for position in range(size_of(self.theory.forms, atom.column)):
            monomial = monomial_of(self.theory.forms, atom.column, position)
            self.summands.push_back(
                scaled(self.terms, self.leaves[monomial.column], Q.whole(monomial.coefficient), sort)
            )
        form = joined(self.terms, Kind.ADD, sort, cython.address(self.summands))
        kind = Kind.LESS if atom.is_strict else Kind.LESS_EQUAL
        return relation(self.terms, kind, form, numeral(self.terms, atom.constant, sort))

    def mark_numbers(self) -> cython.long:
        for spelling in self.spellings:
            Q.mark(spelling.scale)
        return self.spellings.size()
