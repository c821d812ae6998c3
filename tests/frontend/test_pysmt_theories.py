"""pySMT drives farkas, as a generic solver, on functions and arrays."""

import os
from contextlib import contextmanager

from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import HANG_SECONDS

os.environ["PYSMT_CYTHON"] = "0"  # or importing it compiles its parser

from pysmt.environment import Environment
from pysmt.logics import QF_AUFLIA, QF_UFLIA, QF_UFLRA
from pysmt.typing import INT, REAL, ArrayType, FunctionType


@contextmanager
def session(logic):
    with Environment() as environment:
        environment.enable_infix_notation = True  # Its parser needs this to read an application.
        command = [find_executable("farkas"), "-in", f"-T:{HANG_SECONDS}"]
        environment.factory.add_generic_solver("farkas", command, [logic])
        with environment.factory.Solver(name="farkas", logic=logic) as solver:
            yield environment.formula_manager, solver


def test_functions_of_integers():
    with session(QF_UFLIA) as (make, solver):
        x, f = make.Symbol("x", INT), make.Symbol("f", FunctionType(INT, [INT]))
        at_x, at_1, at_2 = (make.Function(f, [each]) for each in (x, make.Int(1), make.Int(2)))
        solver.add_assertion(make.And(make.LE(make.Int(1), x), make.LE(x, make.Int(2))))
        solver.add_assertion(make.And(make.LT(at_1, at_x), make.Equals(at_x, make.Int(-4))))
        solver.push()
        solver.add_assertion(make.LT(at_2, at_x))
        assert not solver.solve()
        solver.pop()
        assert solver.solve()
        assert solver.get_value(at_2) == make.Int(-4)


def test_functions_of_reals_and_of_a_declared_sort():
    with session(QF_UFLRA) as (make, solver):
        item = make.env.type_manager.Type("Item")
        x, y = make.Symbol("x", REAL), make.Symbol("y", REAL)
        pick = make.Symbol("pick", FunctionType(item, [REAL]))
        weight = make.Symbol("weight", FunctionType(REAL, [item]))
        first = make.Symbol("first", item)
        solver.add_assertion(make.Equals(first, make.Function(pick, [x])))
        at_x, at_y = (make.Function(weight, [each]) for each in (first, make.Function(pick, [y])))
        solver.add_assertion(make.And(make.LE(x, y), make.LT(at_x, at_y)))
        solver.add_assertion(make.Equals(make.Times(make.Real(3), at_x), make.Real(1)))
        assert not solver.is_sat(make.LE(y, x))
        assert solver.solve()
        assert solver.get_value(at_x) == make.Real((1, 3))


def test_arrays_and_their_values():
    with session(QF_AUFLIA) as (make, solver):
        a, b = (make.Symbol(name, ArrayType(INT, INT)) for name in "ab")
        i, f = make.Symbol("i", INT), make.Symbol("f", FunctionType(INT, [INT]))
        solver.add_assertion(make.Equals(b, make.Store(a, i, make.Function(f, [i]))))
        solver.add_assertion(make.LT(make.Select(a, make.Int(3)), make.Select(b, make.Int(3))))
        solver.add_assertion(make.Equals(make.Function(f, [make.Int(3)]), make.Int(9)))
        assert not solver.is_sat(make.LT(i, make.Int(3)))
        assert solver.solve()
        assert make.Select(solver.get_value(b), make.Int(3)).simplify() == make.Int(9)
