cimport cython

from farkas.solver.encode.witness cimport Witness
from farkas.solver.formula.graph cimport Graph, NodeId, Ref, node_of
from farkas.solver.formula.journal cimport Citation
from farkas.solver.formula.model cimport Model
from farkas.solver.preprocess.batch cimport Batch
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector


cdef enum:
    NO_CODE = -1

cdef class Encoder

cdef class Route:
    cdef Literal atom(self, Encoder encoder, Ref atom) noexcept nogil
    cdef bint is_compound(self, Encoder encoder, Ref atom) noexcept nogil
    cdef void require(self, Encoder encoder, Ref atom, Literal guard) noexcept nogil
    cdef void define(self, Encoder encoder, Ref term) noexcept nogil
    cdef bint settle(self, Encoder encoder) noexcept nogil
    cdef void pop_scope(self) noexcept nogil
    cdef void forget(self, Encoder encoder, Ref ref) noexcept nogil
    cdef void read(self, Encoder encoder, Witness witness, Model model)

@cython.final
cdef class Encoder:
    cdef Batch batch
    cdef Graph graph
    cdef Engine engine
    cdef list open_routes
    cdef vector[void*] routes  # by shape, or NULL
    cdef vector[int] codes  # by node: a formula's literal, what its route calls a term, or NO_CODE
    cdef vector[NodeId] encoded  # the nodes that have a code, oldest first
    cdef int settled  # how many of them the routes have settled
    cdef vector[bint] is_defined  # by literal: clauses say that it implies its formula
    cdef vector[Ref] defined  # those formulas, oldest first
    cdef vector[Ref] undefined  # formulas and terms whose clauses are still to come
    cdef vector[Literal] clause
    cdef vector[Ref] facts  # of the open scopes
    cdef vector[Ref] assumable  # by literal, for those that a check may assume: its formula
    cdef int selectors  # how many of the engine's assumptions switch scopes on; they come first

    cdef void open_route(self, Route route, long shapes)
    cdef void justify(self, Citation grounds) noexcept nogil
    cdef void require(self, Ref formula, Literal guard) noexcept nogil
    cdef Literal literal(self, Ref formula) noexcept nogil
    cdef void finish(self) noexcept nogil
    cdef void settle(self)
    cdef void forget(self, int encoded, int defined)
    cdef void read_model(self, Witness witness, Model model)

    # For routes.
    cdef void add(self, Literal first, Literal second, Literal third) noexcept nogil
    cdef void set_code(self, Ref ref, int code) noexcept nogil

    cdef bint is_inlined(self, Ref conjunct) noexcept nogil

cdef inline int code_of(Encoder encoder, Ref ref) noexcept nogil:
    return encoder.codes[node_of(ref)] if node_of(ref) < encoder.codes.size() else NO_CODE
