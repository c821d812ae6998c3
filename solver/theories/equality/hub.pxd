cimport cython

from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.theory cimport Theory
from farkas.solver.settings cimport EqualitySettings
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.terms.signature cimport NO_FUNCTION, Function, FunctionKind, Signature, Sort
from farkas.solver.theories.equality.egraph cimport Atom, EGraph, Member
from farkas.solver.theories.equality.explainer cimport Explainer, Step
from farkas.solver.theories.equality.sharing cimport Sharing, Sides
from farkas.solver.theories.equality.tally cimport StepTally

cdef struct HubScope:
    int members
    int atoms

@cython.final
cdef class Hub(Theory):
    cdef Signature signature
    cdef EqualitySettings settings
    cdef Budget budget
    cdef Statistics statistics
    cdef EGraph egraph
    cdef Explainer explainer
    cdef Sharing sharing
    cdef StepTally tally
    cdef HashIndex applications  # an entry for each member, by its very arguments
    cdef HashIndex equations  # an entry for each atom
    cdef vector[Sides] sides  # by atom; NO_LITERAL unless it is an equation of numbers
    cdef vector[bint] is_proposed  # by atom: to be tried as true
    cdef vector[HubScope] scopes
    cdef int announced  # how many merges the arithmetic has been told of
    cdef vector[Literal] clause  # the lemma under way
    cdef HashIndex meanings  # of `compared`, by the keys of their arguments
    cdef vector[Member] compared
    cdef long shortcut_credit, conflicts_credited
    cdef long shortcuts, proposals

    # Members. A bare one that is numeric still needs its sum.
    cdef Member bare_member(self, Function function, Sort sort, Member* arguments) noexcept nogil
    cdef Member fresh(self, Sort sort) noexcept nogil
    cdef Member apply(self, Function function, Member* arguments) noexcept nogil
    cdef void define(self, Function function, Member* arguments, Member twin) noexcept nogil
    cdef void give_variable(self, Member member) noexcept nogil

    # Atoms and lemmas.
    cdef Literal equation(self, Member left, Member right) noexcept nogil
    cdef Literal demand(self, Member left, Member right) noexcept nogil
    cdef void propose(self, Member left, Member right) noexcept nogil
    cdef Literal distinction(self, vector[Member]* members) noexcept nogil
    cdef void begin_lemma(self) noexcept nogil
    cdef void end_lemma(self, bint is_axiom) noexcept nogil
    cdef void add_axiom(self, Literal first, Literal second, Literal third) noexcept nogil

    cdef Literal new_atom(self, Atom atom, Sides sides) noexcept nogil
    cdef bint report_conflict(self) noexcept nogil
    cdef bint announce(self, Member left, Member right) noexcept nogil
    cdef void learn_shortcuts(self) noexcept nogil
    cdef void add_shortcut(self, Step step) noexcept nogil
    cdef bint reconcile(self) noexcept nogil
    cdef Member first_with_meaning(self, Member application) noexcept nogil

cdef inline bint applies(Hub hub, Member member, FunctionKind kind) noexcept nogil:
    cdef Function function = hub.egraph.entries[member].function
    return function != NO_FUNCTION and hub.signature.functions[function].kind == kind

cdef inline int sort_of(Hub hub, Member member) noexcept nogil:
    return hub.egraph.entries[member].sort

# Within `complete`: members are equal in the model just if their keys are. Arrays may be equal all the same.
cdef inline Member key_of(Hub hub, Member member) noexcept nogil:
    return hub.sharing.keys[member]
