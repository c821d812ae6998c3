"""The rules whose conclusion has a fixed shape, as patterns.

A tuple is an operator with its arguments. A number stands for any constant of that value. A letter stands for
any term, the same one throughout; `I` only for an Int, `P` for a positive constant, `N` for a negative one.
In a strict check of a standard rule, constants must be numerals, and `I` stands for nothing.
"""

import cython
from cython.cimports.farkas.solver.checker.constants import is_numeral
from cython.cimports.farkas.solver.checker.step import Step
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import (
    NO_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
    is_constant,
)

Pattern = tuple[object, ...] | int | str

A, B, C, I, P, N = LETTERS = tuple("ABCIPN")  # noqa: E741
NOT, AND, OR, XOR, IMPLIES, ITE = Kind.NOT, Kind.AND, Kind.OR, Kind.XOR, Kind.IMPLIES, Kind.ITE
EQUAL, LESS, AT_MOST, GREATER, AT_LEAST = (
    Kind.EQUAL,
    Kind.LESS,
    Kind.LESS_EQUAL,
    Kind.GREATER,
    Kind.GREATER_EQUAL,
)
PLUS, MINUS, TIMES, DIV = Kind.ADD, Kind.SUBTRACT, Kind.MULTIPLY, Kind.DIV
MIRRORED = {EQUAL: EQUAL, LESS: GREATER, AT_MOST: AT_LEAST, GREATER: LESS, AT_LEAST: AT_MOST}


def quotient_bounds(divisor: str, sign: int) -> Pattern:
    quotient = (DIV, A, divisor)
    return AND, (AT_MOST, (TIMES, divisor, quotient), A), (LESS, A, (TIMES, divisor, (PLUS, quotient, sign)))


def remainder(divisor: str) -> Pattern:
    return EQUAL, (Kind.MOD, A, divisor), (MINUS, A, (TIMES, divisor, (DIV, A, divisor)))


def floor_bounds(term: str, floor: Pattern) -> Pattern:
    fraction = (MINUS, term, (Kind.TO_REAL, floor))
    return AND, (AT_MOST, 0, fraction), (LESS, fraction, 1)


def wholeness(term: str, floor: Pattern) -> Pattern:
    return EQUAL, (Kind.IS_INT, term), (EQUAL, (Kind.TO_REAL, floor), term)


def scaling(sign: int, before: int, after: int) -> Pattern:
    return IMPLIES, (AND, (sign, C, 0), (before, A, B)), (after, (TIMES, C, A), (TIMES, C, B))


def unless_zero(formula: Pattern) -> Pattern:
    return IMPLIES, (NOT, (EQUAL, B, 0)), formula


# A rule and the literals of its conclusion. A rule with several rows allows any.
STANDARD: tuple[tuple[Pattern, ...], ...] = (
    ("true", (Kind.TRUE,)),
    ("false", (NOT, (Kind.FALSE,))),
    ("not_not", (NOT, (NOT, (NOT, A))), A),
    ("xor_pos1", (NOT, (XOR, A, B)), A, B),
    ("xor_pos2", (NOT, (XOR, A, B)), (NOT, A), (NOT, B)),
    ("xor_neg1", (XOR, A, B), A, (NOT, B)),
    ("xor_neg2", (XOR, A, B), (NOT, A), B),
    ("implies_pos", (NOT, (IMPLIES, A, B)), (NOT, A), B),
    ("implies_neg1", (IMPLIES, A, B), A),
    ("implies_neg2", (IMPLIES, A, B), (NOT, B)),
    ("equiv_pos1", (NOT, (EQUAL, A, B)), A, (NOT, B)),
    ("equiv_pos2", (NOT, (EQUAL, A, B)), (NOT, A), B),
    ("equiv_neg1", (EQUAL, A, B), (NOT, A), (NOT, B)),
    ("equiv_neg2", (EQUAL, A, B), A, B),
    ("ite_pos1", (NOT, (ITE, C, A, B)), C, B),
    ("ite_pos2", (NOT, (ITE, C, A, B)), (NOT, C), A),
    ("ite_neg1", (ITE, C, A, B), C, (NOT, B)),
    ("ite_neg2", (ITE, C, A, B), (NOT, C), (NOT, A)),
    ("refl", (EQUAL, A, A)),
    ("la_disequality", (OR, (EQUAL, A, B), (NOT, (AT_MOST, A, B)), (NOT, (AT_MOST, B, A)))),
    ("div_intro", quotient_bounds(P, 1)),
    ("div_intro", quotient_bounds(N, -1)),
    ("to_int_intro", floor_bounds(A, (Kind.TO_INT, A))),
    ("to_int_intro", floor_bounds(I, I)),  # the reader drops `to_int` from an Int
    ("eq_symmetric", (EQUAL, (EQUAL, A, B), (EQUAL, B, A))),
    ("not_simplify", (EQUAL, (NOT, (NOT, A)), A)),
    ("ite_simplify", (EQUAL, (ITE, (Kind.TRUE,), A, B), A)),
    ("ite_simplify", (EQUAL, (ITE, (Kind.FALSE,), A, B), B)),
    *[("la_mult_pos", scaling(GREATER, relation, relation)) for relation in MIRRORED],
    *[("la_mult_neg", scaling(LESS, relation, mirrored)) for relation, mirrored in MIRRORED.items()],
)
EXTENSIONS: tuple[tuple[Pattern, ...], ...] = (
    ("mod_intro", remainder(P)),
    ("mod_intro", remainder(N)),
    ("abs_intro", (ITE, (LESS, A, 0), (EQUAL, (Kind.ABS, A), (Kind.NEGATE, A)), (EQUAL, (Kind.ABS, A), A))),
    ("is_int_intro", wholeness(A, (Kind.TO_INT, A))),
    ("is_int_intro", wholeness(I, I)),
    (
        "guarded_div_intro",
        (
            AND,
            (IMPLIES, (GREATER, B, 0), quotient_bounds(B, 1)),
            (IMPLIES, (LESS, B, 0), quotient_bounds(B, -1)),
        ),
    ),
    ("guarded_div_intro", unless_zero((EQUAL, (TIMES, B, (Kind.DIVIDE, A, B)), A))),
    ("guarded_mod_intro", unless_zero(remainder(B))),
)

# A pattern is kept in prefix order, as a kind with an arity, or else one of these two with its value.
Node = cython.struct(kind=cython.int, value=cython.int)
LETTER = cython.declare(cython.int, -1)
CONSTANT = cython.declare(cython.int, -2)


@cython.final
@cython.cclass
class Shape:
    length: cython.int
    is_standard: cython.bint
    nodes: vector[Node]
    alternative: "Shape | None"
    pending: vector[TermId]
    meanings: vector[TermId]  # by letter

    def __init__(self, literals: list[Pattern], is_standard: bool, alternative: "Shape | None") -> None:
        self.length = len(literals)
        self.is_standard = is_standard
        self.alternative = alternative
        patterns: list[object] = list(reversed(literals))
        while patterns:
            pattern = patterns.pop()
            if isinstance(pattern, tuple):
                self.nodes.push_back(Node(pattern[0], len(pattern) - 1))
                patterns += pattern[:0:-1]
            elif isinstance(pattern, str):
                self.nodes.push_back(Node(LETTER, LETTERS.index(pattern)))
            else:
                self.nodes.push_back(Node(CONSTANT, pattern))

    def __call__(self, step: Step) -> bool:
        return self.matches(step) or (self.alternative is not None and self.alternative(step))

    @cython.cfunc
    def matches(self, step: Step) -> cython.bint:
        terms = step.terms
        if step.literals.size() != self.length:
            return False
        is_exact: cython.bint = step.is_strict and self.is_standard
        self.meanings.assign(len(LETTERS), NO_TERM)
        self.pending.clear()
        for position in reversed(range(self.length)):
            self.pending.push_back(step.literals[position])
        for node in self.nodes:
            term = self.pending.back()
            self.pending.pop_back()
            if node.kind == LETTER:
                if self.meanings[node.value] not in (NO_TERM, term) or not suits(
                    terms, term, node.value, is_exact
                ):
                    return False
                self.meanings[node.value] = term
            elif node.kind == CONSTANT:
                if not is_number(terms, term, is_exact) or not Q.equal(
                    constant_value(terms, term), Q.of(node.value)
                ):
                    return False
            elif terms.terms[term].kind == node.kind and terms.terms[term].arity == node.value:
                for position in reversed(range(node.value)):
                    self.pending.push_back(argument(terms, term, position))
            else:
                return False
        return True


@cython.cfunc
def suits(terms: TermStore, term: TermId, letter: cython.int, is_exact: cython.bint) -> cython.bint:
    name = LETTERS[letter]
    if name is P or name is N:
        return is_number(terms, term, is_exact) and Q.sign(constant_value(terms, term)) == (
            1 if name is P else -1
        )
    return name is not I or (terms.terms[term].sort == Sort.INT and not is_exact)


@cython.cfunc
def is_number(terms: TermStore, term: TermId, is_exact: cython.bint) -> cython.bint:
    if is_exact:
        return is_numeral(terms, term)
    return terms.terms[term].sort != Sort.BOOL and is_constant(terms, term)


SHAPES: dict[str, Shape] = {}
for rows in (STANDARD, EXTENSIONS):
    for rule, *literals in rows:
        SHAPES[str(rule)] = Shape(literals, rows is STANDARD, SHAPES.get(str(rule)))
