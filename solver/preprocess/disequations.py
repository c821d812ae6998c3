"""Finds a `distinct` that was written pair by pair, as x != y + k, or as x < y or x > y."""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    TRUE_REF,
    Graph,
    Ref,
    coefficient_at,
    leaf_at,
    leaf_count,
    number,
    operand,
)
from cython.cimports.farkas.solver.formula.journal import EntryId, Note, definition_of
from cython.cimports.farkas.solver.formula.logic import all_different, excluded_point
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.support.containers import vector

from farkas.solver.preprocess.cliques import find_cliques


def gather_disequations(batch: Batch, smallest: cython.int) -> int:
    """Replaces the facts that make up one of so many terms or more. Returns how many it found."""
    graph, linear = batch.graph, batch.linear
    edges = {}
    for position in range(batch.roots.size()):
        if (edge := edge_of(graph, batch.roots[position])) is not None:
            edges[position] = edge
    if 2 * len(edges) < smallest * (smallest - 1):
        return 0
    cliques, covered = find_cliques(list(edges.values()), smallest)
    kept = [
        batch.roots[position] for position in range(batch.roots.size()) if edges.get(position) not in covered
    ]
    if graph.journal is not None:
        for position in edges:
            graph.journal.cite_fact(batch.roots[position])
            graph.journal.cite(definition_of(batch.roots[position]))
        pairs: EntryId = graph.journal.claim(Note.GROUP, TRUE_REF)
    batch.roots.clear()
    for fact in kept:
        batch.roots.push_back(fact)
    terms = cython.declare(vector[Ref])
    for clique in cliques:
        terms.clear()
        for leaf, offset in clique:
            linear.add(leaf, Q.of(1))
            linear.add_constant(Q.from_python(offset))
            terms.push_back(linear.take_term())
        if graph.journal is not None:
            graph.journal.cite(pairs)
        batch.add_fact(all_different(graph, terms.data(), terms.size()))
    return len(cliques)


@cython.cfunc
def edge_of(graph: Graph, fact: Ref) -> object:
    atom = excluded_point(graph, fact)
    if atom == NO_REF:
        return None
    form = operand(graph, atom, 0)
    if leaf_count(graph, form) != 2 or not Q.is_zero(
        Q.add(coefficient_at(graph, form, 0), coefficient_at(graph, form, 1))
    ):
        return None
    return leaf_at(graph, form, 0), leaf_at(graph, form, 1), Q.to_python(number(graph, atom, 0))
