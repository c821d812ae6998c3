"""Reading over a store, as a quantifier. The array theory makes no terms, but triggers need the reads."""

import cython
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import (
    FunctionKind,
    Sort,
    array_function,
    element_sort,
    index_sort,
)
from cython.cimports.farkas.solver.terms.store import Kind, TermId, TermStore


def read_over_store(terms: TermStore, sort: Sort) -> TermId:
    signature = terms.signature
    array, element = terms.bound_variable(sort), terms.bound_variable(element_sort(signature, sort))
    written = terms.bound_variable(index_sort(signature, sort))
    read = terms.bound_variable(index_sort(signature, sort))
    select = terms.symbol(array_function(signature, sort, FunctionKind.SELECT))
    store = terms.symbol(array_function(signature, sort, FunctionKind.STORE))
    stored = build(terms, Kind.APPLY, sort, [store, array, written, element])
    above = build(terms, Kind.APPLY, element_sort(signature, sort), [select, stored, read])
    below = build(terms, Kind.APPLY, element_sort(signature, sort), [select, array, read])
    cases = [build(terms, Kind.EQUAL, Sort.BOOL, sides) for sides in ([written, read], [above, below])]
    binder = build(terms, Kind.BINDER, Sort.BOOL, [array, element, written, read])
    return build(terms, Kind.FORALL, Sort.BOOL, [binder, build(terms, Kind.OR, Sort.BOOL, cases)])


@cython.cfunc
def build(terms: TermStore, kind: Kind, sort: Sort, arguments: list[int]) -> TermId:
    ids = cython.declare(vector[TermId])
    for term in arguments:
        ids.push_back(term)
    return terms.apply(kind, sort, ids.data(), ids.size())
