"""Recursive definitions. Loaded when a script has one.

As the standard has it, each is a declared function with the axiom `forall parameters. f(parameters) = body`.
"""

import cython
from cython.cimports.farkas.parser.driver import Item
from cython.cimports.farkas.parser.symbols import Role
from cython.cimports.farkas.parser.terms import TermActions
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId

from farkas.parser.errors import ScriptError

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any


@cython.final
@cython.cclass
class Recursion:
    """The functions of one command. All are declared before the first body is read."""

    actions: TermActions
    headers = cython.declare(list, visibility="readonly")  # a declaration, and the names of its parameters
    defined: cython.int  # how many have had their body
    variables: list[int]  # of the body being read

    def __init__(self, actions: TermActions) -> None:
        self.actions = actions
        self.headers = []

    def open_body(self) -> None:
        """Binds the parameters of the next function, if there is one."""
        symbols = self.actions.symbols
        if self.defined == len(self.headers):
            return
        index, names = self.headers[self.defined]
        declaration = symbols.declarations[index]
        if declaration.value < 0:
            for name in names:
                symbols.bind(name, declaration.value)
        else:
            sorts = [symbols.signatures[declaration.first_sort + at] for at in range(declaration.arity)]
            self.variables = self.actions.quantifiers().enter(names, sorts)

    def close_body(self) -> TermId:
        """Its axiom, or an unsupported feature."""
        actions, body = self.actions, self.actions.driver.items[0]
        if self.defined == len(self.headers):
            raise ScriptError("there are more bodies than functions", body.start)
        declaration = actions.symbols.declarations[self.headers[self.defined][0]]
        self.defined += 1
        actions.symbols.unbind(0)
        if declaration.value < 0:
            return declaration.value
        binders: Any = actions.quantifiers()
        if body.value < 0:
            return binders.leave(Kind.FORALL, body.value)
        call = declaration.value if declaration.role == Role.CONSTANT else self.call(declaration.value, body)
        value = actions.operators.converted(body, cython.cast(Sort, declaration.sort))
        equation = actions.operators.binary(Kind.EQUAL, Sort.BOOL, call, value)
        binders.add_pattern(equation, call)
        binders.add_name(equation, actions.symbols.names.text(declaration.name))
        return binders.leave(Kind.FORALL, equation)

    @cython.cfunc
    def call(self, function: cython.int, place: Item) -> TermId:
        operands = cython.declare(vector[Item])
        for variable in self.variables:
            place.value = variable
            operands.push_back(place)
        return self.actions.operators.call(function, operands.data())
