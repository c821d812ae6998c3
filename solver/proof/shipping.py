"""A proof as plain data, which `marshal` and `pickle` take, for a store that shares its first terms.

All of its claims must be about terms, as they are in what `Solver.proof` returns.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.proof.steps import Steps, affirmed, claim_of, claimed, claims_of, term_of
from cython.cimports.farkas.solver.sat.literal import is_negated
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.packing import Packer, Unpacker, as_bytes, read_words
from cython.cimports.farkas.solver.terms.store import TermStore

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from farkas.solver.terms.packing import TermParcel

    # The terms, the words that spell the steps, the coefficients, and the places of the values.
    ProofParcel = tuple[TermParcel, bytes, list[int], list[int]]

HEADER_WORDS = cython.declare(cython.int, 4)  # rule, detail and two counts; then the claims and the premises


def pack_steps(terms: TermStore, shared: cython.int, proof: Steps) -> "ProofParcel":
    """The receiver has the first `shared` terms."""
    packer = Packer(terms, shared)
    words = cython.declare(vector[cython.int])
    for index in range(proof.steps.size()):
        step, items = proof.steps[index], claims_of(proof, index)
        words.push_back(step.rule)
        words.push_back(step.detail)
        words.push_back(step.size)
        words.push_back(step.premise_count)
        for position in range(step.size):
            literal = claimed(items[position])
            words.push_back(affirmed(packer.place(term_of(literal))) ^ is_negated(literal))
        for position in range(step.size, step.size + step.premise_count):
            words.push_back(items[position])
    coefficients = [Z.to_python(proof.coefficients[at]) for at in range(proof.coefficients.size())]
    values = [packer.place(proof.values[at]) for at in range(proof.values.size())]
    return packer.parcel(), as_bytes(cython.address(words)), coefficients, values


def unpack_steps(terms: TermStore, parcel: "ProofParcel") -> Steps:
    """The steps keep their numbers."""
    new_terms, data, coefficients, values = parcel
    unpacker, proof = Unpacker(terms, new_terms), Steps()
    words = cython.declare(vector[cython.int])
    read_words(data, cython.address(words))
    at: cython.int = 0
    while at < words.size():
        size, premise_count, items = words[at + 2], words[at + 3], words.data() + at + HEADER_WORDS
        for position in range(size):
            literal = items[position]
            items[position] = claim_of(affirmed(unpacker.term(term_of(literal))) ^ is_negated(literal))
        proof.add(words[at], words[at + 1], items, size, items + size, premise_count)
        at += HEADER_WORDS + size + premise_count
    for coefficient in coefficients:
        proof.coefficients.push_back(Z.from_python(coefficient))
    for place in values:
        proof.values.push_back(unpacker.term(place))
    return proof
