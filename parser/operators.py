"""Applies operators and functions: checks their operands and builds their terms.

An Int is accepted wherever a Real is expected, and a whole Real constant where an Int is. In Z3's
dialect a Bool among numbers counts as 1 or 0, and `div` and `mod` round a Real down.
"""

import cython
from cython.cimports.farkas.parser.driver import Item
from cython.cimports.farkas.parser.operators import Dialect, Operands, Operator
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.terms.signature import (
    ARRAY_FAMILY,
    Function,
    FunctionKind,
    argument_sort,
    array_function,
    element_sort,
    is_object,
)
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    constant_value,
    is_constant,
)

from farkas.parser.errors import ScriptError, counted, excerpt

MANY = cython.declare(cython.int, 1 << 30)

# Name, kind, operands, and the fewest and most of them. Generators often write `(and p)` or `(+ x)`.
FIXED = (
    ("not", Kind.NOT, Operands.BOOLEANS, 1, 1),
    ("and", Kind.AND, Operands.BOOLEANS, 1, MANY),
    ("or", Kind.OR, Operands.BOOLEANS, 1, MANY),
    ("xor", Kind.XOR, Operands.BOOLEANS, 1, MANY),
    ("=>", Kind.IMPLIES, Operands.BOOLEANS, 2, MANY),
    ("=", Kind.EQUAL, Operands.ALIKE, 2, MANY),
    ("distinct", Kind.DISTINCT, Operands.ALIKE, 1, MANY),
    ("ite", Kind.ITE, Operands.BRANCHES, 3, 3),
    ("<", Kind.LESS, Operands.NUMBERS, 2, MANY),
    ("<=", Kind.LESS_EQUAL, Operands.NUMBERS, 2, MANY),
    (">", Kind.GREATER, Operands.NUMBERS, 2, MANY),
    (">=", Kind.GREATER_EQUAL, Operands.NUMBERS, 2, MANY),
    ("+", Kind.ADD, Operands.NUMBERS, 1, MANY),
    ("-", Kind.SUBTRACT, Operands.NUMBERS, 1, MANY),
    ("*", Kind.MULTIPLY, Operands.NUMBERS, 1, MANY),
    ("/", Kind.DIVIDE, Operands.NUMBERS, 2, MANY),
)
# Not part of every logic, or only Z3's, so a script may define these names itself.
YIELDING = (
    ("div", Kind.DIV, Operands.INTEGERS, 2, MANY),
    ("mod", Kind.MOD, Operands.INTEGERS, 2, 2),
    ("abs", Kind.ABS, Operands.NUMBERS, 1, 1),
    ("to_real", Kind.TO_REAL, Operands.NUMBERS, 1, 1),
    ("to_int", Kind.TO_INT, Operands.NUMBERS, 1, 1),
    ("is_int", Kind.IS_INT, Operands.NUMBERS, 1, 1),
    ("implies", Kind.IMPLIES, Operands.BOOLEANS, 2, MANY),
    ("iff", Kind.EQUAL, Operands.BOOLEANS, 2, MANY),
    ("if", Kind.ITE, Operands.BRANCHES, 3, 3),
)


class Operators:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms
        self.dialect = Dialect.LENIENT
        self.names = []
        for name, kind, operands, fewest, most in YIELDING + FIXED:
            self.names.append(name)
            self.rows.push_back(Operator(kind, operands, fewest, most))

    def apply(
        self, row: cython.int, operands: cython.pointer[Item], count: cython.int, start: cython.int
    ) -> TermId:
        operator = self.rows[row]
        if not operator.fewest <= count <= operator.most:
            if count == 0 and operator.kind in (Kind.AND, Kind.OR, Kind.XOR) and self.dialect == Dialect.Z3:
                return TRUE_TERM if operator.kind == Kind.AND else FALSE_TERM  # z3py's And([]) and Or([])
            wanted = ("at least " if operator.most == MANY else "") + counted(operator.fewest, "argument")
            raise ScriptError(f"{self.names[row]} takes {wanted}, not {count}", start)
        return self.build(operator.kind, cython.cast(Sort, self.collect(operator.operands, operands, count)))

    def collect(self, expected: Operands, operands: cython.pointer[Item], count: cython.int) -> cython.int:
        """Checks the operands, puts them in `arguments`, and returns the sort that covers them."""
        self.arguments.clear()
        if expected == Operands.INTEGERS:
            for position in range(count):
                self.arguments.push_back(self.integer(operands[position]))
            return Sort.INT
        if expected == Operands.BRANCHES:
            self.arguments.push_back(self.converted(operands[0], Sort.BOOL))
            operands += 1
            count -= 1
        are_boolean: cython.bint = expected == Operands.BOOLEANS
        if expected == Operands.ALIKE or expected == Operands.BRANCHES:
            if is_object(self.terms.terms[operands[0].value].sort):
                return self.collect_objects(operands, count)
            are_boolean = self.terms.terms[operands[0].value].sort == Sort.BOOL
        widest: cython.int = Sort.BOOL
        for position in range(count):
            sort: cython.int = self.terms.terms[operands[position].value].sort
            if (sort == Sort.BOOL) != are_boolean or sort > Sort.REAL:
                if expected != Operands.BOOLEANS and self.dialect == Dialect.Z3 and sort <= Sort.REAL:
                    return self.collect_mixed(expected, operands, count)
                raise self.mismatch(operands[position], "Bool" if are_boolean else "Int or Real")
            widest = max(widest, sort)
            self.arguments.push_back(operands[position].value)
        return widest

    def collect_objects(self, operands: cython.pointer[Item], count: cython.int) -> cython.int:
        sort = self.terms.terms[operands[0].value].sort
        for position in range(count):
            self.arguments.push_back(self.converted(operands[position], sort))
        return sort

    def collect_mixed(
        self, expected: Operands, operands: cython.pointer[Item], count: cython.int
    ) -> cython.int:
        """Starts over, for operands that must be numbers although some are Boolean."""
        sort = Sort.INT
        for position in range(count):
            if is_object(self.terms.terms[operands[position].value].sort):
                raise self.mismatch(operands[position], "Int or Real")
            if self.terms.terms[operands[position].value].sort == Sort.REAL:
                sort = Sort.REAL
        self.arguments.resize(1 if expected == Operands.BRANCHES else 0)
        for position in range(count):
            term = operands[position].value
            if self.terms.terms[term].sort == Sort.BOOL:
                term = self.indicator(term, self.whole(1, sort))
            self.arguments.push_back(term)
        return sort

    def build(self, kind: Kind, sort: Sort) -> TermId:
        arguments = self.arguments.data()
        count = self.arguments.size()
        if kind in (Kind.EQUAL, Kind.LESS, Kind.LESS_EQUAL, Kind.GREATER, Kind.GREATER_EQUAL):
            for position in range(count - 1):
                arguments[position] = self.terms.apply(kind, Sort.BOOL, arguments + position, 2)
            return arguments[0] if count == 2 else self.terms.apply(Kind.AND, Sort.BOOL, arguments, count - 1)
        if kind in (Kind.DIVIDE, Kind.DIV) or (kind == Kind.XOR and not self.keeps_long_xor):
            sort = Sort.REAL if kind == Kind.DIVIDE else sort
            nested = arguments[0]
            for position in range(1, count):
                nested = self.binary(kind, sort, nested, arguments[position])
            return nested
        if kind == Kind.DISTINCT:
            return TRUE_TERM if count == 1 else self.terms.apply(kind, Sort.BOOL, arguments, count)
        if count > 1 or kind in (Kind.NOT, Kind.ABS):
            return self.terms.apply(kind, sort, arguments, count)
        if kind == Kind.SUBTRACT:
            return self.unary(Kind.NEGATE, sort, arguments[0])
        if kind == Kind.IS_INT:
            return self.unary(kind, Sort.BOOL, arguments[0])
        if kind == Kind.TO_REAL and sort == Sort.INT:
            return self.unary(kind, Sort.REAL, arguments[0])
        if kind == Kind.TO_INT and sort == Sort.REAL:
            return self.unary(kind, Sort.INT, arguments[0])
        return arguments[0]

    # ---- Functions and arrays. Several indices go into an array of arrays, one after another.

    def call(self, function: Function, operands: cython.pointer[Item]) -> TermId:
        """There are as many operands as it takes."""
        signature = self.terms.signature
        entry = signature.functions[function]
        self.arguments.assign(1, self.terms.symbol(function))
        for position in range(entry.arity):
            self.arguments.push_back(
                self.converted(operands[position], argument_sort(signature, function, position))
            )
        return self.terms.apply(Kind.APPLY, entry.sort, self.arguments.data(), entry.arity + 1)

    def select(self, operands: cython.pointer[Item], count: cython.int) -> TermId:
        pair = cython.declare(Item[2])
        pair[0] = operands[0]
        for position in range(1, count):
            pair[1] = operands[position]
            pair[0].value = self.call(self.access(pair[0], FunctionKind.SELECT), pair)
        return pair[0].value

    def store(self, operands: cython.pointer[Item], count: cython.int) -> TermId:
        triple = cython.declare(Item[3])
        triple[0], triple[2] = operands[0], operands[count - 1]
        for position in reversed(range(1, count - 1)):
            triple[0].value = self.select(operands, position)
            triple[1] = operands[position]
            triple[2].value = self.call(self.access(triple[0], FunctionKind.STORE), triple)
        return triple[2].value

    def constant_array(self, element: Item, sort: Sort) -> TermId:
        signature = self.terms.signature
        inner: cython.int = element_sort(signature, sort)
        if signature.sorts[inner].family == ARRAY_FAMILY and self.terms.terms[element.value].sort != inner:
            element.value = self.constant_array(element, cython.cast(Sort, inner))
        return self.call(
            array_function(signature, sort, FunctionKind.CONSTANT_ARRAY), cython.address(element)
        )

    def access(self, array: Item, kind: FunctionKind) -> Function:
        sort = self.terms.terms[array.value].sort
        if self.terms.signature.sorts[cython.cast(cython.int, sort)].family != ARRAY_FAMILY:
            raise self.mismatch(array, "Array")
        return array_function(self.terms.signature, sort, kind)

    # ---- Conversions

    def converted(self, item: Item, sort: Sort) -> TermId:
        """The term of an item, with exactly this sort."""
        term = item.value
        found: cython.int = self.terms.terms[term].sort
        if found == sort:
            return term
        if self.dialect == Dialect.STANDARD:
            raise self.mismatch(item, self.terms.signature.sort_names[sort])
        if found == Sort.INT and sort == Sort.REAL:
            return self.unary(Kind.TO_REAL, sort, term)
        if found == Sort.REAL and sort == Sort.INT and is_constant(self.terms, term):
            if Q.is_whole(constant_value(self.terms, term)):
                return self.unary(Kind.TO_INT, sort, term)
        raise self.mismatch(item, self.terms.signature.sort_names[sort])

    def integer(self, item: Item) -> TermId:
        """The term of an item, as an operand of `div`, `mod` or `rem`."""
        sort = self.terms.terms[item.value].sort
        if sort == Sort.INT or is_object(sort) or self.dialect != Dialect.Z3:
            return self.converted(item, Sort.INT)
        if sort == Sort.BOOL:
            return self.indicator(item.value, self.whole(1, Sort.INT))
        return self.unary(Kind.TO_INT, Sort.INT, item.value)

    def indicator(self, formula: TermId, weight: TermId) -> TermId:
        """`(ite formula weight 0)`"""
        sort = cython.cast(Sort, self.terms.terms[weight].sort)
        arguments = cython.declare(TermId[3], [formula, weight, self.whole(0, sort)])
        return self.terms.apply(Kind.ITE, sort, arguments, 3)

    def whole(self, value: cython.long, sort: Sort) -> TermId:
        return self.terms.number(Q.of(value), sort)

    def unary(self, kind: Kind, sort: Sort, argument: TermId) -> TermId:
        return self.terms.apply(kind, sort, cython.address(argument), 1)

    def binary(self, kind: Kind, sort: Sort, first: TermId, second: TermId) -> TermId:
        pair = cython.declare(TermId[2], [first, second])
        return self.terms.apply(kind, sort, pair, 2)

    def mismatch(self, item: Item, expected: str) -> ScriptError:
        found = excerpt(self.terms.signature.sort_names[self.terms.terms[item.value].sort])
        return ScriptError(
            f"expected a term of sort {excerpt(expected)}, found one of sort {found}", item.start
        )
