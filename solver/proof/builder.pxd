from farkas.solver.terms.store cimport argument, constant_value, is_constant
from farkas.solver.proof.steps cimport TermLiteral, affirmed, term_of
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

cdef inline TermId as_int(TermStore terms, TermId term) noexcept nogil:
    return term if sort_of(terms, term) == Sort.INT else unary(terms, Kind.TO_INT, Sort.INT, term)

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

# With its negations in the sign.
cdef inline TermLiteral stripped(TermStore terms, TermLiteral literal) noexcept nogil:
    while kind_of(terms, term_of(literal)) == Kind.NOT:
        literal = affirmed(argument(terms, term_of(literal), 0)) ^ (literal & 1) ^ 1
    return literal

cdef inline TermId negation(TermStore terms, TermId formula) noexcept nogil:
    return unary(terms, Kind.NOT, Sort.BOOL, formula)

cdef inline TermId as_sort(TermStore terms, TermId term, Sort sort) noexcept nogil:
    return as_real(terms, term) if sort == Sort.REAL else term

# With sides of one sort.
cdef inline TermId equation(TermStore terms, TermId left, TermId right) noexcept nogil:
    cdef Sort sort = max(sort_of(terms, left), sort_of(terms, right))
    left = as_sort(terms, left, sort)
    return relation(terms, Kind.EQUAL, left, as_sort(terms, right, sort))

cdef inline bint is_comparison(TermStore terms, TermId term) noexcept nogil:
    if kind_of(terms, term) == Kind.EQUAL:
        return Sort.INT <= sort_of(terms, argument(terms, term, 0)) <= Sort.REAL
    return Kind.LESS <= kind_of(terms, term) <= Kind.GREATER_EQUAL

cdef inline bint has_constant_divisor(TermStore terms, TermId term) noexcept nogil:
    cdef TermId divisor = argument(terms, term, 1)
    return is_constant(terms, divisor) and not Q.is_zero(constant_value(terms, divisor))

# Whether it is a linear combination of its arguments.
cdef inline bint is_linear(TermStore terms, TermId term) noexcept nogil:
    cdef Kind kind = kind_of(terms, term)
    cdef int position, unknowns = 0
    if kind == Kind.MULTIPLY:
        for position in range(terms.terms[term].arity):
            unknowns += not is_constant(terms, argument(terms, term, position))
        return unknowns <= 1
    if kind == Kind.DIVIDE:
        return has_constant_divisor(terms, term)
    return kind in (Kind.ADD, Kind.SUBTRACT, Kind.NEGATE, Kind.TO_REAL)

# Past the symbol of an application.
cdef inline int first_operand(TermStore terms, TermId term) noexcept nogil:
    return kind_of(terms, term) == Kind.APPLY
