cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport Kind, TermId, TermStore, argument, is_constant

@cython.final
cdef class GroundTerms:
    cdef TermStore terms
    cdef vector[char] is_ground  # by term, as far as anyone has asked

    cdef bint contains(self, TermId term) noexcept

cdef inline TermId unsigned_part(TermStore terms, TermId term) noexcept nogil:
    return argument(terms, term, 0) if terms.terms[term].kind == Kind.NEGATE else term

# Such as 3, 0.5 and (- 3).
cdef inline bint is_numeral(TermStore terms, TermId term) noexcept nogil:
    return terms.terms[unsigned_part(terms, term)].kind == Kind.NUMBER

# All that Alethe takes for a number: a numeral, or a quotient of two, perhaps with a minus before it.
cdef inline bint is_fraction(TermStore terms, TermId term) noexcept nogil:
    if not is_constant(terms, term):
        return False
    term = unsigned_part(terms, term)
    if terms.terms[term].kind == Kind.DIVIDE:
        return is_numeral(terms, argument(terms, term, 0)) and is_numeral(terms, argument(terms, term, 1))
    return terms.terms[term].kind == Kind.NUMBER
