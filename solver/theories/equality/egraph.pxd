cimport cython

from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport Hash, HashIndex
from farkas.solver.terms.signature cimport Function, Sort

ctypedef int Member  # a term in the graph
ctypedef int Why  # two members were merged: a true literal, or one of the two below

cdef enum:
    BY_CONGRUENCE = -2
    BY_AXIOM = -3
    NO_MEMBER = -1
    TRUE_MEMBER = 0
    FALSE_MEMBER = 1

cdef struct Entry:
    Function function
    int first  # in `arguments`
    int arity
    Sort sort
    Literal literal  # that stands for a Boolean member, or NO_LITERAL
    Member twin  # equal to it by an axiom, or NO_MEMBER
    Member next  # in the ring of its class
    Member parent  # in the forest of merges, or NO_MEMBER
    Why why  # it is equal to its parent
    int weight  # of its class, if it is the root
    unsigned char is_rigid  # a value or a constructor: it differs from each with another function, or none
    unsigned char is_retired  # congruent to another member, which stands for it

cdef enum Statement:
    EQUATION  # left = right
    TRUTH  # left is true
    DISTINCTION  # the `right` many members from `left` on in `distinguished` differ

cdef struct Atom:
    Statement statement
    int left
    int right
    Literal literal

# An atom as one of its members sees it.
cdef struct Link:
    Member other  # NO_MEMBER in a distinction
    Literal literal

# What the table has under some classes: an application, a false equation, or a member of a true distinction.
cdef struct Filing:
    Member left
    Member right
    Literal literal  # true; NO_LITERAL for an application

# Grounds for a literal or a conflict: two pairs of equal members, and a true literal or NO_LITERAL.
cdef struct Cause:
    Member members[4]
    Literal literal
    int asserted  # how many literals were, at the time

cdef struct Merge:
    Member left
    Member right
    Why why
    Member absorbed  # the root that `left` had
    int weight  # that the other root had

cdef struct Checkpoint:
    int merges, retired, filings, asserted, attached_members, attached_atoms

@cython.final
cdef class EGraph:
    cdef Trail trail
    cdef vector[Entry] entries  # by member
    cdef vector[Member] roots
    cdef vector[Member] arguments
    cdef vector[vector[Member]] uses  # by member: its applications
    cdef vector[vector[Link]] links
    cdef vector[Atom] atoms
    cdef vector[Member] distinguished
    cdef vector[int] atom_numbers  # by Boolean variable
    cdef vector[Cause] causes  # likewise
    cdef vector[int] places  # likewise: in `asserted`
    cdef Cause conflict

    cdef HashIndex table
    cdef vector[Filing] filings
    cdef vector[Merge] merges
    cdef vector[Merge] pending
    cdef vector[Member] retired
    cdef vector[Literal] asserted
    cdef int attached_members, attached_atoms
    cdef vector[Checkpoint] checkpoints
    cdef long work, implied

    cdef Member add_member(self, Function function, Sort sort, Member* arguments, int arity) noexcept nogil
    cdef void add_atom(self, Atom atom) noexcept nogil
    cdef void forget(self, int members, int atoms) noexcept nogil
    # False means: see `conflict`.
    cdef bint attach(self) noexcept nogil
    cdef bint assert_literal(self, Literal literal) noexcept nogil
    cdef int checkpoint(self) noexcept nogil
    cdef void backtrack(self, int checkpoint) noexcept nogil

    cdef bint close(self) noexcept nogil
    cdef bint merge(self, Member left, Member right, Why why) noexcept nogil
    cdef void reroot(self, Member member) noexcept nogil
    cdef bint revisit(self, Member member) noexcept nogil
    cdef void file_application(self, Member member) noexcept nogil
    cdef bint file_distinguished(self, Member member, Literal literal) noexcept nogil
    cdef bint separate(self, Member left, Member right, Literal literal) noexcept nogil
    cdef void judge(self, Member member, Link link) noexcept nogil
    cdef int find_inequation(self, Member left, Member right) noexcept nogil
    cdef void file(self, Hash hash, Filing filing) noexcept nogil
    cdef void imply(self, Literal literal, Cause cause) noexcept nogil
    cdef bint fail(self, Cause cause) noexcept nogil

cdef inline Member argument_of(EGraph egraph, Member member, int position) noexcept nogil:
    return egraph.arguments[egraph.entries[member].first + position]

cdef inline bint is_attached(EGraph egraph) noexcept nogil:
    return egraph.attached_members == egraph.entries.size() and egraph.attached_atoms == egraph.atoms.size()

cdef inline Cause cause_of(Member a, Member b, Member c, Member d, Literal literal) noexcept nogil:
    cdef Cause cause
    cause.members[0], cause.members[1], cause.members[2], cause.members[3] = a, b, c, d
    cause.literal = literal
    return cause
