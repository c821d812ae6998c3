cimport cython

from farkas.solver.numbers cimport integer as Z
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal, positive, variable_of
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.forms cimport NO_COLUMN, Column, Forms, Monomial, is_slack, monomial_of, size_of


ctypedef int Vertex  # a Boolean variable, or `column_vertex` of a column

@cython.final
cdef class Snapshot:
    cdef Arithmetic theory
    cdef int variables
    cdef int columns
    cdef vector[Literal] literals
    cdef vector[int] starts  # by clause, and one more: where it lies in `literals`
    cdef int facts  # how many clauses hold for good; the rest are units, one for each assumption
    cdef vector[bint] is_assumed  # by variable

    cdef void add_fact(self, Engine engine, Literal* literals, int size) noexcept nogil
    cdef void add_unit(self, Literal literal) noexcept nogil

cdef inline int clause_count(Snapshot snapshot) noexcept nogil:
    return snapshot.starts.size() - 1

# NO_COLUMN unless the literal is an atom.
cdef inline Column column_of(Snapshot snapshot, Literal literal) noexcept nogil:
    if variable_of(literal) >= snapshot.theory.atoms.size():
        return NO_COLUMN
    return snapshot.theory.atoms[variable_of(literal)].column

cdef inline Vertex column_vertex(Snapshot snapshot, Column column) noexcept nogil:
    return snapshot.variables + column

# Whether the search gives it a value: atoms and slacks only follow from those that it does.
cdef inline bint is_unknown(Snapshot snapshot, Vertex vertex) noexcept nogil:
    if vertex < snapshot.variables:
        return column_of(snapshot, positive(vertex)) == NO_COLUMN
    return not is_slack(snapshot.theory.forms, vertex - snapshot.variables)

# Any column as a sum: a variable is its own only term.
cdef inline int term_count(Forms forms, Column column) noexcept nogil:
    return max(size_of(forms, column), 1)

cdef inline Monomial term_of(Forms forms, Column column, int position) noexcept nogil:
    return monomial_of(forms, column, position) if is_slack(forms, column) else Monomial(column, Z.of(1))
