"""The grammar's actions for sorts.

Bool, Int and Real take no arguments. So a defined sort is one of them, one of its own parameters, or
unsupported, and applying it needs no substitution.
"""

from cython.cimports.farkas.parser.driver import Driver, produce
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.symbols import FIRST_SORT_PARAMETER, Role, Symbols
from cython.cimports.farkas.solver.terms.store import Sort

from farkas.parser import unsupported
from farkas.parser.errors import ScriptError, counted


class SortActions:
    def __init__(self, driver: Driver, symbols: Symbols) -> None:
        self.driver = driver
        self.symbols = symbols

    def sort(self) -> None:
        head = self.driver.items[0]
        count = self.driver.count - 1
        meaning = self.symbols.names.entries[head.value].sort
        if meaning == NONE:
            feature = unsupported.feature_named(self.symbols.names.text(head.value), unsupported.SORT_NAMES)
            if feature is None:
                raise ScriptError(f"unknown sort {self.symbols.mention(head.value)}", head.start)
            produce(self.driver, feature)
            return
        declaration = self.symbols.declarations[meaning]
        sort = declaration.value
        if sort >= 0 and count != declaration.arity:
            name, wanted = self.symbols.mention(head.value), counted(declaration.arity, "argument")
            raise ScriptError(f"sort {name} takes {wanted}, not {count}", head.start)
        if sort >= FIRST_SORT_PARAMETER and count > 0:
            sort = self.driver.items[1 + sort - FIRST_SORT_PARAMETER].value
        if sort == Sort.INT:
            self.real_numerals = False  # the script has integers, whatever its logic says
        produce(self.driver, sort)

    def indexed_sort(self) -> None:
        name = self.symbols.names.text(self.driver.items[1].value)
        feature = unsupported.feature_named(name, unsupported.SORT_NAMES)
        produce(self.driver, feature or unsupported.OTHER_THEORIES)

    def bind_sort_parameters(self) -> None:
        """They are declared as sorts, until the definition is complete."""
        first = self.symbols.declarations.size()
        for position in range(self.driver.count):
            symbol = self.driver.items[position]
            if self.symbols.names.entries[symbol.value].sort >= first:
                raise ScriptError(f"{self.symbols.mention(symbol.value)} is bound twice", symbol.start)
            self.symbols.add(symbol.value, Role.SORT, FIRST_SORT_PARAMETER + position)
