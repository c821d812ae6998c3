cimport cython

from farkas.parser.driver cimport Item
from farkas.parser.names cimport NameId, Names
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermStore

# Wherever a term or a sort goes, a negative feature from unsupported.py may go instead.
cdef enum Role:
    OPERATOR  # value: its row in operators.py
    CONSTANT  # declared; value: its variable
    FUNCTION  # declared with arguments; value: its sort
    DEFINITION  # value: its body
    LABEL  # given by :named; value: the term
    ADDITION  # no meaning, but what model-add says of a constant; value: the term
    LOST  # no meaning, but the place of a declaration that failed
    SORT  # value: a Sort, or FIRST_SORT_PARAMETER plus the position of the argument that it stands for

cdef enum:
    FIRST_SORT_PARAMETER = 3

# How well arguments suit a declaration.
cdef enum Fit:
    MISFIT
    LOOSE  # once they are converted, or as far as anyone can tell
    EXACT

cdef struct Declaration:
    NameId name
    Role role
    int value
    int sort  # of the result, or NONE if the signature is not recorded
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
    cdef int built_in  # the declarations from this one on are the script's

    cdef int declare(self, Item symbol, Role role, int value) except -1
    cdef int conclude(self, Item symbol, int sort, bint may_overload) except -1
    cdef int resolve(self, Item head, Item* operands, int count, int sort, bint heeds_losses) except -2
    cdef void lose(self, NameId name) noexcept
    cdef int constant(self, NameId name, int sort) noexcept
    cdef void add(self, NameId name, Role role, int value) noexcept
    cdef void add_argument(self, int sort) noexcept
    cdef void truncate(self, int size) noexcept
    cdef void bind(self, NameId name, int value) noexcept
    cdef int bind_once(self, Item symbol, int value, int scope) except -1
    cdef void unbind(self, int size) noexcept
    cdef str mention(self, NameId name)

    cdef bint have_same_signature(self, Declaration first, Declaration second) noexcept
    cdef Fit fit(self, Declaration declaration, Item* operands, int count, int sort) noexcept
    cdef object unresolved(self, Item head, Item* operands, int count, bint is_ambiguous)

# Whether a name's latest declaration is all that it can mean.
cdef inline bint is_plain(Symbols symbols, Declaration* latest) noexcept:
    return latest.shadowed < symbols.yielding and latest.role != Role.LOST
