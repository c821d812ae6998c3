cimport cython

from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.formula.journal cimport EntryId, Journal
from farkas.solver.proof.builder cimport negation
from farkas.solver.proof.spelling cimport Speller
from farkas.solver.proof.steps cimport TermLiteral, denied, term_of
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport FALSE_TERM, TRUE_TERM, TermId, TermStore


cdef enum:
    UNNAMED = -1

# What can be worked out about a node or an entry. A task is three times that one's number, plus this.
cdef enum Question:
    NAME
    SOURCE
    FIDELITY

@cython.final
cdef class Names:
    cdef TermStore terms
    cdef Graph graph
    cdef Journal journal
    cdef Speller speller
    cdef vector[TermLiteral] names  # by node
    cdef vector[bint] is_inherited  # likewise
    cdef vector[TermLiteral] sources  # by entry
    cdef vector[signed char] fidelities  # likewise
    cdef vector[long] tasks
    cdef int answerable  # the size of `tasks` while the one on top has all that it needs
    cdef object quantified  # made on demand

    cdef TermLiteral literal(self, Ref ref) except -1
    cdef TermId term(self, Ref ref) except -1
    cdef TermLiteral source(self, EntryId entry) except -1
    cdef bint is_faithful(self, EntryId link) except -1
    cdef TermId instance(self, EntryId link, TermId term) except -1
    cdef object instances(self)

    cdef int answer(self, Question question, int subject) except -2
    cdef int recall(self, Question question, int subject) noexcept
    cdef TermId known_term(self, Ref ref) noexcept
    cdef int find_name(self, Ref ref) except -2
    cdef bint inherits(self, Ref ref, EntryId origin) noexcept
    cdef bint is_copy(self, Ref ref, Ref original) noexcept
    cdef TermId spell(self, Ref ref) except -1
    cdef TermId spell_floor(self, Ref sum) noexcept
    cdef int find_source(self, EntryId index) except -2
    cdef int find_fidelity(self, EntryId link) noexcept

cdef inline bint is_waiting(Names names) noexcept:
    return names.tasks.size() > names.answerable

cdef inline TermId formula_of(TermStore terms, TermLiteral literal) noexcept:
    if literal == denied(TRUE_TERM):
        return FALSE_TERM
    return negation(terms, term_of(literal)) if literal & 1 else term_of(literal)
