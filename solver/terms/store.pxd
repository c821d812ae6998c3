cimport cython

from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex
from farkas.solver.terms.signature cimport Function, Signature, Sort

ctypedef int TermId

cdef enum:
    NO_TERM = -1
    TRUE_TERM = 0
    FALSE_TERM = 1
    LARGEST_CONSTANT_BITS = 1 << 22
    LONGEST_DISTINCT = 3000

cdef enum Kind:
    TRUE
    FALSE
    NUMBER
    VARIABLE  # of any sort
    SYMBOL  # a function, as the first argument of APPLY
    # Any number of arguments.
    APPLY
    AND
    OR
    IMPLIES  # associates to the right
    XOR
    DISTINCT
    ADD
    SUBTRACT  # two or more
    MULTIPLY
    # Three.
    ITE
    # Two: the reader unfolds chains.
    EQUAL
    LESS
    LESS_EQUAL
    GREATER
    GREATER_EQUAL
    DIVIDE
    DIV
    MOD
    # One.
    NOT
    NEGATE
    ABS
    TO_REAL
    TO_INT
    IS_INT
    # A quantifier's arguments are its BINDER, its body, and then any PATTERNs.
    FORALL
    EXISTS
    BINDER  # of BOUND variables
    PATTERN  # of the terms that must all match
    BOUND  # each binder of the script has variables of its own
    CHOICE  # in proofs alone: a BINDER of one variable, and a formula that it satisfies if any value does

# What a term has in it or below it, beyond quantifier-free linear arithmetic.
cdef enum Trait:
    FUNCTIONS = 1  # or sorts other than Bool, Int and Real
    QUANTIFIERS = 2
    BOUND_VARIABLES = 4  # free in it or not
    STAND_INS = 8  # uninterpreted, in the place of a theory that farkas lacks; so no model counts
    PRODUCTS = 16  # as Flaw.NONLINEAR
    TOO_MANY_PAIRS = 32  # for a proof: a distinct of more than LONGEST_DISTINCT terms

# Why no model or proof may be had for a term; inherited from its arguments. The solver takes only NONLINEAR.
cdef enum Flaw:
    NONLINEAR = 1  # a product of two unknowns, or a division by one
    OVERSIZED = 2  # a constant beyond LARGEST_CONSTANT_BITS

cdef struct Term:
    unsigned char kind
    unsigned char flaws
    unsigned char traits
    unsigned char uses  # as an argument: 0, 1, or 2 for more
    Sort sort
    int first  # in `arguments`; for a NUMBER, in `numbers`; for a SYMBOL, the function
    int arity
    TermId constant  # the NUMBER, TRUE or FALSE that it folds to, or NO_TERM

@cython.final
cdef class TermStore(NumberOwner):
    cdef readonly Signature signature
    cdef vector[Term] terms
    cdef vector[TermId] arguments
    cdef vector[Rational] numbers
    cdef HashIndex index
    cdef readonly dict quantifier_notes  # by a binder's first variable: its :qid, and its :weight

    cpdef TermId variable(self, Sort sort) noexcept
    cpdef TermId bound_variable(self, Sort sort) noexcept
    cdef TermId number(self, Rational value, Sort sort) noexcept nogil
    cdef TermId symbol(self, Function function) noexcept nogil
    cdef TermId apply(self, Kind kind, Sort sort, TermId* arguments, int arity) noexcept nogil
    cpdef void truncate(self, int size) noexcept

    cdef int flaws_of(self, TermId term) noexcept nogil
    cdef TermId fold(self, TermId term) noexcept nogil
    cdef bint fold_predicate(self, TermId term) noexcept nogil
    cdef int order(self, TermId first, TermId second) noexcept nogil
    cdef Rational fold_function(self, TermId term) noexcept nogil

cdef inline TermId argument(TermStore store, TermId term, int position) noexcept nogil:
    return store.arguments[store.terms[term].first + position]

cdef inline Function function_of(TermStore store, TermId application) noexcept nogil:
    return store.terms[argument(store, application, 0)].first

cdef inline bint is_constant(TermStore store, TermId term) noexcept nogil:
    return store.terms[term].constant != NO_TERM

# The value of an arithmetic term that `is_constant`.
cdef inline Rational constant_value(TermStore store, TermId term) noexcept nogil:
    return store.numbers[store.terms[store.terms[term].constant].first]
