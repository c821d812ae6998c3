"""Interpolants through the Python API."""

import pytest

import farkas
from farkas import (
    And,
    Array,
    Consts,
    DeclareSort,
    FarkasError,
    Function,
    Interpolant,
    Ints,
    IntSort,
    Not,
    Or,
    Reals,
    SatisfiableError,
    Solver,
    SortError,
    UndecidedError,
    UnsupportedError,
    binary_interpolant,
    sequence_interpolant,
    tree_interpolant,
    unsat,
)

x, y, z, w = Ints("x y z w")


def texts(formulas):
    return [str(formula) for formula in formulas]


def test_binary():
    a, b, c = Reals("a b c")
    assert str(binary_interpolant(And(a < b, 2 * b <= c), c < 2 * a, certify=True)) == "2*a < c"
    assert str(binary_interpolant([x == 2 * y], [x == 2 * z + 1], certify=True)) == "x%2 == 0"
    assert texts([binary_interpolant(False, x > 0), binary_interpolant(x > 0, False)]) == ["False", "True"]


def test_the_result_has_the_callers_own_symbols():
    sort = DeclareSort("U")
    a, b, s = Consts("a b s", sort)
    f = Function("f", sort, IntSort())
    interpolant = binary_interpolant(And(a == s, f(a) > 0), And(b == s, f(b) <= 0), certify=True)
    assert interpolant.eq(f(s) > 0)


def test_sequence():
    found = sequence_interpolant([x == 0, y == x + 1, z == y + 1, z < 0], certify=True)
    assert texts(found) == ["x >= 0", "y > 0", "z >= 2"]


def test_tree():
    pattern = And(Interpolant(And(Interpolant(x < 0), z == x)), Interpolant(y > 2), z == y)
    assert texts(tree_interpolant(pattern, certify=True)) == ["x < 0", "z < 0", "y >= 3"]
    assert tree_interpolant(And(x < 0, x > 0)) == []


def test_a_marked_formula_keeps_its_meaning():
    solver = Solver()
    solver.add(Interpolant(x < 0) != (x < 0))
    assert solver.check() == unsat


def test_satisfiable_formulas_give_their_model():
    with pytest.raises(SatisfiableError) as raised:
        binary_interpolant(x == 3, y == x + 1)
    assert raised.value.model[y].as_long() == 4


def test_a_limit_is_an_error():
    seats = [farkas.BoolVector(f"pigeon{pigeon}", 15) for pigeon in range(16)]
    apart = [
        Not(And(a[hole], b[hole])) for hole in range(15) for at, a in enumerate(seats) for b in seats[:at]
    ]
    with pytest.raises(UndecidedError, match="resource limit"):
        binary_interpolant([Or(row) for row in seats], apart, {"rlimit": 100})


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: sequence_interpolant([x < 0]), FarkasError, "two or more"),
        (lambda: binary_interpolant(x, y < 0), SortError, "Bool"),
        (lambda: tree_interpolant(Or(Interpolant(x < 0), x > 0)), FarkasError, "only inside And"),
        (lambda: binary_interpolant(x * x < 0, y < 0), UnsupportedError, "nonlinear"),
        (
            lambda: binary_interpolant(Array("m", IntSort(), IntSort())[x] < y, y < 0),
            UnsupportedError,
            "arrays",
        ),
    ],
)
def test_misuse(call, error, words):
    with pytest.raises(error, match=words):
        call()
