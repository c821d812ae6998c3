"""The grammar's actions for sorts.

Each leaves one item, whose value is a sort, an unsupported feature, or inside `define-sort` a template of
families.py.
"""

import cython
from cython.cimports.farkas.parser.driver import Driver, Item, produce
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.symbols import FIRST_TEMPLATE, Role, Symbols
from cython.cimports.farkas.solver.terms.signature import ARRAY_FAMILY
from cython.cimports.farkas.solver.terms.store import Sort

from farkas.parser import unsupported
from farkas.parser.errors import ScriptError, counted


class SortActions:
    def __init__(self, driver: Driver, symbols: Symbols) -> None:
        self.driver = driver
        self.symbols = symbols

    def sort(self) -> None:
        items, count = self.driver.items, self.driver.count
        sort = self.meaning(items[0], count - 1)
        if sort >= FIRST_TEMPLATE and count > 1:
            sort = self.symbols.sort_families().applied(sort, [item.value for item in items[1:count]])
        produce(self.driver, sort)

    def meaning(self, head: Item, count: cython.int) -> cython.int:
        """What a name stands for, before its `count` arguments are put in."""
        meaning = self.symbols.names.entries[head.value].sort
        if meaning == NONE:
            name = self.symbols.names.text(head.value)
            feature = unsupported.feature_named(name, unsupported.SORT_NAMES)
            if feature is None:
                raise ScriptError(f"unknown sort {self.symbols.mention(head.value)}", head.start)
            if feature not in unsupported.WITH_STAND_INS:
                return feature
            return self.symbols.other_theories().meaning(name, (), count) or feature
        declaration = self.symbols.declarations[meaning]
        sort = declaration.value
        is_array: cython.bint = meaning < self.symbols.built_in and sort - FIRST_TEMPLATE == ARRAY_FAMILY
        if sort >= 0 and count != declaration.arity and not (is_array and count > 2):
            name, wanted = self.symbols.mention(head.value), counted(declaration.arity, "argument")
            raise ScriptError(f"sort {name} takes {wanted}, not {count}", head.start)
        if sort == Sort.INT:
            self.real_numerals = False  # the script has integers, whatever its logic says
        return sort

    def indexed_sort(self) -> None:
        name = self.symbols.names.text(self.driver.items[1].value)
        feature = unsupported.feature_named(name, unsupported.SORT_NAMES)
        indices, sort = self.indices(self.driver.count - 2), None
        if indices and feature in unsupported.WITH_STAND_INS:
            sort = self.symbols.other_theories().meaning(name, indices, 0)
        produce(self.driver, sort or feature or unsupported.OTHER_THEORIES)

    def indices(self, count: cython.int) -> tuple[int, ...]:
        """Of the identifier that the items start with; none unless all are numerals."""
        indices = []
        for item in self.driver.items[2 : 2 + count]:
            if item.token != Token.NUMERAL or item.end - item.start > unsupported.LONGEST_INDEX:
                return ()
            indices.append(int(self.driver.lexer.spelling(item.start, item.end)))
        return tuple(indices)

    def bind_sort_parameters(self) -> None:
        """They are declared as sorts, until the definition is complete."""
        first = self.symbols.declarations.size()
        for position in range(self.driver.count):
            symbol = self.driver.items[position]
            if self.symbols.names.entries[symbol.value].sort >= first:
                raise ScriptError(f"{self.symbols.mention(symbol.value)} is bound twice", symbol.start)
            self.symbols.add(symbol.value, Role.SORT, self.symbols.sort_families().number((~position,)))
