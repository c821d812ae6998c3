cimport cython

from farkas.solver.support.containers cimport vector

ctypedef int Function

# The sorts of a script follow these three.
cdef enum Sort:
    BOOL
    INT
    REAL
    LAST_SORT = 0x7FFFFFFF

cdef enum:
    INFINITE = 0  # as the size of a sort
    HUGE = 1 << 30  # stands for every finite size from here on

cdef enum:
    NO_FUNCTION = -1
    NO_FAMILY = -1
    ARRAY_FAMILY = 0  # the reader numbers the others

# The first functions stand for nonlinear operators. To the theories they are uninterpreted.
cdef enum:
    INTEGER_PRODUCT
    REAL_PRODUCT
    QUOTIENT
    INTEGER_QUOTIENT
    REMAINDER
    OPERATORS

cdef enum SortKind:
    BASIC
    DECLARED
    ARRAY
    DATATYPE

cdef enum FunctionKind:
    SELECT  # the three functions of an array sort are numbered in this order
    STORE
    CONSTANT_ARRAY
    CONSTRUCTOR  # followed by its tester, then its selectors, then the datatype's next constructor
    TESTER
    SELECTOR
    UNINTERPRETED

cdef struct SortEntry:
    SortKind kind
    int size
    int rank  # above that of each sort that its values hold, but for datatypes that also hold it
    int kinds  # a bit for its own kind, and for that of each sort that its values hold
    Function first_function  # of an array sort or a datatype
    int constructors
    int family  # the same for all instances of a parametric sort
    Function simplest  # a constructor; if each datatype in its fields takes its own, the value is finite

cdef struct FunctionEntry:
    FunctionKind kind
    Sort sort
    int arity
    int first_argument  # in `argument_sorts`
    Function constructor  # that a tester or a selector belongs to

@cython.final
cdef class Signature:
    cdef vector[SortEntry] sorts
    cdef vector[FunctionEntry] functions
    cdef vector[Sort] argument_sorts
    cdef readonly list sort_names  # as a script writes them
    cdef readonly list function_names  # without quotes; a tester has that of its constructor
    cdef readonly list sort_arguments  # by sort: a tuple, such as an array's index and element
    cdef dict instances  # by family and arguments

    cpdef truncate(self, int sorts, int functions)

    cdef int count_values(self, Sort sort) except -1

cdef inline bint is_numeric(Sort sort) noexcept nogil:
    return sort == INT or sort == REAL

# Neither a formula nor a number.
cdef inline bint is_object(Sort sort) noexcept nogil:
    return sort > REAL

cdef inline Sort argument_sort(Signature signature, Function function, int position) noexcept nogil:
    return signature.argument_sorts[signature.functions[function].first_argument + position]

cdef inline Function array_function(Signature signature, Sort array, FunctionKind kind) noexcept nogil:
    return signature.sorts[<int>array].first_function + <int>kind

cdef inline Sort index_sort(Signature signature, Sort array) noexcept nogil:
    return argument_sort(signature, array_function(signature, array, SELECT), 1)

cdef inline Sort element_sort(Signature signature, Sort array) noexcept nogil:
    return signature.functions[array_function(signature, array, SELECT)].sort

cdef inline Function selector_of(Function constructor, int position) noexcept nogil:
    return constructor + 2 + position

cdef inline Function next_constructor(Signature signature, Function constructor) noexcept nogil:
    return selector_of(constructor, signature.functions[constructor].arity)
