"""The command lines and dialogues of tools that drive Z3, Yices or cvc5, and of the SMT-COMP harness."""

import os

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import HANG_SECONDS, Client, pigeons, replies

SUCCESS = "success"


def converse(command_line, dialogue):
    """`dialogue` pairs each command with its reply, or with None if there is none."""
    with Client(*command_line.split()) as client:
        for command, reply in dialogue:
            client.send(command)
            if reply is not None:
                assert client.reply() == reply, command
        assert client.hang_up() == 0


def test_pysmt_drives_it_as_a_generic_solver():
    os.environ["PYSMT_CYTHON"] = "0"  # or importing it compiles its parser
    from pysmt.environment import Environment
    from pysmt.logics import QF_LRA
    from pysmt.typing import REAL

    with Environment() as environment:
        environment.factory.add_generic_solver(
            "farkas", [find_executable("farkas"), "-in", f"-T:{HANG_SECONDS}"], [QF_LRA]
        )
        make = environment.formula_manager
        x, y = make.Symbol("x", REAL), make.Symbol("a b", REAL)
        with environment.factory.Solver(name="farkas", logic=QF_LRA, random_seed=7) as solver:
            solver.add_assertion(make.Equals(make.Times(make.Real(3), x), make.Real(-1)))
            solver.add_assertion(make.Equals(y, make.Plus(x, x)))
            solver.push()
            solver.add_assertion(make.LT(x, y))
            assert not solver.solve()
            solver.pop()
            assert solver.solve()
            assert solver.get_value(y) == make.Real((-2, 3))


@pytest.mark.parametrize(
    "command_line",
    ["--as z3 -smt2 -in -T:100", "--incremental --timeout=100 --smt2-model-format --assumptions-in-cores"],
)
def test_kind_2(command_line):
    dialogue = [
        ("(set-option\n  :print-success\n  true)", SUCCESS),
        ("(set-option :produce-unsat-cores true)", SUCCESS),
        ("(set-logic QF_LIA)", SUCCESS),
        ("(declare-fun top.x@0\n  ()\n  Int)", SUCCESS),
        ("(declare-fun %act_1 () Bool)", SUCCESS),
        ("(assert\n  (=> %act_1\n    (< top.x@0 0)))", SUCCESS),
        ("(assert (= top.x@0 2))", SUCCESS),
        ("(check-sat-assuming\n  (%act_1))", "unsat"),
        ("(get-unsat-core)", "(%act_1)"),
        ("(check-sat-using (try-for smt 100000))", "sat"),
        ("(get-value (top.x@0 %act_1))", "((top.x@0 2) (%act_1 false))"),
        ("(push 1)", SUCCESS),
        ("(assert (exists ((X1 Int)) (< top.x@0 X1 0)))", SUCCESS),
        ("(apply (then (and-then qe-light qe) ctx-solver-simplify))", "(goals"),
        *(("", line) for line in ("(goal", "  false", "  :precision precise :depth 3)", ")")),
        ("(pop 1)", SUCCESS),
    ]
    converse(command_line, dialogue)


@pytest.mark.parametrize(("flags", "done"), [("", '"@DONE"'), ("--as z3", "@DONE")])
def test_jkind(flags, done):
    dialogue = [
        ("(set-option :produce-models true)(set-option :produce-unsat-cores true)", None),
        ("(set-option :smt.core.minimize true)(set-option :timeout 100000)(set-logic QF_UFLIRA)", None),
        ("(define-fun T ((%init Bool) ($x$0 Int) ($x$1 Int)) Bool (= $x$1 (ite %init 0 (+ $x$0 1))))", None),
        ("(declare-fun $x$~1 () Int)(declare-fun $x$0 () Int)", None),
        ("(declare-fun a () Bool)(declare-fun b () Bool)", None),
        ("(assert (T true $x$~1 $x$0))(assert (=> a (< $x$0 0)))", None),
        ("(check-sat a b)", "unsat"),
        ('(echo "@DONE")', done),
        ("(get-unsat-core)", "(a)"),
        ("(check-sat b)", "sat"),
    ]
    converse(f"{flags} -smt2 -in", dialogue)


def test_sbv():
    options = [
        ":print-success true",
        ":global-declarations true",
        ":smtlib2_compliant true",
        ':diagnostic-output-channel "stdout"',
        ":produce-models true",
        ":produce-assignments true",
        ":pp.max_depth 4294967295",
        ":pp.min_alias_size 4294967295",
        ":model.inline_def true",
    ]
    dialogue = [
        *((f"(set-option {option})", SUCCESS) for option in options),
        ("(set-logic ALL) ; has unbounded values\n", SUCCESS),
        ("(declare-fun s0 () Real)", SUCCESS),
        ("(define-fun s1 () Real (/ 2.0 1.0))", SUCCESS),
        ("(define-fun s2 () Bool (= s0 s1))", SUCCESS),
        ("(assert (! s2 :named |is two|))", SUCCESS),
        ('(echo "sync")', '"sync"'),
        ("(check-sat)", "sat"),
        ("(get-value (s0))", "((s0 2.0))"),
        ("(get-assignment)", "((|is two| true))"),
        ("(exit)", SUCCESS),
    ]
    converse("-nw -in -smt2", dialogue)


WHY3_PREAMBLE = """(set-logic AUFNIRA)(set-info :smt-lib-version 2.6)
    (declare-sort uni 0)(declare-sort ty 0)(declare-fun sort (ty uni) Bool)(declare-fun witness (ty) uni)
    (declare-datatypes ((tuple0 0)) (((Tuple0))))
    (define-fun sqr ((x Real)) Real (* x x))
    (define-fun valid ((t ty)) Bool (forall ((u uni)) (! (sort t u) :pattern ((sort t u)))))
    (declare-const n Int)"""


@pytest.mark.parametrize("command_line", ["-smt2 -T:100 sat.random_seed=42 -st", "--tlimit=100000"])
def test_why3_proves_a_goal(command_line, tmp_path):
    path = tmp_path / "goal.smt2"
    path.write_text(
        f"{WHY3_PREAMBLE}(push)(assert (not (< n (+ n 1))))(check-sat)(get-info :reason-unknown)(pop)"
    )
    assert replies("", *command_line.split(), path)[:2] == ["unsat", '(:reason-unknown "")']


def test_why3_hears_of_a_timeout(tmp_path):
    path = tmp_path / "goal.smt2"
    path.write_text(f"{WHY3_PREAMBLE}{pigeons(15)}(check-sat)(get-info :reason-unknown)")
    assert replies("", "-smt2", "-T:2", "-st", path)[:2] == ["unknown", "(:reason-unknown timeout)"]


@pytest.mark.parametrize(
    "command_line",
    [
        "-smt2 -in SMTLIB2_COMPLIANT=true -t:100000 -memory:2024",
        "--incremental --print-success --lang smt --tlimit-per=100000",
    ],
)
def test_ultimate(command_line):
    session = [
        ("(set-option :produce-unsat-cores true)", SUCCESS),
        ("(set-logic ALL)", SUCCESS),
        ("(set-info :ultimate-id |a trace check|)", SUCCESS),
        ("(declare-fun |main_#t~ret0| () Int)", SUCCESS),
        ("(push 1)", SUCCESS),
        ("(assert (! (< |main_#t~ret0| |main_#t~ret0|) :named ssa_0))", SUCCESS),
        ("(check-sat)", "unsat"),
        ("(get-unsat-core)", "(ssa_0)"),
        ("(reset)", SUCCESS),
    ]
    converse(command_line, session * 2)


def test_the_incremental_harness():
    dialogue = [
        ("(set-option :print-success true)\n", SUCCESS),
        ("(set-logic QF_LIA)\n", SUCCESS),
        ("(declare-fun x1 () Int)\n", SUCCESS),
        ("(push 1)\n", SUCCESS),
        ("(assert (< 0 x1 1))\n", SUCCESS),
        ("(check-sat)\n", "unsat"),
        ("(pop 1)\n", SUCCESS),
        ("(check-sat)\n", "sat"),
    ]
    converse("", dialogue)
