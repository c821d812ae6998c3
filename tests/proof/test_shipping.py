"""Terms and proofs on their way from one store to another."""

import marshal
import pickle

import pytest

from farkas.frontend.formats import proofs
from farkas.parser.reader import Reader
from farkas.solver.proof.shipping import pack_steps, unpack_steps
from farkas.solver.settings import Settings
from farkas.solver.solver import Solver
from farkas.solver.support.budget import Budget
from farkas.solver.terms.packing import Packer, Unpacker, pack_store, unpack_store
from tests.parser.reading import chunked

BIG = 10**30 + 57
INTEGERS = f"""(declare-const x Int)(declare-const y Int)(declare-const p Bool)
    (assert (or p (= (* {BIG} x) (+ (* {3 * BIG} y) 1))))(assert (=> p (< (abs (div x 3)) (- 2 3))))"""
THEORIES = """(declare-sort U 0)(declare-datatype L ((nil) (cons (head U) (tail L))))
    (declare-fun f (L Real) (Array Int U))(declare-const u U)
    (assert (forall ((l L) (i Int)) (= (select (f (cons u l) (/ 1 3)) i) (head l))))"""


def read(script):
    """The reader, and the assertions."""
    reader = Reader(chunked(script.encode(), 1 << 16))
    return reader, [command[1] for command in iter(reader.read, None) if command[0] == "assert"]


def spelled(terms, term):
    """With the sort of a variable for its name."""
    kind, sort, arguments = terms.describe(term)
    return kind, sort, [spelled(terms, argument) for argument in arguments]


@pytest.mark.parametrize("script", [INTEGERS, THEORIES])
def test_a_copy_of_a_store_has_the_same_terms_and_signature(script):
    terms = read(script)[0].terms
    copy = unpack_store(pickle.loads(pickle.dumps(pack_store(terms))))
    assert [copy.describe(term) for term in range(len(copy))] == [
        terms.describe(t) for t in range(len(terms))
    ]
    assert pack_store(copy) == pack_store(terms)


def test_terms_that_are_not_shared_arrive_with_fresh_bound_variables():
    reader, [formula] = read(THEORIES)
    other = read(THEORIES.partition("(assert")[0])[0].terms
    packer = Packer(reader.terms, len(other))
    place = packer.place(formula)
    first, second = (Unpacker(other, packer.parcel()).term(place) for _ in range(2))
    assert first != second
    assert spelled(other, first) == spelled(other, second) == spelled(reader.terms, formula)


def test_a_term_gives_the_same_parcel_from_any_store():
    declarations, formula = "(declare-const x Int)(declare-const y Int)", "(assert (< (+ (* 2 x) (- y)) 7))"
    shared, parcels = len(read(declarations)[0].terms), set()
    for earlier in ("", "(assert (> 7 (- y) 5))"):
        reader, assertions = read(declarations + earlier + formula)
        packer = Packer(reader.terms, shared)
        parcels.add((packer.place(assertions[-1]), packer.parcel()))
    assert len(parcels) == 1


def test_a_proof_reads_the_same_in_another_store():
    (sender, assertions), (receiver, _) = read(INTEGERS), read(INTEGERS)
    shared, settings = len(sender.terms), Settings()
    settings.set("produce-proofs", True)
    solver = Solver(sender.terms, settings, Budget())
    for assertion in assertions:
        solver.add(assertion)
    assert solver.check([]) == "unsat"
    steps = solver.proof()
    assert len(sender.terms) > shared
    receiver.terms.variable(0)  # so that the new terms get other ids
    parcel = marshal.loads(marshal.dumps(pack_steps(sender.terms, shared, steps)))
    text = proofs.commands(receiver, unpack_steps(receiver.terms, parcel))
    assert b"la_generic" in text and text == proofs.commands(sender, steps)
