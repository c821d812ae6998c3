from farkas.solver.numbers cimport integer as Z, rational as Q
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport Kind, Sort, TermId, TermStore

# Terms with the sorts that the reader would give them, so that a proof reads back as it was built.

cdef inline Sort sort_of(TermStore terms, TermId term) noexcept nogil:
    return <Sort>terms.terms[term].sort

cdef inline Kind kind_of(TermStore terms, TermId term) noexcept nogil:
    return <Kind>terms.terms[term].kind

cdef inline TermId unary(TermStore terms, Kind kind, Sort sort, TermId operand) noexcept nogil:
    return terms.apply(kind, sort, &operand, 1)

cdef inline TermId binary(TermStore terms, Kind kind, Sort sort, TermId first, TermId second) noexcept nogil:
    cdef TermId[2] pair = [first, second]
    return terms.apply(kind, sort, pair, 2)

cdef inline TermId relation(TermStore terms, Kind kind, TermId first, TermId second) noexcept nogil:
    return binary(terms, kind, Sort.BOOL, first, second)

cdef inline TermId operation(TermStore terms, Kind kind, TermId first, TermId second) noexcept nogil:
    return binary(terms, kind, max(sort_of(terms, first), sort_of(terms, second)), first, second)

cdef inline TermId conditional(TermStore terms, TermId condition, TermId then, TermId otherwise) noexcept nogil:
    cdef TermId[3] operands = [condition, then, otherwise]
    return terms.apply(Kind.ITE, max(sort_of(terms, then), sort_of(terms, otherwise)), operands, 3)

cdef inline TermId as_real(TermStore terms, TermId term) noexcept nogil:
    return term if sort_of(terms, term) == Sort.REAL else unary(terms, Kind.TO_REAL, Sort.REAL, term)

cdef inline TermId numeral(TermStore terms, Rational value, Sort sort) noexcept nogil:
    cdef TermId term = terms.number(Q.whole(Z.absolute(value.numerator)), sort)
    if not Q.is_whole(value):
        term = binary(terms, Kind.DIVIDE, Sort.REAL, term, terms.number(Q.whole(value.denominator), sort))
    return term if Q.sign(value) >= 0 else unary(terms, Kind.NEGATE, sort, term)

cdef inline TermId scaled(TermStore terms, TermId term, Rational factor, Sort sort) noexcept nogil:
    if sort == Sort.REAL:
        term = as_real(terms, term)
    return term if Q.is_one(factor) else operation(terms, Kind.MULTIPLY, numeral(terms, factor, sort), term)

# The sum or the conjunction of one or more terms.
cdef inline TermId joined(TermStore terms, Kind kind, Sort sort, vector[TermId]* operands) noexcept nogil:
    return operands[0][0] if operands.size() == 1 else terms.apply(kind, sort, operands.data(), operands.size())
