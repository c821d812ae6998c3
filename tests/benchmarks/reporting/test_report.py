from smtlib_benchmarks.records.scoring import Fault, judge_all
from smtlib_benchmarks.reporting.memory import memory_tables
from smtlib_benchmarks.reporting.report import render_report, run_tables, virtual_solvers
from tests.benchmarks.samples import result, table_rows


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


def test_a_fault_in_a_long_script_names_its_check():
    [judgement] = judge_all([result(expected=("sat",) * 3, answer=("sat", "sat", "unsat"))])
    assert judgement.reason == "answered unsat at check 3, but :status is sat"


def test_a_validated_model_settles_a_disagreement():
    def outcome(model):
        open_file = {"expected": ("unknown",)}
        runs = [result(model=model, **open_file), result(solver="two", answer=("unsat",), **open_file)]
        return [judgement.fault for judgement in judge_all(runs)]

    assert outcome("valid") == [None, Fault.WRONG]
    assert outcome("invalid") == [Fault.INVALID, None]
    assert outcome("unchecked") == [Fault.DISAGREEMENT] * 2


def test_the_virtual_best_takes_the_fastest_right_answer_of_its_team():
    judgements = judge_all(
        [
            result(file="a", solver="one", wall_seconds=1),
            result(file="a", solver="two", wall_seconds=2),
            result(file="a", solver="three", wall_seconds=0.1, answer=("unsat",)),
            result(file="b", solver="one", ending="timeout"),
            result(file="b", solver="two", ending="timeout"),
            result(file="b", solver="three", wall_seconds=4),
        ]
    )
    _, logics, *_ = run_tables(judgements, virtual_solvers(judgements, [["all"], ["one", "two"]]))
    scores = dict(zip(logics.labels + logics.figures, logics.rows[-1], strict=True))
    assert (scores["virtual best"], scores["best of one, two"]) == ("2 / 5.00", "1 / 21.00")


def test_every_third_file_of_each_family_is_held_out():
    runs = [result(file=f"x/{number}", family="x", wall_seconds=2**number / 100) for number in range(7)]
    runs += [result(file=f"y/{number}", family="y", wall_seconds=number) for number in range(3)]
    _, _, third, rest, *_ = run_tables(judge_all(runs[::-1]), held_out=True)
    assert (third.rows[-1], rest.rows[-1]) == (["All", "3", "3 / 2.36"], ["All", "7", "7 / 1.91"])


def test_filters_do_not_move_the_held_out_third(bench):
    for name in "abcdef":
        bench.benchmark(f"QF_LRA/family/{name}.smt2")
    (bench.root / "list").write_text("QF_LRA/family/c.smt2\nQF_LRA/family/f.smt2")
    run = bench.run(bench.solver("one", "echo sat"), "--files", bench.root / "list", "--held-out")
    assert [row[1] for row in table_rows(run.stdout) if row[0] == "All"] == ["2", "2", "0"]


def test_memory_is_compared_file_by_file():
    runs = [result(file=file, solver="peer", peak_memory_kib=2048) for file in "abc"]
    runs += [
        result(file="a", peak_memory_kib=1024),
        result(file="b", peak_memory_kib=1024, combined_memory_kib=4096),
        result(file="c", peak_memory_kib=16384, ending="timeout"),
        result(file="not run by the peer"),
    ]
    summary, files = memory_tables(judge_all(runs), "peer")
    assert summary.rows == [
        ["one", "all", "3", "2.00", "2.00", "8.00", "2", "1"],
        ["one", "solved by both", "2", "1.25", "1.00", "2.00", "1", "0"],
    ]
    assert files.rows[0] == ["one", "c", "16.0", "2.0", "8.00"]
