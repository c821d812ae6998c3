"""Between the literals of a cube, which any process can read, and the terms of one store."""

from cython.cimports.farkas.solver.proof.builder import unary
from cython.cimports.farkas.solver.proof.steps import TermLiteral, term_of
from cython.cimports.farkas.solver.sat.literal import is_negated
from cython.cimports.farkas.solver.terms.packing import Packer, Unpacker
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore

from farkas.solver.cubes.messages import Choice


def choice_of(terms: TermStore, shared: int, word: TermLiteral) -> Choice:
    packer = Packer(terms, shared)
    place = packer.place(term_of(word))
    return Choice((packer.parcel(), place), not is_negated(word))


def formula_of(terms: TermStore, choice: Choice) -> TermId:
    parcel, place = choice.atom
    atom = Unpacker(terms, parcel).term(place)
    return atom if choice.holds else unary(terms, Kind.NOT, Sort.BOOL, atom)
