cimport cython

from farkas.solver.formula.journal cimport Journal
from farkas.solver.numbers cimport rational as Q
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex


ctypedef int NodeId
ctypedef int Ref  # twice the node, plus one for the negation of a formula

cdef enum:
    TRUE_REF = 0
    FALSE_REF = 1
    NO_REF = -1

cdef enum Shape:
    # Formulas.
    TRUTH
    PROPOSITION
    QUANTIFIER  # labelled with its term; its operands are the values of the variables bound around it
    CONJUNCTION  # two or more operands, sorted
    PARITY  # exclusive or of two plain operands
    CHOICE  # if-then-else with a plain condition and a plain first branch
    SAME  # two objects, sorted
    DIFFERENT  # many objects, sorted
    PREDICATE  # this, COMPOUND and APPLICATION apply the function that is their label
    DISTINCT  # many numbers, sorted
    # Atoms compare their operand, a form, with their number. A form is a leaf, or a SUM without a constant
    # whose coefficients are whole and coprime, the first positive.
    AT_MOST
    BELOW  # never over integers
    EQUALS
    # Objects: the values of the other sorts.
    OBJECT  # a variable, labelled with its sort
    PICK  # if-then-else, likewise
    COMPOUND
    # Arithmetic. All but SUM are leaves.
    SUM  # sorted leaves; their coefficients and then the constant are its numbers
    UNKNOWN
    APPLICATION
    SELECTION  # if-then-else; its numbers are its least and greatest value, if it has both
    FLOOR
    ALIAS  # equal to its operand, a sum too large to copy into every term that uses it
    QUOTIENT_BY_ZERO  # the unspecified functions (/ x 0), (div x 0) and (mod x 0)
    DIV_BY_ZERO
    MOD_BY_ZERO
    SHAPES

cdef struct Node:
    unsigned char shape
    unsigned char is_integer
    int label
    int arity
    int first_operand
    int number_count
    int first_number

@cython.final
cdef class Graph(NumberOwner):
    cdef vector[Node] nodes
    cdef vector[Ref] operands
    cdef vector[Rational] numbers
    cdef HashIndex index
    cdef Journal journal  # None unless a proof is wanted

    cdef Ref fresh(self, Shape shape, bint is_integer) noexcept nogil
    cdef Ref intern(
        self, Shape shape, bint is_integer, Ref* operands, int arity, Rational* numbers, int number_count
    ) noexcept nogil
    cdef Ref labelled(self, Shape shape, int label, bint is_integer, Ref* operands, int arity) noexcept nogil
    cdef void truncate(self, int size) noexcept nogil
    cdef void count_uses(self, vector[Ref]* roots, NodeId first, vector[int]* uses) noexcept nogil

cdef inline NodeId node_of(Ref ref) noexcept nogil:
    return ref >> 1

cdef inline Ref ref_to(NodeId node) noexcept nogil:
    return node << 1

cdef inline Ref complement(Ref ref) noexcept nogil:
    return ref ^ 1

cdef inline bint is_complemented(Ref ref) noexcept nogil:
    return ref & 1

cdef inline Ref plain(Ref ref) noexcept nogil:
    return ref & ~1

cdef inline Shape shape_of(Graph graph, Ref ref) noexcept nogil:
    return <Shape>graph.nodes[node_of(ref)].shape

cdef inline bint is_atom(Graph graph, Ref ref) noexcept nogil:
    return AT_MOST <= shape_of(graph, ref) <= EQUALS

cdef inline bint is_formula(Graph graph, Ref ref) noexcept nogil:
    return shape_of(graph, ref) <= EQUALS

cdef inline bint is_number(Graph graph, Ref ref) noexcept nogil:
    return shape_of(graph, ref) >= SUM

cdef inline bint is_leaf(Graph graph, Ref ref) noexcept nogil:
    return shape_of(graph, ref) > SUM

cdef inline bint is_integral(Graph graph, Ref ref) noexcept nogil:
    return graph.nodes[node_of(ref)].is_integer

cdef inline int label_of(Graph graph, Ref ref) noexcept nogil:
    return graph.nodes[node_of(ref)].label

cdef inline int arity_of(Graph graph, Ref ref) noexcept nogil:
    return graph.nodes[node_of(ref)].arity

cdef inline Ref operand(Graph graph, Ref ref, int position) noexcept nogil:
    return graph.operands[graph.nodes[node_of(ref)].first_operand + position]

cdef inline Rational number(Graph graph, Ref ref, int position) noexcept nogil:
    return graph.numbers[graph.nodes[node_of(ref)].first_number + position]

cdef inline bint has_range(Graph graph, Ref leaf) noexcept nogil:
    return graph.nodes[node_of(leaf)].number_count > 0

# Any arithmetic node, read as a sum.
cdef inline int leaf_count(Graph graph, Ref term) noexcept nogil:
    return arity_of(graph, term) if shape_of(graph, term) == SUM else 1

cdef inline Ref leaf_at(Graph graph, Ref term, int position) noexcept nogil:
    return operand(graph, term, position) if shape_of(graph, term) == SUM else term

cdef inline Rational coefficient_at(Graph graph, Ref term, int position) noexcept nogil:
    return number(graph, term, position) if shape_of(graph, term) == SUM else Q.of(1)

cdef inline Rational offset_of(Graph graph, Ref term) noexcept nogil:
    return number(graph, term, arity_of(graph, term)) if shape_of(graph, term) == SUM else Q.of(0)
