"""Breaks the symmetry of constants that the facts treat alike (Déharbe and others).

If a term must equal one of them, and all that it does not mention are still interchangeable, it may as well
equal the first of those. That loses models, so it is sound only if nothing else will be asserted or assumed.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    TRUE_REF,
    Ref,
    Shape,
    arity_of,
    complement,
    is_complemented,
    node_of,
    operand,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import Note, definition_of
from cython.cimports.farkas.solver.formula.logic import conjunction
from cython.cimports.farkas.solver.preprocess.batch import index_of, node_count
from cython.cimports.farkas.solver.preprocess.rewriter import Rewriter
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import vector

MOST_CONSTANTS = 63  # a set of them is one word
MOST_SETS_TRIED = 4


@cython.final
@cython.cclass
class Symmetry(Rewriter):
    def run(self) -> int:
        """Returns how many clauses it added. Only for the first batch."""
        self.journal = None  # the images are not equal to their nodes
        domains: dict[tuple[int, ...], dict[int, int]] = {}  # the facts, by their constants and term
        for fact in self.batch.roots:
            if found := self.domain_clause(fact):
                domains.setdefault(found[1], {})[found[0]] = fact
        added = 0
        for constants in sorted(domains, key=lambda each: -len(domains[each]))[:MOST_SETS_TRIED]:
            swap = {constants[0]: constants[1], constants[1]: constants[0]}
            rotation = dict(zip(constants, constants[1:] + constants[:1], strict=True))
            if self.is_invariant(swap) and self.is_invariant(rotation):  # these two generate all permutations
                added += self.restrict(constants, domains[constants])
        return added

    def domain_clause(self, fact: Ref) -> tuple[int, tuple[int, ...]] | None:
        """The term and the constants of a fact t = c1 or ... or t = cn."""
        if shape_of(self.graph, fact) != Shape.CONJUNCTION or not is_complemented(fact):
            return None
        pairs = []
        for position in range(arity_of(self.graph, fact)):
            equation = complement(operand(self.graph, fact, position))
            if shape_of(self.graph, equation) != Shape.SAME or is_complemented(equation):
                return None
            pairs.append({operand(self.graph, equation, 0), operand(self.graph, equation, 1)})
        common = set.intersection(*pairs)
        constants = tuple(sorted(set.union(*pairs) - common))
        if not common or len(constants) > MOST_CONSTANTS:
            return None
        shapes = {shape_of(self.graph, constant) for constant in constants}
        return (common.pop(), constants) if shapes == {Shape.OBJECT} else None

    def is_invariant(self, permutation: dict[int, int]) -> bool:
        """The graph is hash-consed and its operands are sorted, so equal formulas are one node."""
        self.reset()
        for constant, image in permutation.items():
            self.images[index_of(self.batch, constant)] = image
        facts = {self.batch.roots[position] for position in range(self.batch.roots.size())}
        for fact in self.batch.roots:
            if self.rewrite(fact) not in facts:
                return False
        return not exhausted(self.batch.budget)

    def restrict(self, constants: tuple[int, ...], facts: dict[int, int]) -> int:
        mentions = cython.declare(
            vector[cython.long]
        )  # by index in the batch: a bit for each constant in the node
        mentions.assign(node_count(self.batch), 0)
        for bit, constant in enumerate(constants):
            mentions[index_of(self.batch, constant)] = 1 << bit
        for index in range(mentions.size()):
            ref = ref_to(self.batch.first + index)
            for position in range(arity_of(self.graph, ref)):
                if node_of(operand(self.graph, ref, position)) >= self.batch.first:
                    mentions[index] |= mentions[index_of(self.batch, operand(self.graph, ref, position))]
        unplaced = {term: mentions[index_of(self.batch, term)] for term in facts}
        used, added = 0, 0
        while unplaced:
            term = min([((mentioned & ~used).bit_count(), term) for term, mentioned in unplaced.items()])[1]
            used |= unplaced.pop(term)
            ranks = [1 - (used >> bit & 1) for bit in range(len(constants))]
            used |= used + 1  # and the first of the others
            if used.bit_count() >= len(constants):
                break
            self.operands.clear()
            for bit, constant in enumerate(constants):
                if used >> bit & 1:
                    self.operands.push_back(complement(self.batch.objects.same(term, constant)))
            self.batch.roots.push_back(
                complement(conjunction(self.graph, self.operands.data(), self.operands.size()))
            )
            if self.graph.journal is not None:
                self.note_clause(
                    term, facts[term], [each for _, each in sorted(zip(ranks, constants, strict=True))]
                )
            added += 1
        return added

    def note_clause(self, term: Ref, fact: Ref, constants: list[int]) -> None:
        """The newest root has the first of the constants."""
        journal = self.graph.journal
        if self.batch.roots.back() != TRUE_REF:
            journal.cite_fact(fact)
            for constant in constants:
                journal.cite(definition_of(constant))
            journal.establish(journal.record(Note.ORDERED, term, self.batch.roots.back(), TRUE_REF))
