"""SMT-LIB's assertion stack: keeps the scopes of the reader and of the solver in step."""

import cython
from cython.cimports.farkas.frontend.dialogue.assertions import Scope
from cython.cimports.farkas.parser.reader import Reader
from cython.cimports.farkas.solver.terms.store import TermId

from farkas.parser.errors import ScriptError, counted


class AssertionStack:
    def __init__(self, reader: Reader, solver: object) -> None:
        self.reader = reader
        self.solver = solver
        self.depth = 0
        self.definitions: list[int] = []
        self.named: list[tuple[str, int]] = []
        self.groups: list[tuple[str, int]] = []
        self.texts: list[str] = []

    def add(self, formula: TermId, name: str | None, text: str | None) -> None:
        self.solver.add(formula, name is not None)
        self.formulas.push_back(formula)
        if name is not None:
            self.named.append((name, formula))
        if text is not None:
            self.texts.append(text)

    def define(self, formulas: list[TermId]) -> None:
        for formula in formulas:
            self.solver.add(formula, False)
        self.definitions += formulas

    def push(self, levels: cython.long) -> None:
        if levels > 0:
            mark = self.reader.mark()
            self.scopes.push_back(
                Scope(levels, mark, self.formulas.size(), len(self.named), len(self.definitions))
            )
            self.depth += levels
            self.solver.push()

    def pop(self, levels: cython.long, keeps_declarations: cython.bint) -> None:
        if levels > self.depth:
            raise ScriptError(f"cannot pop {counted(levels, 'scope')} with {self.depth} open")
        while levels > 0:
            scope = self.scopes.back()
            self.scopes.pop_back()
            self.depth -= scope.levels
            self.solver.pop()
            popped = self.definitions[scope.definition_count :]
            del self.definitions[scope.definition_count :]
            if keeps_declarations:
                self.define(popped)
            else:
                self.reader.restore(scope.mark)
            self.formulas.resize(scope.formula_count)
            del self.texts[scope.formula_count :]
            del self.named[scope.named_count :]
            while self.groups and self.groups[-1][1] >= scope.formula_count:
                self.groups.pop()
            levels -= scope.levels
        self.push(-levels)  # what is left of the last scope
        self.reader.drop_objectives(self.depth + 1)

    def clear(self, solver: object) -> None:
        """Goes on with a new solver, and with the same scopes and definitions but no assertions."""
        definitions = self.definitions
        self.solver, self.definitions, self.named, self.texts = solver, [], [], []
        self.formulas.clear()
        self.groups.clear()
        self.reader.drop_objectives(0)
        for index in range(self.scopes.size()):
            self.scopes[index].formula_count = self.scopes[index].named_count = 0
            self.define(definitions[len(self.definitions) : self.scopes[index].definition_count])
            self.solver.push()
        self.define(definitions[len(self.definitions) :])

    def objectives(self) -> list[object]:
        objectives = self.reader.term_actions.objectives
        return [] if objectives is None else objectives.listed()

    def assertions(self) -> list[int]:
        return [self.formulas[position] for position in range(self.formulas.size())]
