cimport cython

from parser.driver cimport Item
from parser.names cimport NameId, Names
from solver.support.containers cimport vector
from solver.terms.store cimport Sort, TermStore

# Wherever a term or a sort goes, a negative feature from unsupported.py may go instead.
cdef enum Role:
    OPERATOR  # value: its row in operators.py
    CONSTANT  # declared; value: its variable
    FUNCTION  # declared with arguments; value: its sort
    DEFINITION  # value: its body
    LABEL  # given by :named; value: the term
    SORT  # value: a Sort, or FIRST_SORT_PARAMETER plus the position of the argument that it stands for

cdef enum:
    FIRST_SORT_PARAMETER = 3

cdef struct Declaration:
    NameId name
    Role role
    int value
    int arity
    int first_sort  # of its arguments, in `signatures`
    int shadowed

cdef struct Local:
    NameId name
    int value
    int shadowed

@cython.final
cdef class Symbols:
    cdef Names names
    cdef TermStore terms
    cdef vector[Declaration] declarations
    cdef vector[int] signatures
    cdef vector[Local] locals
    cdef int yielding  # the declarations before this one are built in, but a script may reuse their names

    cdef int declare(self, Item symbol, Role role, int value) except -1
    cdef int declare_constant(self, Item symbol, Sort sort) except -1
    cdef int constant(self, NameId name, int sort) noexcept
    cdef void add(self, NameId name, Role role, int value) noexcept
    cdef void add_argument(self, int sort) noexcept
    cdef void truncate(self, int size) noexcept
    cdef void bind(self, NameId name, int value) noexcept
    cdef int bind_once(self, Item symbol, int value, int scope) except -1
    cdef void unbind(self, int size) noexcept
    cdef str mention(self, NameId name)
