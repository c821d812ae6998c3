cimport cython

from farkas.parser.driver cimport Item
from farkas.parser.names cimport NameId, Names
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.signature cimport Function, FunctionKind
from farkas.solver.terms.store cimport TermStore

# Wherever a term or a sort goes, a negative feature from unsupported.py may go instead.
cdef enum Role:
    OPERATOR  # value: its row in operators.py
    ACCESS  # select, store or const; value: its FunctionKind
    CONSTANT  # declared; value: its variable
    FUNCTION  # declared with arguments; value: the function
    MEMBER  # a constructor or selector; value: the function
    GENERIC  # the same of a parametric datatype; value: its place in `members`
    DEFINITION  # value: its body
    LABEL  # given by :named; value: the term
    ADDITION  # no meaning, but what model-add says of a constant; value: the term
    LOST  # no meaning, but the place of a declaration that failed
    SORT  # value: a Sort, or a template for its arguments to go into

cdef enum:
    FIRST_TEMPLATE = 1 << 30  # that of Array; the next is that of List
    LIST_FAMILY = 1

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
    bint is_recursive  # declared only for the sake of its axiom

# A function that each instance of a parametric datatype has.
cdef struct Member:
    FunctionKind kind
    int family
    int offset  # from the instance's first function
    int constructor  # its position in the datatype
    bint is_telling  # the sorts of its arguments tell the instance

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
    cdef vector[Member] members
    cdef dict variable_names  # by bound variable: what the script called it, or an earlier one with its id
    cdef object families  # None until `sort_families` is asked for
    cdef object stand_ins  # None until `other_theories` is asked for
    cdef int fallbacks  # the declarations before this one are built in, and serve where none of the script's fits
    cdef int yielding  # the declarations before this one are built in, but a script may reuse their names
    cdef int built_in  # the declarations from this one on are the script's

    cdef int declare(self, Item symbol, Role role, int value) except -1
    cdef int conclude(self, Item symbol, int sort, bint may_overload) except -1
    cdef int resolve(self, Item head, Item* operands, int count, int sort, bint heeds_losses) except -2
    cdef void lose(self, NameId name) noexcept
    cdef int constant(self, NameId name, int sort) noexcept
    cdef Function member(self, NameId name, int datatype, FunctionKind kind) noexcept
    cdef Function required_member(self, Item symbol, int term, FunctionKind kind) except -1
    cdef Function instance(self, Member member, Item* operands, int count, int sort) noexcept
    cdef object sort_families(self)
    cdef object other_theories(self)
    cdef void add_fallbacks(self)
    cdef int add_member(self, Member member) noexcept
    cdef void add(self, NameId name, Role role, int value) noexcept
    cdef void add_argument(self, int sort) noexcept
    cdef void truncate(self, int size) noexcept
    cdef void bind(self, NameId name, int value) noexcept
    cdef int bind_once(self, Item symbol, int value, int scope) except -1
    cdef void unbind(self, int size) noexcept
    cdef object miscount(self, Item head, int arity, int count)
    cdef str mention(self, NameId name)

    cdef bint have_same_signature(self, Declaration first, Declaration second) noexcept
    cdef Fit fit(self, Declaration declaration, Item* operands, int count, int sort) noexcept
    cdef Fit generic_fit(self, Declaration declaration, Item* operands, int count, int sort) noexcept
    cdef bint takes(self, Function function, Item* operands, int count) noexcept
    cdef object unresolved(self, Item head, Item* operands, int count, bint is_ambiguous)

# Whether a name's latest declaration is all that it can mean.
cdef inline bint is_plain(Symbols symbols, Declaration* latest) noexcept:
    cdef bint is_alone = latest.shadowed < 0 or symbols.fallbacks <= latest.shadowed < symbols.yielding
    return is_alone and latest.role != Role.LOST
