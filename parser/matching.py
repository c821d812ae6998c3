"""`match` and Z3's `update-field`, spelled out with testers and selectors. Loaded when a script uses one."""

import cython
from cython.cimports.farkas.parser.driver import Driver, Item, produce
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.operators import Operators
from cython.cimports.farkas.parser.symbols import Symbols
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import Function, FunctionKind, Signature, selector_of
from cython.cimports.farkas.solver.terms.store import NO_TERM, Kind, Sort, TermId

from farkas.parser.errors import ScriptError, counted, excerpt
from farkas.parser.spelling import quoted_symbol

CASE_LENGTH = cython.declare(cython.int, 3)  # items: the locals outside it, its constructor or NONE, its term


@cython.final
@cython.cclass
class Matching:
    """Each public method is about the items of the action being called."""

    driver: Driver
    symbols: Symbols
    operators: Operators
    signature: Signature
    wildcard: cython.int

    def __init__(self, driver: Driver, symbols: Symbols, operators: Operators) -> None:
        self.driver = driver
        self.symbols = symbols
        self.operators = operators
        self.signature = symbols.terms.signature
        self.wildcard = self.symbols.names.intern_text("_")

    def open_pattern(self, term: TermId) -> None:
        """Binds its variables. A symbol alone is one, unless it is a constructor without fields."""
        items, count = self.driver.items, self.driver.count
        subject = items[0]
        subject.value = term
        outside = self.symbols.locals.size()
        constructor: Function = NONE
        if subject.value < 0:
            for position in range(count > 1, count):
                self.symbols.bind(items[position].value, subject.value)
        elif count > 1:
            constructor = self.symbols.required_member(items[0], term, FunctionKind.CONSTRUCTOR)
            if self.signature.functions[constructor].arity != count - 1:
                raise self.symbols.miscount(items[0], self.signature.functions[constructor].arity, count - 1)
            for position in range(1, count):
                self.bind(
                    items[position], self.call(selector_of(constructor, position - 1), subject), outside
                )
        else:
            constructor = self.symbols.member(items[0].value, self.sort_of(subject), FunctionKind.CONSTRUCTOR)
            if constructor == NONE:
                self.bind(items[0], subject.value, outside)
            elif self.signature.functions[constructor].arity:
                raise self.symbols.miscount(items[0], self.signature.functions[constructor].arity, 0)
        produce(self.driver, outside)
        self.driver.stack.push_back(Item(subject.token, constructor, self.driver.start, self.driver.end))

    def match(self) -> TermId:
        """Items: the subject, then the cases. None of them is unsupported."""
        subject, cases = self.driver.items[0], self.driver.items + 1
        sort = Sort.BOOL
        for position in range(2, self.driver.count - 1, CASE_LENGTH):
            sort = max(sort, self.sort_of(cases[position]))
        last = self.last_case_needed(subject, cases)
        result: TermId = NO_TERM
        for case in reversed(range(self.driver.count // CASE_LENGTH)):
            term = self.operators.converted(cases[CASE_LENGTH * case + 2], sort)
            if case >= last:
                result = term
            else:
                result = self.choice(cases[CASE_LENGTH * case + 1].value, subject, term, result)
        return result

    def update_field(self) -> TermId:
        """Items: `_`, `update-field`, the selector, the subject, the new field."""
        items = self.driver.items
        subject = items[3]
        selector = self.symbols.required_member(items[2], subject.value, FunctionKind.SELECTOR)
        constructor = self.signature.functions[selector].constructor
        fields = cython.declare(vector[Item])
        for position in range(self.signature.functions[constructor].arity):
            field = items[4]
            if selector_of(constructor, position) != selector:
                field.value = self.call(selector_of(constructor, position), subject)
            fields.push_back(field)
        return self.choice(
            constructor, subject, self.operators.call(constructor, fields.data()), subject.value
        )

    @cython.cfunc
    def last_case_needed(self, subject: Item, cases: cython.pointer[Item]) -> cython.int:
        """With it every constructor is covered, so it needs no test."""
        missing = dict.fromkeys(self.signature.constructors(self.sort_of(subject)))
        for case in range(self.driver.count // CASE_LENGTH):
            constructor = cases[CASE_LENGTH * case + 1].value
            missing.pop(constructor, None)
            if constructor == NONE or not missing:
                return case
        name = quoted_symbol(excerpt(self.signature.function_names[next(iter(missing))]))
        others = f" and {counted(len(missing) - 1, 'other')}" if len(missing) > 1 else ""
        raise ScriptError(f"match has no case for {name}{others}", self.driver.start)

    @cython.cfunc
    def bind(self, symbol: Item, term: TermId, outside: cython.int) -> None:
        if symbol.value != self.wildcard:
            self.symbols.bind_once(symbol, term, outside)

    @cython.cfunc
    def choice(self, constructor: Function, subject: Item, first: TermId, second: TermId) -> TermId:
        terms = self.symbols.terms
        arguments = cython.declare(TermId[3], [self.call(constructor + 1, subject), first, second])
        return terms.apply(Kind.ITE, terms.terms[first].sort, arguments, 3)

    @cython.cfunc
    def call(self, function: Function, subject: Item) -> TermId:
        return self.operators.call(function, cython.address(subject))

    @cython.cfunc
    def sort_of(self, item: Item) -> Sort:
        return self.symbols.terms.terms[item.value].sort
