"""The grammar's actions for the commands that give names a meaning.

They are carried out as they are read. One that involves an unsupported feature succeeds all the same,
and its name stands for that feature.
"""

import cython
from cython.cimports.farkas.parser.driver import Driver, Item, pass_on, produce
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.operators import Dialect
from cython.cimports.farkas.parser.symbols import FIRST_TEMPLATE, Role, Symbols
from cython.cimports.farkas.parser.terms import TermActions
from cython.cimports.farkas.solver.terms.store import Sort, Trait

from farkas.parser import unsupported
from farkas.parser.errors import Garbled, Repetition, ScriptError
from farkas.parser.spelling import quoted_symbol

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

DECLARED = ("declared",)


class DeclarationActions:
    def __init__(self, driver: Driver, symbols: Symbols, term_actions: TermActions) -> None:
        self.driver = driver
        self.symbols = symbols
        self.term_actions = term_actions
        self.gathered: list[Any] = []
        self.recursion: Any = None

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

    def introduce_declared(
        self, symbol: cython.pointer[Item], arity: cython.int, step: cython.int
    ) -> cython.int:
        """A constant or function that has no definition."""
        sort = symbol[arity * step + 1].value
        for position in range(1, arity + 1):
            if symbol[position * step].value < 0:
                return self.introduce(symbol, Role.DEFINITION, symbol[position * step].value, arity, step)
        if sort < 0:
            return self.introduce(symbol, Role.DEFINITION, sort, arity, step)
        if arity > 0:
            domain = [symbol[position * step].value for position in range(1, arity + 1)]
            name = self.symbols.names.text(symbol.value)
            function = self.symbols.terms.signature.declare_function(name, domain, sort)
            return self.introduce(symbol, Role.FUNCTION, function, arity, step)
        return self.introduce(
            symbol, Role.CONSTANT, self.symbols.terms.variable(cython.cast(Sort, sort)), 0, step
        )

    def declare_function(self) -> tuple[str]:
        """Items: the command, the name, the sorts of the arguments, the sort of the result."""
        self.introduce_declared(self.driver.items + 1, self.driver.count - 3, 1)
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
                self.introduce_declared(items + 1, count // 2 - 2, 2)
            return DECLARED
        if self.symbols.constant(name, sort) == NONE:
            self.introduce_declared(items + 1, 0, 2)
        if body < 0 or self.symbols.terms.terms[body].flaws:
            return DECLARED
        if not self.symbols.terms.terms[body].traits & (Trait.QUANTIFIERS | Trait.STAND_INS):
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
        """Items: the command, the name, and perhaps the arity."""
        symbol, last = self.driver.items[1], self.driver.items[self.driver.count - 1]
        digits = self.driver.lexer.spelling(last.start, last.end) if self.driver.count == 3 else "0"
        arity = min(int(digits.lstrip("0")[:9] or "0"), unsupported.LONGEST_SORT)
        name, signature = quoted_symbol(self.symbols.names.text(symbol.value)), self.symbols.terms.signature
        meaning = self.symbols.names.entries[symbol.value].sort
        earlier = NONE if meaning == NONE else self.symbols.declarations[meaning].value
        if arity == 0 and 0 <= earlier < FIRST_TEMPLATE and signature.is_declared(earlier):
            if signature.sort_names[earlier] == name:
                raise Repetition(f"{self.symbols.mention(symbol.value)} is already declared", symbol.start)
        if arity == 0:
            sort = signature.declare_sort(name)
        elif arity == unsupported.LONGEST_SORT:
            sort = unsupported.LARGE_SORT
        else:
            families = self.symbols.sort_families()
            sort = families.number(families.add(name, arity).generic())
        self.symbols.declare(symbol, Role.SORT, sort)
        for _ in range(arity):
            self.symbols.add_argument(NONE)
        return DECLARED

    def declare_sort_parameter(self) -> tuple[str]:
        self.symbols.declare(self.driver.items[1], Role.SORT, unsupported.POLYMORPHISM)
        return DECLARED

    def define_sort(self) -> tuple[str]:
        """Items: the command, the name, the parameters, the sort."""
        arity = self.driver.count - 3
        self.symbols.truncate(self.symbols.declarations.size() - arity)
        self.symbols.declare(self.driver.items[1], Role.SORT, self.driver.items[arity + 2].value)
        for _ in range(arity):
            self.symbols.add_argument(NONE)
        return DECLARED

    # ---- Recursive definitions

    def declare_recursion(self) -> None:
        """Items: the name, the name and sort of each parameter, the sort of the result."""
        items, count = self.driver.items, self.driver.count
        if self.driver.stack.size() == count + 1:  # the command's first
            from farkas.parser.recursion import Recursion

            self.recursion = Recursion(self.term_actions)
        try:
            self.introduce_declared(items, count // 2 - 1, 2)
        except Repetition as error:  # it is none, since the axiom is lost
            raise ScriptError(error.cause, error.offset) from None
        for position in range(1, count - 1, 2):
            self.symbols.bind_once(items[position], NONE, 0)
        self.symbols.unbind(0)
        latest = self.symbols.declarations.size() - 1
        self.symbols.declarations[latest].is_recursive = True
        self.recursion.headers.append((latest, [items[at].value for at in range(1, count - 1, 2)]))

    def open_recursion(self) -> None:
        """Leaves the number of functions."""
        self.recursion.open_body()
        produce(self.driver, len(self.recursion.headers))

    def close_recursive_body(self) -> None:
        """Leaves the function's axiom."""
        body = self.driver.items[0]
        body.value = self.recursion.close_body()
        self.recursion.open_body()
        pass_on(self.driver, body)

    # ---- Datatypes

    def branches(self) -> "list[Any]":
        """The items as datatypes.py takes them, without reserved words."""
        branches = []
        for item in self.driver.items[: self.driver.count]:
            if item.token == Token.OPEN:
                branches.append(self.gathered[item.value])
            elif item.token == Token.SYMBOL:
                branches.append((self.symbols.names.text(item.value), item.start))
            elif item.token == Token.NUMERAL:
                branches.append((self.driver.lexer.spelling(item.start, item.end), item.start))
        return branches

    def gather(self) -> None:
        self.keep(self.branches())

    def keep(self, branch: object) -> None:
        self.gathered.append(branch)
        produce(self.driver, len(self.gathered) - 1)
        self.driver.stack[self.driver.stack.size() - 1].token = Token.OPEN

    def gather_function(self) -> None:
        """Like the next, it has a name of its own for the sake of strict.py."""
        self.gather()

    def gather_sort(self) -> None:
        self.gather()

    def gather_indexed_sort(self) -> None:
        cython.cast(object, self.term_actions.sorts).indexed_sort()
        self.driver.count = 1
        self.keep(self.driver.stack.back().value)

    def declare_datatype(self) -> tuple[str]:
        name, body = self.branches()
        self.datatypes().declare_one(name, body)
        return DECLARED

    def declare_datatypes(self) -> tuple[str]:
        headers, *bodies = self.branches()
        self.datatypes().declare_several(headers, bodies)
        return DECLARED

    def declare_z3_datatypes(self) -> tuple[str]:
        branches = self.branches()
        self.datatypes().declare_as_z3(branches)
        return DECLARED

    def datatypes(self) -> "Any":
        from farkas.parser.datatypes import Datatypes

        self.gathered.clear()
        return Datatypes(self.term_actions.sorts, self.term_actions.operators.dialect == Dialect.Z3)
