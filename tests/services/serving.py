"""Calls the services inside this process, on formulas given as text."""

from functools import partial

from farkas.frontend.formats.notation import term_text
from farkas.solver.services.elimination import eliminate
from farkas.solver.settings import Settings
from farkas.solver.solver import Solver
from farkas.solver.support.budget import Budget
from tests.parser.reading import commands, reader_of


class Setting:
    def __init__(self, declarations, *formulas, work=None):
        self.reader = reader_of(declarations + "".join(f"(assert {formula})" for formula in formulas))
        read = commands(self.reader)
        assert not [command for command in read if isinstance(command, str)]
        self.formulas = [command[1] for command in read if command[0] == "assert"]
        self.terms = self.reader.terms
        budget = Budget()
        if work is not None:
            budget.limit = work
        self.arguments = self.terms, partial(Solver, self.terms, Settings(), budget), budget


def eliminated(declarations, formula, work=None):
    setting = Setting(declarations, formula, work=work)
    result = eliminate(*setting.arguments, *setting.formulas)
    return None if result is None else term_text(setting.reader, result)
