import sys

import pytest

PROGRAM = """
from z3_pyodide import *

def show(*facts, terms=()):
    solver = Solver()
    solver.add(*facts)
    answer = solver.check()
    print(answer, *[solver.model()[term] for term in terms])

x, y = Ints("x y")
r = Real("r")
f = Function("f", IntSort(), IntSort())
a = Array("a", IntSort(), IntSort())
show(x + y == 1, x - y == 7, terms=[x, y])
show(3 * r == 1, terms=[r])
show(x == y, f(x) != f(y))
show(f(0) == 5, x == f(0) + 1, terms=[x])
show(Select(Store(a, x, 4), x) == y, terms=[y])
show(ForAll([x], f(x) > x), f(y) < y)
"""


def test_programs_get_their_answers(client):
    pytest.importorskip("z3_pyodide", reason="z3-pyodide is not installed (pip install z3-pyodide)")
    lines = client(sys.executable, "-c", PROGRAM).splitlines()
    assert lines == ["sat 4 (- 3)", "sat (/ 1 3)", "unsat", "sat 6", "sat 4", "unsat"]
