"""The grammar's actions for the commands that give names a meaning.

They are carried out as they are read. One that involves an unsupported feature succeeds all the same,
and its name stands for that feature.
"""

import cython
from cython.cimports.farkas.parser.driver import Driver, Item
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.operators import Dialect
from cython.cimports.farkas.parser.symbols import Role, Symbols
from cython.cimports.farkas.parser.terms import TermActions
from cython.cimports.farkas.solver.terms.store import Sort

from farkas.parser import unsupported
from farkas.parser.errors import Garbled, RefusedDefinition, ScriptError

DECLARED = ("declared",)


class DeclarationActions:
    def __init__(self, driver: Driver, symbols: Symbols, term_actions: TermActions) -> None:
        self.driver = driver
        self.symbols = symbols
        self.term_actions = term_actions

    def first_unsupported(self, first: cython.int, step: cython.int) -> cython.int:
        """The first feature among every `step`-th item from `first` on, or 0."""
        while first < self.driver.count:
            if self.driver.items[first].value < 0:
                return self.driver.items[first].value
            first += step
        return 0

    def introduce(
        self, symbol: cython.pointer[Item], role: Role, value: cython.int, arity: cython.int, step: cython.int
    ) -> cython.int:
        """Each `step`-th item after the symbol is an argument's sort. The result's comes next."""
        self.symbols.add(symbol.value, role, value)
        for position in range(1, arity + 1):
            self.symbols.add_argument(symbol[position * step].value)
        may_overload: cython.bint = self.term_actions.operators.dialect == Dialect.Z3
        return self.symbols.conclude(symbol[0], symbol[arity * step + 1].value, may_overload)

    def introduce_declared(self, arity: cython.int, step: cython.int) -> cython.int:
        """A constant or function that has no definition."""
        symbol = self.driver.items + 1
        sort = symbol[arity * step + 1].value
        for position in range(1, arity + 1):
            if symbol[position * step].value < 0:
                return self.introduce(symbol, Role.DEFINITION, symbol[position * step].value, arity, step)
        if sort < 0 or arity > 0:
            return self.introduce(symbol, Role.DEFINITION if sort < 0 else Role.FUNCTION, sort, arity, step)
        return self.introduce(
            symbol, Role.CONSTANT, self.symbols.terms.variable(cython.cast(Sort, sort)), 0, step
        )

    def declare_function(self) -> tuple[str]:
        """Items: the command, the name, the sorts of the arguments, the sort of the result."""
        self.introduce_declared(self.driver.count - 3, 1)
        return DECLARED

    def bind_parameters(self) -> None:
        items = self.driver.items
        for position in range(self.driver.count // 2):
            value = items[2 * position + 1].value
            if value >= 0:
                value = self.term_actions.macros.parameter(position, cython.cast(Sort, value))
            self.symbols.bind_once(items[2 * position], value, 0)

    def define_function(self) -> tuple[str]:
        """Items: the command, the name, each parameter's name and sort, the result's sort, the body."""
        items, count = self.driver.items, self.driver.count
        body = self.first_unsupported(3, 2) or self.first_unsupported(count - 2, 1)
        if not body:
            body = self.term_actions.operators.converted(
                items[count - 1], cython.cast(Sort, items[count - 2].value)
            )
        self.introduce(items + 1, Role.DEFINITION, body, count // 2 - 2, 2)
        return DECLARED

    def add_to_model(self) -> tuple[str]:
        """Items as for a definition. But it only declares the name, and the body is for models to show."""
        items, count = self.driver.items, self.driver.count
        if self.term_actions.operators.dialect != Dialect.Z3:
            raise Garbled("unknown command model-add", items[0].start)
        name, sort, body = items[1].value, items[count - 2].value, items[count - 1].value
        if count > 4 or sort < 0:
            if self.symbols.names.entries[name].function < self.symbols.yielding:
                self.introduce_declared(count // 2 - 2, 2)
            return DECLARED
        if self.symbols.constant(name, sort) == NONE:
            self.introduce_declared(0, 2)
        if body >= 0 and not self.symbols.terms.terms[body].flaws:
            body = self.term_actions.operators.converted(items[3], cython.cast(Sort, sort))
            self.symbols.add(name, Role.ADDITION, body)
        return DECLARED

    def delete_from_model(self) -> tuple[str]:
        """The name stays in models all the same, since they could not be checked without it."""
        symbol = self.driver.items[1]
        if self.symbols.names.entries[symbol.value].function < self.symbols.built_in:
            raise ScriptError(f"unknown function {self.symbols.mention(symbol.value)}", symbol.start)
        return DECLARED

    def declare_sort(self) -> tuple[str]:
        self.symbols.declare(self.driver.items[1], Role.SORT, unsupported.DECLARED_SORTS)
        return DECLARED

    def define_sort(self) -> tuple[str]:
        """Items: the command, the name, the parameters, the sort."""
        arity = self.driver.count - 3
        self.symbols.truncate(self.symbols.declarations.size() - arity)
        self.symbols.declare(self.driver.items[1], Role.SORT, self.driver.items[arity + 2].value)
        for _ in range(arity):
            self.symbols.add_argument(NONE)
        return DECLARED

    def declare_recursion(self) -> None:
        """Items: the name, the name and sort of each parameter, the sort of the result."""
        self.introduce(
            self.driver.items, Role.DEFINITION, unsupported.RECURSION, self.driver.count // 2 - 1, 2
        )
        for position in range(1, self.driver.count - 1, 2):
            self.symbols.bind(self.driver.items[position].value, unsupported.RECURSION)

    def define_recursion(self) -> None:
        """Unlike other definitions this one asserts something: `f = f + 1` has no model."""
        raise RefusedDefinition(unsupported.CAUSES[unsupported.RECURSION])

    def declare_datatype(self) -> None:
        self.symbols.declare(self.driver.items[0], Role.SORT, unsupported.DATATYPES)

    def declare_selector(self) -> None:
        """Only a use is refused, so the name may repeat another: Z3 lets datatypes overload theirs."""
        name = self.driver.items[0].value
        if self.symbols.names.entries[name].function < self.symbols.yielding:
            self.symbols.add(name, Role.DEFINITION, unsupported.DATATYPES)

    def declare_constructor(self) -> None:
        self.declare_selector()
        names = self.symbols.names
        self.driver.items[0].value = names.intern_text("is-" + names.text(self.driver.items[0].value))
        self.declare_selector()  # Z3's name for the tester

    def declare_datatypes(self) -> tuple[str]:
        return DECLARED
