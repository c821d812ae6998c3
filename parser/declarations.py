"""The grammar's actions for the commands that give names a meaning.

They are carried out as they are read. One that involves an unsupported feature succeeds all the same,
and its name stands for that feature.
"""

import cython
from cython.cimports.parser.driver import Driver
from cython.cimports.parser.names import NONE
from cython.cimports.parser.symbols import Role, Symbols
from cython.cimports.parser.terms import TermActions
from cython.cimports.solver.terms.store import Sort

from parser import unsupported
from parser.errors import RefusedDefinition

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

    def declare_function(self) -> tuple[str]:
        """Items: the command, the name, the sorts of the arguments, the sort of the result."""
        items, count = self.driver.items, self.driver.count
        sort = items[count - 1].value
        feature = self.first_unsupported(2, 1)
        if feature:
            self.symbols.declare(items[1], Role.DEFINITION, feature)
        elif count == 3:
            self.symbols.declare_constant(items[1], cython.cast(Sort, sort))
        else:
            self.symbols.declare(items[1], Role.FUNCTION, sort)
            for position in range(2, count - 1):
                self.symbols.add_argument(items[position].value)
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
        feature = self.first_unsupported(3, 2) or self.first_unsupported(count - 2, 1)
        if feature:
            self.symbols.declare(items[1], Role.DEFINITION, feature)
            return DECLARED
        sort = cython.cast(Sort, items[count - 2].value)
        body = self.term_actions.operators.converted(items[count - 1], sort)
        self.symbols.declare(items[1], Role.DEFINITION, body)
        for position in range(3, count - 2, 2):
            self.symbols.add_argument(items[position].value)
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
        self.symbols.declare(self.driver.items[0], Role.DEFINITION, unsupported.RECURSION)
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
