"""Objectives, soft constraints and check-allsat, as a script sees them."""

import re

import pytest

from tests.frontend.embedded import interpret
from tests.frontend.running import Client, causes, modules_loaded, pigeons, replies, run

XY = "(declare-const x Int)(declare-const y Int)(declare-const r Real)(declare-const p Bool)"
TRIANGLE = f"{XY}(assert (and (<= 0 x) (<= 0 y) (<= (+ x y) 2)))"
ASK = "(check-sat)(get-objectives)"


def optima(script, *flags):
    lines = causes(script + ASK, *flags)
    assert lines[:2] == ["sat", "(objectives"] and lines[-1] == ")"
    return [line[2:-1] for line in lines[2:-1]]


def counters(script, *flags):
    printed = run("--stats", *flags, script=script).stdout.decode()
    return printed, {name: int(count) for name, count in re.findall(r":([a-z-]+) (\d+)\s", printed)}


def queens(size):
    rows = [f"q{row}" for row in range(size)]
    script = "".join(f"(declare-const {row} Int)(assert (<= 1 {row} {size}))" for row in rows)
    for slope in (0, 1, -1):
        script += f"(assert (distinct {' '.join(f'(+ {row} {slope * at})' for at, row in enumerate(rows))}))"
    return script, " ".join(rows)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("(assert (<= (* 2 r) 9))(maximize r)", "r (/ 9.0 2.0)"),
        ("(assert (>= r (- 3)))(minimize  ( +  r 0))", "(+ r 0) (- 3)"),
        ("(assert (< r 5.5))(maximize r)", "r (+ (/ 11.0 2.0) (* (- 1.0) epsilon))"),
        ("(assert (> r 0))(minimize r)", "r epsilon"),
        ("(assert (= (* 3 x) (+ (* 7 y) 1)))(maximize x)", "x oo"),
        ("(assert (or p (> r 0)))(minimize r)", "r (* (- 1) oo)"),
        ("(assert (< (to_int r) 3))(maximize r)", "r (+ 3.0 (* (- 1.0) epsilon))"),
        ("(assert (< (div x 0) 3))(maximize (div x 0))", "(div x 0) 2"),
        ("(minimize 7)", "7 7"),
        ("(declare-fun f (Int) Int)(assert (< (f x) (f 0) 5))(maximize (f x))", "(f x) 3"),
        (
            "(declare-fun f (Real) Int)(assert (< (f r) (f 1.0)))(assert (>= r 1))(minimize r)",
            "r (+ 1.0 epsilon)",
        ),
        ("(assert (<= (* x x) 50))(assert (<= 0 x 100))(maximize x)", "x 7"),
        ("(assert (forall ((n Int)) (=> (> n 90) (> n x))))(maximize x)", "x 90"),
        ("(assert-soft p :weight 2)(assert-soft (not p) :weight (/ 3 2))", " (/ 3.0 2.0)"),
        ("(assert-soft p :weight -3 :id |a b|)", "|a b| (- 3)"),
    ],
)
def test_an_optimum_is_written_as_z3_does(script, expected):
    assert optima(XY + script) == [expected]


@pytest.mark.parametrize(
    "flag", ["--jobs=2", "--engine=gdpll", "--engine=cells", "--engine=bdd", "--arithmetic=fourier-motzkin"]
)
def test_any_method_serves(flag):
    script = (
        "(declare-const a Real)(declare-const b Real)(assert (or (<= (+ a b) 3) (< a 1)))(assert (>= b 1))"
    )
    assert optima(f"{script}(maximize a)", flag) == ["a 2"]


def test_an_optimum_that_cannot_be_told_is_unknown():
    script = f"{XY}(assert (forall ((n Int)) (=> (> n x) (> n 0))))(maximize x){ASK}"
    lines = replies(script)
    assert lines[0] == "unknown" and re.fullmatch(r" \(x \(interval \d+ oo\)\)", lines[2])


def test_priorities():
    script = f"{TRIANGLE}(maximize x)(maximize y)"
    assert optima(script) == ["x 2", "y 0"]
    assert optima(script, "opt.priority=box") == ["x 2", "y 2"]
    lines = replies(
        "(set-option :opt.priority pareto)" + script + "(check-sat)(get-value (x y))" * 3 + "(check-sat)" * 2
    )
    assert sorted(lines[1:6:2]) == ["((x 0) (y 2))", "((x 1) (y 1))", "((x 2) (y 0))"]
    assert lines[6:] == ["unsat", "sat"]


def test_an_assertion_starts_the_front_over_and_its_end_has_no_proof():
    script = f"(set-option :opt.priority pareto){TRIANGLE}(maximize x)(maximize y)(check-sat)(assert (= y 2))"
    lines = causes(script + "(check-sat)(check-sat)(get-proof)", "--certify")
    assert lines[:3] == ["sat", "sat", "unsat"] and "has no proof" in lines[3]


def test_each_objective_of_a_box_has_its_model():
    asked = "(get-value (x y) :model_index 1)(get-value (x y))(load-objective-model -1)(get-value (y))"
    lines = causes(
        f"{TRIANGLE}(maximize x)(maximize y)(check-sat){asked}(get-model :model_index 2)", "opt.priority=box"
    )
    assert lines[1:] == ["((x 0) (y 2))", "((x 2) (y 0))", "((y 2))", "2 is no index among 2 objectives"]


@pytest.mark.parametrize("flags", [(), ("--global-declarations",), ("--as", "z3")])
def test_objectives_go_with_their_scope(flags):
    assert optima(f"{TRIANGLE}(maximize x)(push 2)(maximize y)(assert-soft p)(pop)", *flags) == ["x 2"]
    assert optima(f"{TRIANGLE}(maximize x)(reset-assertions)", *flags) == []


def test_assumptions_and_cores():
    script = f"{TRIANGLE}(assert (! (=> p (> y 0)) :named rule))(maximize x)(check-sat p)(get-value (x))"
    lines = replies(script + "(check-sat p (> x 1))(get-unsat-core)", "--produce-unsat-cores")
    assert lines == ["sat", "((x 1))", "unsat", "(rule p (> x 1))"]


def test_the_spelling_of_optimathsat():
    softs = "(assert-soft (> x 1) :dweight 2.5 :id goal)(assert-soft (> y 1) :id goal)"
    assert optima(f"{TRIANGLE}{softs}(minimize (- goal (* 2 y)) :id total :signed)") == [
        "total (- (/ 3.0 2.0))"
    ]
    assert optima(f"{TRIANGLE}(assert-soft p)(assert-soft (not p))(minimize I)") == ["I 1"]
    assert optima(f"{TRIANGLE}(maxmin x y (+ x 5) :id least)(minmax least 0.5)") == [
        "least 1",
        "(minmax least 0.5) 1",
    ]


@pytest.mark.parametrize(
    ("command", "column", "cause"),
    [
        ("(minimize p)", 11, "expected a term of sort Int or Real"),
        ("(minimize x y)", 13, "minimize takes one term"),
        ("(minimize x :lower 3)", 13, "assert the bound instead"),
        ("(minimize x :id)", 13, ":id needs a symbol"),
        ("(assert-soft x)", 14, "expected a term of sort Bool"),
        ("(assert-soft p :weight x)", 16, "expected a number, found x"),
        ("(assert-soft p :weight (/ 1 0))", 16, "expected a number"),
        ("(assert-soft p :weight 1 :weight 2)", 26, "each once"),
        ("(assert-soft p :id g)(minimize g)(assert-soft p :id g)", 34, "must come before"),
    ],
)
def test_a_faulty_objective_is_explained_and_puts_sat_in_doubt(command, column, cause):
    error, verdict = replies(f"{XY}\n{command}(check-sat)")
    assert f"line 2 column {column}: " in error and cause in error and verdict == "unknown"


@pytest.mark.parametrize(
    ("commands", "cause"),
    [
        ("(minimize x)(get-objectives)", "needs a check-sat"),
        ("(check-sat)(load-objective-model 0)", "had no objectives"),
        ("(check-allsat (x) :limit -1)", "expected a count"),
        ("(check-allsat (x) :count-only 3)", "takes no value"),
        ("(declare-const a (Array Int Int))(check-allsat (a))", "told apart only by"),
        ("(assert z)(check-allsat (p))", "failed earlier"),
    ],
)
def test_a_faulty_question_is_explained(commands, cause):
    assert cause in causes(XY + commands)[-1]


@pytest.mark.parametrize(
    "command", ["(minimize x)", "(assert-soft true)", "(get-objectives)", "(check-allsat (x))"]
)
def test_the_standard_has_none_of_it(command):
    assert replies(f"(set-logic QF_LIA)(declare-const x Int){command}", "--strict")[0].startswith("(error")


@pytest.mark.parametrize(
    "objective", ["(maximize x)", "(assert-soft (> x 0) :weight 2)(assert-soft (> x 5))"]
)
def test_a_limit_leaves_the_best_model_and_both_bounds(objective):
    hard = pigeons(14).replace("(assert (or ", "(assert (or (<= x 0) ")
    script = f"{XY}(assert (<= 0 x 5)){hard}{objective}{ASK}(get-value (x))"
    process = run("rlimit=80000", "--verbose", script=script)
    verdict, _, bounds, _, value = process.stdout.decode().splitlines()
    low, high = map(int, re.search(r"\(interval (\d+) (\d+)\)", bounds).groups())
    assert (verdict, value) == ("unknown", "((x 0))") and low == 0 < high
    assert f"objective 0: (interval {low} {high})" in process.stderr.decode()


def test_certifying_catches_an_optimum_that_is_none(monkeypatch):
    from farkas.solver.services.optimization.bounding import Bounding

    def settle_for_the_first_model(bounding):
        bounding.goal.offer(bounding.inquiry.solver.model())
        bounding.goal.raise_floor(bounding.goal.ceiling)

    monkeypatch.setattr(Bounding, "run", settle_for_the_first_model)
    script = f"{TRIANGLE}(maximize (+ x (* 2 y)))(check-sat)".encode()
    assert interpret(script, {"check-model": True}) == ("sat\n", 0)
    printed, code = interpret(script, {"certify": True})
    assert code == 1 and "a model that it had ruled out" in printed and printed.endswith("unknown\n")


def test_an_optimum_over_functions_is_certified():
    script = f"{XY}(declare-fun f (Int) Int)(assert (< (f x) 3))(maximize (f x))(check-sat)"
    assert causes(script, "--certify") == ["sat"]


def test_the_checker_follows_a_script_with_objectives(tmp_path):
    from farkas.frontend.check.main import run as check

    script, proof = tmp_path / "script.smt2", tmp_path / "proof"
    script.write_text(f"{TRIANGLE}(assert-soft (> x 5) :id g)(check-sat)(assert (< g 1))(check-sat)")
    assert run(f"--proof={proof}", str(script)).stdout == b"sat\nunsat\n"
    assert check([str(script), str(proof)]) == (0, "valid")


def test_one_region_solves_a_linear_program_and_cores_a_sum_of_choices():
    _, counts = counters(f"{TRIANGLE}(maximize (+ (* 3 x) y))(check-sat)")
    assert counts["regions"] == 1
    _, counts = counters(f"{TRIANGLE}(maximize (+ (ite (> x 1) 3 0) (* 2 (ite (< y 2) 0 1))))(check-sat)")
    assert counts["objective-cores"] == 1 and "regions" not in counts


def test_a_distant_optimum_takes_few_steps():
    script = f"{XY}(assert (<= 0 x 1000000000000))(assert (= (mod x 1009) (mod y 7)))(maximize x)"
    printed, counts = counters(script + ASK)
    assert f"(x {10**12 - 10**12 % 1009 + 6})" in printed and counts["regions"] < 100


def test_a_script_without_objectives_loads_none_of_this():
    loaded = modules_loaded(f"{TRIANGLE}(push)(check-sat)(get-model)(pop)")
    assert not [name for name in loaded if re.search("optim|objectives|inquiry|primal|building", name)]


# ---- All solutions


def test_solutions_are_listed_counted_and_limited():
    first, *lines, last = replies(f"{TRIANGLE}(check-allsat ((+ x y) (> x 1)))", "--certify")
    assert (first, last) == ("(solutions", " :count 4 :status complete)")
    pairs = [(0, "false"), (1, "false"), (2, "false"), (2, "true")]
    assert sorted(lines) == [f" (((+ x y) {total}) ((> x 1) {truth}))" for total, truth in pairs]
    script = f"{TRIANGLE}(check-allsat (r) :count-only :limit 50)(check-allsat () :count-only)(check-sat)"
    assert replies(script) == [
        "(solutions :count 50 :status limit)",
        "(solutions :count 1 :status complete)",
        "sat",
    ]
    assert replies("(assert false)(check-allsat ())") == ["(solutions", " :count 0 :status complete)"]


@pytest.mark.parametrize(
    ("script", "terms", "count"),
    [
        (
            "(declare-datatype T ((none) (some (n Int) (b Bool))))(declare-const t T)(assert (<= 1 (n t) 3))",
            "t",
            7,
        ),
        ("(declare-fun f (Int) Int)(assert (<= 0 (f x) (f y) 2))", "(f x) (f y) (= x y)", 9),
        ("(assert (or (= (* 3 r) x) (= r 0.5)))", "r p", 8),
        ("", "(* x y)", 2),
        ("(assert (exists ((n Int)) (= x (* 2 n))))", "x y", 4),
    ],
)
def test_solutions_in_each_theory(script, terms, count):
    assert replies(f"{TRIANGLE}{script}(check-allsat ({terms}) :count-only)") == [
        f"(solutions :count {count} :status complete)"
    ]


def test_the_search_goes_on_from_each_solution():
    script, rows = queens(9)
    printed, counts = counters(f"{script}(check-allsat ({rows}) :count-only)", "--check-model")
    assert ":count 352 :status complete" in printed and counts.get("solution-restarts", 0) <= 81


def test_solutions_stream_until_a_limit():
    with Client("rlimit=300") as client:
        assert client.ask(f"{XY}(check-allsat (x y))") == "(solutions"
        while (line := client.reply()).startswith(" ((x "):
            pass
        assert line.endswith(":status resourceout)") and client.ask("(check-sat)") == "sat"


def test_models_follow_the_variables_that_come_and_go_in_a_blocking_loop():
    step = "(check-sat)(assert (distinct x {0}))(push)(declare-const n Int)(assert (= n (+ y y {0})))"
    asked = "(check-sat)(get-value ((- n y y)))(pop)"
    lines = replies(
        XY + "".join(step.format(k) + asked for k in range(1, 4)) + "(assert (= r 0.5))(check-sat)(eval r)"
    )
    assert lines[2::3][:3] == [f"(((- n y y) {k}))" for k in range(1, 4)] and lines[-1] == "(/ 1.0 2.0)"
