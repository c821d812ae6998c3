"""Steps of the rule `symmetry` for the clauses that preprocess/symmetry.py has added."""

import cython
from cython.cimports.farkas.solver.formula.graph import Shape, arity_of, shape_of
from cython.cimports.farkas.solver.formula.journal import EntryId, Note, citation_count, citation_of
from cython.cimports.farkas.solver.proof.builder import joined, relation
from cython.cimports.farkas.solver.proof.premises import Premises
from cython.cimports.farkas.solver.proof.prover.board import say
from cython.cimports.farkas.solver.proof.prover.connectives import open_connective
from cython.cimports.farkas.solver.proof.steps import SYMMETRY, affirmed
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId

from farkas.solver.checker.symmetry import Symmetries
from farkas.solver.proof.errors import ProofFailure


@cython.final
@cython.cclass
class Orders:
    premises: Premises
    symmetries: object  # as the checker sees them, which may be fewer than the graph shows

    def __init__(self, premises: Premises) -> None:
        self.premises = premises
        entries = cython.address(premises.journal.entries)
        assertions = [
            entries[0][at].source for at in range(entries.size()) if entries[0][at].note == Note.ASSERTED
        ]
        self.symmetries = Symmetries(premises.terms, assertions)

    def justify(self, claim: EntryId) -> None:
        premises, journal, names = self.premises, self.premises.journal, self.premises.names
        terms, board, entry = premises.terms, premises.board, journal.entries[claim]
        subject, equations = names.term(entry.source), cython.declare(vector[TermId])
        for position in range(1, citation_count(journal, claim)):
            constant = names.term(~citation_of(journal, claim, position))
            equations.push_back(relation(terms, Kind.EQUAL, subject, constant))
        domain = joined(terms, Kind.OR, Sort.BOOL, cython.address(equations))
        is_single: cython.bint = shape_of(premises.graph, entry.image) == Shape.SAME
        kept = [equations[at] for at in range(1 if is_single else arity_of(premises.graph, entry.image))]
        if not self.symmetries.admits(domain, kept):
            raise ProofFailure("a symmetry does not show in the assertions as they are written")
        say(board, affirmed(domain))
        premise = premises.promise((self.justify_domain, citation_of(journal, claim, 0), domain))
        for each in kept:
            say(board, affirmed(each))
        step = board.steps.add(SYMMETRY, 0, board.claims.data(), len(kept), cython.address(premise), 1)
        board.claims.clear()
        board.add(step)

    def justify_domain(self, fact: EntryId, domain: TermId) -> None:
        open_connective(self.premises.board, domain)
        self.premises.cite(fact)
        self.premises.unfold(self.premises.journal.entries[fact].image)
