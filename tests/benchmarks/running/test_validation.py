import pytest

from smtlib_benchmarks.running.validation import script_asking_for_models, validate
from tests.benchmarks.samples import table_rows

DECLARATIONS = "(declare-const n Int) (declare-fun |r| () Real) (declare-const p Bool)"
MODEL = "((define-fun n () Int (- 7)) (define-fun r () Real (/ 5.0 2.0)) (define-fun |p| () Bool true))"


def finding(commands, model=MODEL):
    return validate(f"{DECLARATIONS} {commands} (check-sat)", f"sat {model}")


@pytest.mark.parametrize(
    "truth",
    [
        "(= (div n 2) (- 4))",
        "(and (= (div n (- 2)) 4) (= (mod n (- 2)) 1))",
        "(= (to_int (- r)) (- 3))",
        "(and (is_int (* 2 r)) (not (is_int r)))",
        "(= (- 10 (abs n) 1) (to_real 2) (/ 10 r 2))",
        "(= (+ 0.1 0.2) 0.3)",
        "(and (< n 0 r) (not (<= n r 0)) (> r 2) (>= r r))",
        "(and (distinct n r 0) (not (distinct n r n)))",
        "(=> false p false)",
        "(xor p p p)",
        "(or false ((_ divisible 7) n))",
        "(let ((n r) (r n)) (and (let ((n 0)) (= n 0)) (> n 0 r)))",
        "(and (! p :named q) q)",
        "(ite p true (= 0 (div n 0)))",
        pytest.param("(not " * 5000 + "p" + ")" * 5000, id="deep"),
    ],
)
def test_terms_have_their_standard_values(truth):
    assert finding(f"(assert {truth})") == ("valid", "")
    assert finding(f"(assert p) (assert (not {truth}))") == ("invalid", "check 1: assertion 2 is false")


def test_a_definition_sees_neither_the_callers_bindings_nor_the_models_version_of_it():
    script = "(define-fun above ((k Int)) Bool (> k n)) (define-const q Bool (not p))"
    assert finding(f"{script} (assert (let ((n 9)) (above 0)))")[0] == "valid"
    assert finding(f"{script} (assert q)", MODEL[:-1] + "(define-fun q () Bool true))")[0] == "invalid"


def test_scopes_and_assumptions_decide_what_must_hold():
    assert finding("(push 2) (assert false) (pop 1)")[0] == "valid"
    assert finding("(push) (assert false) (push 1) (pop)")[0] == "invalid"
    assert finding("(assert false) (reset-assertions)")[0] == "valid"
    script = f"{DECLARATIONS} (check-sat) (check-sat-assuming (p (not p)))"
    assert validate(script, f"unsat sat {MODEL}") == ("invalid", "check 2: assumption 2 is false")


@pytest.mark.parametrize(
    ("model", "expected", "reason"),
    [
        ("(model (define-fun n () Int 1))", "valid", ""),
        ("(= p false) (= n 1)", "valid", ""),
        ("()", "invalid", "assertion 1 is false"),
        ("", "invalid", "no model"),
        ("((define-fun n () Int (/ 1 2)))", "invalid", "n is not of sort Int"),
        ("((define-fun n () Int true))", "invalid", "n is not of sort Int"),
        ("((define-fun n () Int (root-obj x 1)))", "unchecked", "root-obj"),
        ("((define-fun n () Int (mod 1)))", "unchecked", "malformed"),
    ],
)
def test_models_are_read_in_each_solvers_form(model, expected, reason):
    found, why = finding("(assert (> n 0))", model)
    assert found == expected and reason in why


@pytest.mark.parametrize(
    "commands", ["(assert (= 1 (div n 0)))", "(declare-fun f (Int) Int) (assert (= (f n) 1))"]
)
def test_what_cannot_be_evaluated_is_not_called_valid(commands):
    assert finding(commands)[0] == "unchecked"


def test_models_are_asked_for_only_after_sat():
    script = "(set-option :produce-models false) (check-sat) (get-model) (reset) (check-sat) (get-value (x))"
    assert script_asking_for_models(script, ("unsat", "sat")).splitlines() == [
        "(set-option :produce-models true)",
        "(check-sat)",
        "(reset)",
        "(set-option :produce-models true)",
        "(check-sat)",
        "(get-model)",
    ]


def test_an_invalid_model_is_a_fault(bench):
    bench.benchmark(text="(declare-const x Int) (assert (> x 1)) (check-sat)")
    script = 'echo sat; if grep -q get-model "$1"; then echo "((define-fun x () Int {}))"; fi'
    solvers = [bench.solver("good", script.format(2)), bench.solver("bad", script.format(1))]
    run = bench.run(*solvers, "--validate-models")
    assert [(row["model"], row["ending"]) for row in bench.rows()] == [
        ("valid", "finished"),
        ("invalid", "error"),
    ]
    fault = ["invalid model", "bad", "QF_LRA/family/a.smt2", "check 1: assertion 1 is false"]
    assert (table_rows(run.stdout)[2], run.returncode) == (fault, 1)
