"""What names mean: a stack of declarations, and above it the local names of the term being read.

Each entry remembers the one that it shadows, so leaving a scope costs only what the scope brought.
Sorts have a namespace of their own.
"""

import cython
from cython.cimports.parser.driver import Item
from cython.cimports.parser.names import NONE, NameId, Names
from cython.cimports.parser.symbols import Declaration, Local, Role
from cython.cimports.solver.terms.store import Sort, TermStore

from parser.errors import ScriptError, excerpt
from parser.spelling import quoted_symbol


class Symbols:
    def __init__(self, names: Names, terms: TermStore) -> None:
        self.names = names
        self.terms = terms

    def declare(self, symbol: Item, role: Role, value: cython.int) -> cython.int:
        name = self.names.entries[symbol.value]
        if (name.sort if role == Role.SORT else name.function) >= self.yielding:
            raise ScriptError(f"{self.mention(symbol.value)} is already declared", symbol.start)
        self.add(symbol.value, role, value)
        return 0

    def declare_constant(self, symbol: Item, sort: Sort) -> cython.int:
        """Constants of different sorts may share a name, as in Z3 and OpenSMT."""
        meaning = self.names.entries[symbol.value].function
        is_constant: cython.bint = meaning != NONE and self.declarations[meaning].role == Role.CONSTANT
        if is_constant and self.constant(symbol.value, sort) == NONE:
            self.add(symbol.value, Role.CONSTANT, self.terms.variable(sort))
            return 0
        return self.declare(symbol, Role.CONSTANT, self.terms.variable(sort))

    def constant(self, name: NameId, sort: cython.int) -> cython.int:
        """The variable that is in scope with this name and sort, or NONE."""
        meaning = self.names.entries[name].function if self.names.entries[name].local == NONE else NONE
        while meaning != NONE and self.declarations[meaning].role == Role.CONSTANT:
            if self.terms.terms[self.declarations[meaning].value].sort == sort:
                return self.declarations[meaning].value
            meaning = self.declarations[meaning].shadowed
        return NONE

    def add(self, name: NameId, role: Role, value: cython.int) -> None:
        entry = cython.address(self.names.entries[name])
        meaning = cython.address(entry.sort) if role == Role.SORT else cython.address(entry.function)
        self.declarations.push_back(Declaration(name, role, value, 0, self.signatures.size(), meaning[0]))
        meaning[0] = self.declarations.size() - 1

    def add_argument(self, sort: cython.int) -> None:
        """Gives the latest declaration one more argument."""
        self.declarations[self.declarations.size() - 1].arity += 1
        self.signatures.push_back(sort)

    def truncate(self, size: cython.int) -> None:
        while self.declarations.size() > size:
            newest = self.declarations.back()
            if newest.role == Role.SORT:
                self.names.entries[newest.name].sort = newest.shadowed
            else:
                self.names.entries[newest.name].function = newest.shadowed
            self.signatures.resize(newest.first_sort)
            self.declarations.pop_back()

    def bind(self, name: NameId, value: cython.int) -> None:
        self.locals.push_back(Local(name, value, self.names.entries[name].local))
        self.names.entries[name].local = self.locals.size() - 1

    def bind_once(self, symbol: Item, value: cython.int, scope: cython.int) -> cython.int:
        """Binds a name that none of the locals from `scope` on may have."""
        if self.names.entries[symbol.value].local >= scope:
            raise ScriptError(f"{self.mention(symbol.value)} is bound twice", symbol.start)
        self.bind(symbol.value, value)
        return 0

    def unbind(self, size: cython.int) -> None:
        while self.locals.size() > size:
            self.names.entries[self.locals.back().name].local = self.locals.back().shadowed
            self.locals.pop_back()

    def mention(self, name: NameId) -> str:
        """A name as a message shows it."""
        return quoted_symbol(excerpt(self.names.text(name)))
