cimport cython

from farkas.solver.formula.graph cimport Graph, NodeId, Ref, Shape
from farkas.solver.formula.objects cimport ObjectBuilder
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.arithmetic cimport Arithmetic

@cython.final
cdef class Features:
    cdef bint only_differences  # every atom, and every branch of a selection, is x - y against a constant
    cdef bint has_integers, has_reals
    cdef bint may_branch  # the simplex has integers
    cdef object denominator  # common to all those constants
    cdef int variables  # in the last batch
    cdef int atoms  # since the last search
    cdef bint suits_other_passes  # most variables have few values, or there are many fixed charges
    cdef bint suits_propagation  # over finite domains
    cdef bint suits_local_search
    cdef bint suits_grid, suits_sequencing  # see `review_atoms`
    cdef bint has_defied_propagation  # once, so it is not tried again

    # Of the present context, as it was given.
    cdef long shapes  # a bit for each, and after those, one for each kind of sort
    cdef bint was_given_integers, was_given_reals, has_objects, has_functions
    cdef bint propagates  # so products are no functions
    cdef long nodes_reviewed  # for `suits_propagation`
    cdef bint needs_refinement  # for quantifiers or nonlinear terms

    # Of the check at hand, once it is encoded.
    cdef long booleans, new_booleans, literals, assumptions
    cdef long loose_variables  # the numeric ones, less half the length of the sums that tie them
    cdef int setbacks  # checks in a row on which generalized DPLL was called in for nothing
    cdef int local_setbacks, proposer_setbacks, rival_setbacks  # likewise

    cdef vector[bint] is_seen  # by node
    cdef vector[Ref] seen
    cdef vector[Ref] unseen

    cdef void note_input(self, ObjectBuilder objects, NodeId first) noexcept
    cdef bint may_be_finite(self) noexcept
    cdef void measure(self, Graph graph, vector[Ref]* roots)
    cdef void review_atoms(self, Arithmetic theory) noexcept
    cdef void forget(self, int kept) noexcept
    cdef void note(self, Graph graph, Ref ref)
    cdef void note_operand(self, Graph graph, Ref term)
    cdef void note_constant(self, Rational constant)

cdef inline bint has_shape(Features features, Shape shape) noexcept:
    return features.shapes >> shape & 1

# Whether the engine's clauses and their atoms say all.
cdef inline bint is_plain_arithmetic(Features features) noexcept:
    return not (features.has_functions or features.propagates or has_shape(features, Shape.DISTINCT))
