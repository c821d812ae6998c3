"""Solvers, models, optimization, proofs, scripts and tactics."""

import copy
import gzip
import pickle
from itertools import pairwise
from pathlib import Path

import pytest
import z3

from farkas import *
from farkas.api.parameters import understood
from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import replies
from tests.packaging.using import output

x, y, z = Ints("x y z")
r = Real("r")
p, q = Bools("p q")
f = Function("f", IntSort(), IntSort())
U = DeclareSort("U")


def solver_of(*formulas, kind=Solver):
    solver = kind()
    solver.add(*formulas)
    return solver


def model_of(*formulas):
    solver = solver_of(*formulas)
    assert solver.check() == sat
    return solver.model()


def pigeons(holes):
    seats = [BoolVector(f"pigeon{i}", holes) for i in range(holes + 1)]
    apart = [
        Or(Not(a), Not(b)) for hole in zip(*seats, strict=True) for i, a in enumerate(hole) for b in hole[:i]
    ]
    return And(*map(Or, seats), *apart)


# ---- Scopes and checks


def test_a_with_block_is_a_scope_however_it_ends():
    solver = solver_of(x > 0)
    with pytest.raises(KeyError), solver:
        solver.add(x < 0)
        assert solver.check() == unsat
        solver.push()
        raise KeyError
    assert (solver.num_scopes(), solver.check(), str(solver)) == (0, sat, "[x > 0]")


def test_a_popped_scope_takes_its_constants_sorts_and_functions_along():
    solver = solver_of(x > 0)
    for k in range(3):
        Colour, colours = EnumSort(f"Colour{k}", "abc"[: k + 1])
        paint = Function("paint", IntSort(), Colour)
        with solver:
            solver.add(paint(y) == colours[-1], y == k)
            assert solver.check() == sat and solver.model().eval(paint(k)) is colours[-1]
    assert solver.check() == sat and str(solver.model().decls()) == "[x]"


def test_a_copy_and_a_reset_leave_each_other_alone():
    solver = solver_of(x > 0)
    solver.assert_and_track(x < 0, "negative")
    twin = copy.copy(solver)
    assert solver.check() == unsat
    solver.reset()
    assert (solver.check(x < 0), twin.check(), str(twin.unsat_core())) == (sat, unsat, "[negative]")


def test_a_core_has_trackers_and_any_assumed_formulas():
    solver = Solver()
    solver.set("core.minimize", True)
    solver.assert_and_track(x > y, "order")
    with solver:
        solver.assert_and_track(False, "gone")
        assert solver.check() == unsat
    assert solver.check(y > 5, z > 0, x < 3) == unsat
    solver.add(p)
    assert str(solver.unsat_core()) == "[order, y > 5, x < 3]"


@pytest.mark.parametrize(
    ("limit", "reason"),
    [
        ("timeout", "timeout"),
        ("rlimit", "max. resource limit exceeded"),
        ("max_memory", "max. memory exceeded"),
    ],
)
def test_a_limit_gives_unknown_and_holds_for_each_check_anew(limit, reason):
    solver = solver_of(Implies(p, pigeons(16)))
    solver.set(limit, 5)
    assert (solver.check(p), solver.reason_unknown()) == (unknown, reason)
    solver.set(limit, 0)
    assert solver.check(Not(p)) == sat


def test_the_options_of_the_executable_apply():
    solver = solver_of(x - y > 1, y - z > 1, z - x > 1)
    assert solver.check() == unsat and solver.statistics().edges > 0 == solver.statistics().pivots
    solver = solver_of(solver.assertions())
    solver.set(arithmetic="simplex")
    assert solver.check() == unsat and solver.statistics().get_key_value("pivots") > 0


def test_every_parameter_of_z3_is_accepted():
    for descriptions in (
        z3.Solver().param_descrs(),
        z3.Optimize().param_descrs(),
        z3.simplify_param_descrs(),
    ):
        names = [descriptions.get_name(i) for i in range(descriptions.size())]
        switches = [name for name in names if descriptions.get_kind(name) == z3.Z3_PK_BOOL]
        counts = [name for name in names if descriptions.get_kind(name) == z3.Z3_PK_UINT]
        assert len(understood(dict.fromkeys(switches, True) | dict.fromkeys(counts, 1))) < len(names)


def test_a_refused_formula_can_be_popped():
    solver = solver_of(x > 0)
    with solver, pytest.raises(UnsupportedError, match="exponent"):
        solver.add(2**x == 8)
        solver.check()
    assert solver.check() == sat


# ---- Models


def test_a_model_outlives_changes_to_its_solver():
    solver = Solver()
    with solver:
        solver.add(x == 1 << 100, f(x) == 2)
        solver.check()
    model = solver.model()
    assert solver.check(y == 5, x == 0) == sat
    del solver
    assert (int(model[x]), int(model.eval(f(x))), model[y]) == (1 << 100, 2, None)
    assert str(pickle.loads(pickle.dumps(model))) == str(model)


def test_evaluation_is_partial_unless_completed():
    model = model_of(x == 1, f(1) == 2)
    assert str(model) == "[x = 1, f = [1 -> 2, else -> 0]]"
    assert [str(model.eval(term)) for term in (x + y, f(y), If(p, x, 2))] == [
        "1 + y",
        "If(y == 1, 2, 0)",
        "If(p, 1, 2)",
    ]
    assert (y in model, int(model.eval(x + y, model_completion=True)), y in model) == (False, 1, True)
    assert str(model.eval(Array("a", U, BoolSort()), True)) == "K(U, False)"
    assert is_true(model.eval(ForAll(z, Implies(z > x, z > 0))))


def test_a_model_knows_its_divisions_by_zero_and_stray_selectors():
    Option = Datatype("Option")
    Option.declare("none")
    Option.declare("some", ("content", IntSort()))
    Option = Option.create()
    formula = And(y == 0, x / y == 7, x % y == 8, r / 0 == 9, Option.content(Option.none) == 10)
    assert is_true(model_of(formula).eval(formula))


@pytest.mark.parametrize("body", [f(x) > 5, f(x) == 2 * x + 1, Implies(x > 3, f(x) == 7)], ids=str)
def test_a_model_of_a_universal_holds_beyond_its_table(body):
    solver = solver_of(ForAll(x, body), f(4) > 6)
    answer = solver.check()
    instances = And([substitute(body, (x, k)) for k in (-1000, 0, 3, 4, 5, 1000)])
    assert answer == sat and is_true(solver.model().eval(instances))


def test_elements_of_a_declared_sort():
    u, v = Consts("u v", U)
    model = model_of(u != v)
    assert sorted(map(str, model.get_universe(U))) == ["U!val!0", "U!val!1"] and model.sorts() == [U]
    assert is_false(model.eval(u == v)) and "(define-fun u () U" in model.sexpr()


def test_an_array_with_two_indices_has_a_value():
    grid = Array("grid", IntSort(), BoolSort(), RealSort())
    model = model_of(grid[1, True] == 0.5, Store(grid, 2, p, 3)[x, q] == 7)
    assert model[grid].sort() is grid.sort() and model.eval(grid[x, q] + grid[1, True]) == 7.5


# ---- All solutions


def test_solutions_are_of_the_assertions_at_the_call_and_change_nothing():
    solver = solver_of(0 <= x, x < 4, y == x % 2)
    with solver:
        solver.add(x != 2)
        pairs, values = solver.solutions([x, y == 1]), solver.solutions(y + r * 0)
    assert solver.check(x == 2) == sat
    assert sorted((int(a), bool(b)) for a, b in pairs) == [(0, False), (1, True), (3, True)]
    assert sorted(map(int, values)) == [0, 1] and len(solver.assertions()) == 3


def test_solutions_come_one_at_a_time_and_never_end_early_in_silence():
    endless = solver_of(x > 0).solutions(x)
    assert len({int(next(endless)) for _ in range(20)}) == 20
    solver = solver_of(Implies(p, pigeons(16)))
    solver.set(rlimit=100)
    with pytest.raises(UndecidedError, match="resource"):
        list(solver.solutions(p))


# ---- Optimization


def test_better_models_are_reported_on_the_way():
    optimizer = solver_of(0 <= x, Or([x == k for k in (3, 40, 17, 9)]), kind=Optimize)
    handle, seen = optimizer.maximize(x), []
    optimizer.set_on_model(lambda model: seen.append(int(model[x])))
    assert optimizer.check() == sat
    assert seen == sorted(set(seen)) and seen[-1] == int(handle.value()) == 40


def test_an_optimizer_that_runs_out_keeps_its_bounds_and_its_best_model():
    optimizer = solver_of(0 <= x, x <= 1, Implies(x == 1, pigeons(16)), kind=Optimize)
    handle = optimizer.maximize(x)
    optimizer.set(rlimit=300)
    assert optimizer.check() == unknown
    assert int(handle.lower()) == int(optimizer.model()[x]) == 0 and str(handle.upper()) in ("1", "oo")


def test_an_optimizer_has_cores_and_goes_through_text():
    optimizer = solver_of(r <= 2, kind=Optimize)
    optimizer.add_soft(r > 3, 1.5), optimizer.add_soft(r < 1, -2, "other"), optimizer.maximize(r)
    assert optimizer.check(p, r > 2) == unsat and str(optimizer.unsat_core()) == "[r > 2]"
    again = Optimize()
    again.from_string(optimizer.sexpr())
    assert again.check() == sat and [str(again.model().eval(o)) for o in again.objectives()] == [
        "3/2",
        "-2",
        "-2",
    ]


# ---- Proofs


def test_a_proof_passes_the_checker_with_the_script(tmp_path):
    awkward = [Int("and"), Real("and"), Int("a|b"), Int("@p1"), Int("é \n")]
    solver = solver_of([a < b for a, b in pairwise(awkward)], AtMost(p, q, 1))
    solver.assert_and_track(Or(And(p, q), awkward[-1] < x), "last")
    assert solver.check(x < awkward[0], certify=True) == unsat
    (tmp_path / "script").write_text(solver.to_smt2(x < awkward[0]))
    (tmp_path / "proof").write_text(solver.proof())
    assert "la_generic" in solver.proof()
    assert output(find_executable("farkas-check"), tmp_path / "script", tmp_path / "proof") == "valid\n"


def test_certifying_answers_unknown_where_there_is_no_proof():
    assert solver_of(f(x) != f(y)).check(x == y, certify=True) == unsat
    terms = Ints(" ".join(f"t{index}" for index in range(3001)))
    solver = solver_of(Distinct(terms), terms[0] <= terms[9], terms[9] <= terms[0])
    assert solver.check(certify=True) == unknown and "no proof" in solver.reason_unknown()
    assert solver.check() == unsat
    with pytest.raises(UnsupportedError, match="no proof"):
        solver.proof()


def test_certifying_an_optimum_proves_that_nothing_is_better(monkeypatch):
    from farkas.api import solvers

    scripts, prove_it = [], solvers.checked_proof
    monkeypatch.setattr(solvers, "checked_proof", lambda *call: scripts.append(call[1]) or prove_it(*call))
    optimizer = solver_of(x + y <= 7, x <= 4, kind=Optimize)
    optimizer.maximize(x), optimizer.maximize(y)
    assert optimizer.check(certify=True) == sat and len(scripts) == 2


# ---- Scripts


@pytest.mark.parametrize(
    "path",
    sorted((Path(__file__).parents[2] / "smtlib_benchmarks/examples").glob("*.smt2")),
    ids=lambda p: p.stem,
)
def test_a_file_gives_the_answer_of_the_executable_also_when_written_again(path, tmp_path):
    (packed := tmp_path / "script.gz").write_bytes(gzip.compress(path.read_bytes()))
    solver = Solver()
    solver.from_file(packed)
    verdicts = [line for line in replies(path.read_text()) if line in ("sat", "unsat")]
    assert [str(solver.check())] == verdicts[:1] == replies(solver.to_smt2())


def test_a_script_may_use_scopes_definitions_datatypes_and_given_names():
    Pair, pair, (first, _) = TupleSort("Pair", [IntSort(), U])
    script = """(declare-datatypes ((Box 1)) ((par (T) ((box (content T))))))
        (define-fun twice ((n Int)) Int (* 2 n))
        (push 2) (declare-const gone Real) (assert (> gone 0)) (pop 1) (check-sat)
        (declare-const both Two) (declare-const b (Box Real))
        (assert (= (project0 both) (twice (g k)) (content b)))
        (assert (=> (xor true (> k 1) false) (< (abs k) 0) (is_int (/ k 2))))"""
    formulas = parse_smt2_string(script, sorts={"Two": Pair}, decls={"k": x + 1, "g": f, "make": pair})
    model = model_of(formulas, f(x + 1) == 4)
    assert len(formulas) == 2 and model.eval(first(Const("both", Pair))) == 8


def test_later_scripts_see_earlier_declarations():
    solver = Solver()
    solver.from_string("(declare-sort S 0) (declare-fun size (S) Int) (declare-const x Int) (assert (> x 4))")
    solver.from_string("(declare-const x Int) (declare-const s S) (assert (< x (size s) 7))")
    assert solver.check() == sat and solver.model()[x] == 5


# ---- Tactics


def test_elimination_gives_an_equivalent_goal():
    goal = Goal()
    goal.add(Exists(x, And(y < 2 * x, 2 * x < z)), And(p, y > 0))
    [result] = Then(With("simplify", som=True), Repeat("qe"))(goal)
    assert "Exists" not in str(result) and str(result[-1]) != "False"
    assert Solver().check(result.as_expr() != goal.as_expr()) == unsat


def test_a_tactic_is_a_hint_whose_limit_holds():
    solver = TryFor(OrElse("qflia", Tactic("smt")), 5).solver()
    assert solver.check(x > 0, Not(pigeons(16))) != unsat
    assert solver.check(pigeons(16)) == unknown
