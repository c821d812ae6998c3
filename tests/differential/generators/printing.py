"""Prints pySMT formulas as a script, with the SMT-LIB operators that pySMT lacks.

Such an operator is built as an uninterpreted function. pySMT allows one signature per name, so the signature
is appended to the name, and cut off again here.
"""

from io import StringIO

from pysmt.shortcuts import Function, Symbol
from pysmt.smtlib.printers import SmtDagPrinter, SmtPrinter
from pysmt.typing import FunctionType


def operation(operator, sort, *arguments):
    signature = FunctionType(sort, [argument.get_type() for argument in arguments])
    return Function(Symbol(f"{operator} {signature}", signature), arguments)


def print_script(logic, symbols, assertions, with_lets):
    return [
        f"(set-logic {logic})",
        *(f"(declare-fun {symbol.symbol_name()} () {symbol.symbol_type()})" for symbol in symbols),
        *(f"(assert {text})" for text in _texts(assertions, LetPrinter if with_lets else TreePrinter)),
        "(check-sat)",
    ]


class TreePrinter(SmtPrinter):
    def walk_function(self, formula):
        return self.walk_nary(formula, _operator(formula))


class LetPrinter(SmtDagPrinter):
    def walk_function(self, formula, args, **_):
        return self.walk_nary(formula, args, _operator(formula))


def _operator(application):
    return application.function_name().symbol_name().split()[0]


def _texts(formulas, printer_class):
    stream = StringIO()
    printer = printer_class(stream)
    for formula in formulas:
        printer.printer(formula)
        stream.write("\n")
    return stream.getvalue().splitlines()
