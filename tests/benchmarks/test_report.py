from smtlib_benchmarks.report import render_report
from smtlib_benchmarks.scoring import Fault, judge_all
from tests.benchmarks.records import result, table_rows


def faults(expected, *answers):
    runs = [
        result(solver=str(number), expected=tuple(expected.split()), answer=tuple(answer.split()))
        for number, answer in enumerate(answers)
    ]
    return [judgement.fault for judgement in judge_all(runs)]


def test_status_settles_who_is_wrong():
    assert faults("sat", "sat", "unsat", "unknown") == [None, Fault.WRONG, None]
    assert faults("sat unsat", "sat unsat", "sat sat", "sat") == [None, Fault.WRONG, None]


def test_without_a_status_both_sides_are_suspect():
    assert faults("unknown", "sat", "unsat", "unknown") == [Fault.DISAGREEMENT, Fault.DISAGREEMENT, None]


def test_par2_charges_twice_the_limit_for_whatever_is_not_solved():
    runs = [
        result(file="solved"),
        result(file="unknown", answer=("unknown",)),
        result(file="wrong", answer=("unsat",)),
        result(file="late", ending="timeout", logic="QF_LIA"),
        result(file="from a later version", ending="memout", logic="QF_LIA", family="other"),
    ]
    rows = table_rows(render_report(judge_all(runs)))
    assert ["QF_LRA", "3", "1 / 41.50"] in rows
    assert ["QF_LIA", "other", "1", "0 / 20.00"] in rows
    assert ["All", "5", "1 / 81.50"] in rows
    assert ["one", "5", "1", "1", "7.50", "6.25", "2.0"] in rows


def test_missing_runs_are_pointed_out():
    rows = table_rows(render_report(judge_all([result(), result(file="b"), result(solver="two")])))
    assert ["All", "2", "2 / 3.00", "1 / 1.50 (1 not run)"] in rows


def test_the_gravest_fault_is_first_and_names_cannot_break_the_table():
    runs = [result(ending="crash"), result(file="z|\n.smt2", answer=("unsat",))]
    rows = table_rows(render_report(judge_all(runs)))
    assert [row[:3] for row in rows[2:4]] == [
        ["wrong answer", "one", r"z\|?.smt2"],
        ["crash", "one", "a.smt2"],
    ]
