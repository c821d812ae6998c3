"""--jobs. With --solo-ticks=0 tiny formulas reach the workers, and --await-worker decides who wins."""

import os
import re
import resource
import signal
import time
from pathlib import Path

import pytest

from farkas.frontend.options.table import Options
from tests.forcing import AS_WRITTEN, agree_with_z3, core_of
from tests.frontend import test_dimacs
from tests.frontend.running import (
    HANG_SECONDS,
    Client,
    modules_loaded,
    pigeons,
    replies,
    run,
    without_sanitizer,
)
from tests.frontend.test_limits import ENDLESS, GO_ON, WHY
from tests.probes.board import WORDS, Ring

AT_ONCE = ("--jobs=2", "--solo-ticks=0")
STATISTICS = "(get-info :all-statistics)"


def won_by(worker):
    return (f"--jobs={worker + 1}", "--solo-ticks=0", f"--await-worker={worker}")


def counters_in(lines):
    return {name: float(value) for name, value in re.findall(r":([a-z-]+) ([\d.]+)", " ".join(lines))}


def counters_of(client):
    lines = [client.ask(STATISTICS)]
    while not lines[-1].endswith(")"):
        lines.append(client.reply())
    return counters_in(lines)


def until(condition):
    deadline = time.monotonic() + HANG_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return result


def status(process):
    """Its state and its parent."""
    try:
        state, parent, *_ = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return "Z", 0
    return state, int(parent)


def children(client):
    return [
        int(name) for name in os.listdir("/proc") if name.isdigit() and status(name)[1] == client.process.pid
    ]


def workers_of(client, count):
    return until(lambda: found if len(found := children(client)) == count else None)


def seating(holes):
    """Pigeons over 0/1 integers: the simplex refutes them at once, and their clauses take for ever."""
    seats = [[f"s{pigeon}_{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    script = [f"(declare-const {seat} Int)(assert (<= 0 {seat} 1))" for row in seats for seat in row]
    script += [f"(assert (>= (+ {' '.join(row)}) 1))" for row in seats]
    script += [f"(assert (<= (+ {' '.join(column)}) 1))" for column in zip(*seats, strict=True)]
    return "".join(script)


# ---- Answers


@pytest.mark.parametrize(
    ("kind", "count", "worker"),
    [("QF_LRA", 40, 1), ("QF_LIA", 40, 2), ("QF_IDL", 40, 3), ("QF_LIRA", 40, 4), ("dialogues", 25, 2)],
)
def test_workers_agree_with_z3(kind, count, worker):
    agree_with_z3(kind, count, *won_by(worker), *AS_WRITTEN[2:])


def test_a_real_race_agrees_with_z3():
    agree_with_z3("dialogues", 25, "--jobs=3", "--solo-ticks=150")


@pytest.mark.parametrize("worker", range(1, 9))
def test_a_model_arrives_whole_from_each_role(worker):
    big = 10**40 + 1
    script = f"""(declare-const x Real)(declare-const y Real)(declare-const p Bool)(declare-const q Bool)
        (declare-const unused Int)(assert (or (= (* 3 x) {big}) (and p q)))(assert (xor p q))(assert (=> p q))
        (assert (= (/ x 0) y))(assert (or (= (* 7 y) (- 2)) p))(check-sat)
        (get-value (x (/ x 0) p q unused)){STATISTICS}"""
    answer, values, *statistics = replies(script, *won_by(worker))
    assert answer == "sat" and counters_in(statistics)["worker-answers"] == 1
    assert values == f"((x (/ {big}.0 3.0)) ((/ x 0) (- (/ 2.0 7.0))) (p false) (q true) (unused 0))"


@pytest.mark.parametrize("worker", [1, 3])
@pytest.mark.parametrize("minimize", ["off", "on"])
def test_cores_and_unsat_assumptions_arrive(worker, minimize):
    flags = (*won_by(worker), f"--minimize-cores={minimize}")
    declarations = "(declare-const x Real)(declare-const y Real)(declare-const z Real)"
    assert core_of(declarations, ["(> z 0)", "(< x y)", "(< z 9)", "(< y 0)", "(> x 1)"], *flags) == [1, 3, 4]
    script = f"""{declarations}(assert (< x y))(check-sat-assuming ((> z 0) (< y 0) (> x 1)))
        (get-unsat-assumptions)(check-sat){STATISTICS}"""
    lines = replies(script, "--produce-unsat-assumptions", *flags)
    assert lines[:3] == ["unsat", "((< y 0) (> x 1))", "sat"]
    assert counters_in(lines)["worker-answers"] == 2


def test_a_core_from_a_worker_does_not_outlive_its_check():
    script = """(declare-const x Real)(check-sat-assuming ((< x 0) (> x 0)))(get-unsat-assumptions)
        (assert (forall ((y Real)) (=> (> y x) (> y 1))))
        (check-sat-assuming ((< x 1)))(get-unsat-assumptions)"""
    lines = replies(script, "--produce-unsat-assumptions", *won_by(1))
    assert lines == ["unsat", "((< x 0) (> x 0))", "unsat", "((< x 1))"]


def test_the_rival_runs_beside_the_main_process_and_carries_on_if_it_wins():
    names = "(declare-const p Bool)(assert (! p :named idle))"
    script = f"{names}{seating(14)}(check-sat)(get-unsat-core)(push)(assert (not p))(check-sat){STATISTICS}"
    lines = replies(script, "--jobs=2", "--clauses-first", "--produce-unsat-cores", "--minimize-cores")
    assert lines[:3] == ["unsat", "()", "unsat"]
    counters = counters_in(lines)
    assert (counters["workers"], counters["worker-answers"], counters["turns"]) == (1, 1, 0)


@pytest.mark.parametrize("text", [pigeons(9) + "(check-sat)", test_dimacs.pigeons(9)], ids=["smt", "cnf"])
def test_the_main_process_searches_as_it_would_alone(text):
    def counters(*flags):
        printed = run("--stats", "--reproducible-resource-limit=1500", *flags, script=text).stdout.decode()
        return dict(re.findall(r"[ :]([a-z-]+) (\d+)\n", printed))

    alone, racing = counters(), counters("--jobs=2", "--solo-ticks=20000")
    assert racing["workers"] == "1" and int(alone["conflicts"]) >= 1500
    assert alone.items() <= racing.items()


def test_workers_started_from_a_conflict_answer():
    lines = replies(pigeons(6) + "(check-sat)", "--stats", *won_by(2), "--solo-ticks=5000")
    counters = counters_in(lines)
    assert lines[0] == "unsat" and counters["worker-answers"] == 1 and counters["conflicts"] > 0


def test_a_worker_uses_the_clauses_of_another():
    lines = replies(pigeons(6) + "(check-sat)", "--stats", *won_by(2))
    alone = counters_in(replies(pigeons(6) + "(check-sat)", "--stats", *won_by(1)))["worker-conflicts"]
    assert lines[0] == "unsat" and counters_in(lines)["imported-clauses"] > 0
    assert counters_in(lines)["worker-conflicts"] - alone < alone / 2  # the second had the first one's work


def test_dimacs_models_and_refutations():
    code, lines = test_dimacs.answer("p cnf 4 3\n1 2 0\n-1 3 0\n-2 -3 0\n", "--stats", *won_by(2))
    assert code == 10 and test_dimacs.model_of(lines) in ([1, -2, 3, -4], [-1, 2, -3, -4])
    assert test_dimacs.figures_of(lines)["worker-answers"] == 1
    code, lines = test_dimacs.answer(test_dimacs.pigeons(5), "--stats", *won_by(1))
    assert (code, test_dimacs.figures_of(lines)["worker-answers"]) == (20, 1)


# ---- Processes


def test_small_checks_start_no_worker():
    lines = replies(
        "(declare-const x Int)" + "(push)(assert (> x 0))(check-sat)(pop)" * 500, "--jobs=4", "--stats"
    )
    assert lines[:500] == ["sat"] * 500 and "workers" not in counters_in(lines)


def test_one_job_loads_nothing_of_this():
    loaded = modules_loaded("(check-sat)")
    assert "solver.solver" in loaded
    assert not loaded & {"solver.parallel", "solver.schedule.workers", "frontend.process.progress"}


def test_no_worker_outlives_a_killed_solver():
    with Client("--jobs=3") as client:
        client.send(ENDLESS + "(check-sat)")
        workers = workers_of(client, 2)
        os.kill(workers[0], signal.SIGSTOP)  # so it cannot be by any doing of its own
        client.process.kill()
        if not until(lambda: status(workers[1])[0] == "Z") or status(workers[0])[0] == "T":
            os.kill(workers[0], signal.SIGCONT)  # it was stopped before it could ask for the signal
        until(lambda: status(workers[0])[0] == "Z")


def test_the_main_process_takes_over_from_a_killed_rival():
    with Client(*won_by(1)) as client:
        client.send(seating(14) + "(check-sat)")
        os.kill(workers_of(client, 1)[0], signal.SIGKILL)
        assert client.reply() == "unsat"
        counters = counters_of(client)
        assert counters["lost-workers"] == 1 and "worker-answers" not in counters


def test_a_killed_worker_does_not_end_the_check():
    with Client("--jobs=3") as client:
        client.send(ENDLESS + "(check-sat)")
        victim, _ = workers_of(client, 2)
        os.kill(victim, signal.SIGKILL)
        until(lambda: status(victim)[0] == "Z")
        assert not client.has_reply(0.1)
        client.process.send_signal(signal.SIGINT)
        assert client.reply() == "unknown"
        assert client.ask(WHY) == "(:reason-unknown interrupted)"
        assert not children(client) and counters_of(client)["lost-workers"] == 1
        assert client.ask(GO_ON) == "sat" and client.hang_up() == 0


def test_without_files_for_workers_the_main_process_takes_turns():
    with Client(*AT_ONCE, "--clauses-first") as client:
        assert client.ask(f'{seating(14)}(echo "read")') == '"read"'
        usual = resource.getrlimit(resource.RLIMIT_NOFILE)
        resource.prlimit(client.process.pid, resource.RLIMIT_NOFILE, (3, usual[1]))
        assert client.ask("(check-sat)") == "unsat"
        resource.prlimit(client.process.pid, resource.RLIMIT_NOFILE, usual)
        counters = counters_of(client)
        assert counters["refused-forks"] == 1 and counters["turns"] > 0


# ---- Limits and options


@pytest.mark.parametrize(
    ("limit", "reason"), [("-t:100", "timeout"), ("--reproducible-resource-limit=300", "resourceout")]
)
def test_a_limit_ends_the_race_and_the_dialogue_goes_on(limit, reason):
    with Client(*AT_ONCE, limit) as client:
        assert client.ask(ENDLESS + "(check-sat)") == "unknown"
        assert client.ask(WHY) == f"(:reason-unknown {reason})" and not children(client)
        assert client.ask(GO_ON) == "sat"


@without_sanitizer
def test_workers_give_way_to_the_memory_limit():
    def counters(*flags):
        return counters_in(
            replies(ENDLESS + "(check-sat)", "--stats", "--reproducible-resource-limit=50", *flags)
        )

    free = counters("--jobs=8", "--solo-ticks=0")
    bound = counters("--jobs=8", "--solo-ticks=0", f"-memory:{int(3.5 * free['peak-megabytes'])}")
    assert (free["workers"], bound["workers"]) == (7, 2)


@without_sanitizer
def test_a_worker_that_outgrows_the_memory_limit_ends_itself():
    script = f"{seating(14)}(check-sat){STATISTICS}"
    megabytes = int(2.2 * counters_in(replies(script))["peak-megabytes"])
    lines = replies(script, *won_by(1), f"-memory:{megabytes}")
    assert lines[0] == "unsat" and counters_in(lines)["lost-workers"] == 1


def test_too_many_jobs():
    process = run("--jobs=257")
    assert process.returncode == 2 and b"jobs" in process.stderr


@pytest.mark.parametrize("worker", [1, 2, 3, 6])
def test_a_worker_brings_its_proof(worker):
    script = f"(push){pigeons(5)}(check-sat)(pop)(check-sat){STATISTICS}"
    lines = replies(script, "--certify", *won_by(worker))
    counters = counters_in(lines)
    assert lines[:2] == ["unsat", "sat"] and counters["worker-answers"] == 2
    assert "proof-searches" not in counters and counters["imported-clauses"] == 0


def test_the_main_process_keeps_its_proof_through_the_fork():
    lines = replies(f"{pigeons(7)}(check-sat){STATISTICS}", "--certify", "--jobs=2", "--solo-ticks=10000")
    assert lines[0] == "unsat" and counters_in(lines)["workers"] == 1


def test_certified_workers_agree_with_z3():
    agree_with_z3("dialogues", 25, "--certify", *won_by(1))


def test_a_worker_brings_its_drat_proof(tmp_path):
    flags = ("--stats", "--certify", f"--proof={tmp_path / 'drat'}", *won_by(1))
    code, lines = test_dimacs.answer(test_dimacs.pigeons(5), *flags)
    assert (code, test_dimacs.figures_of(lines)["worker-answers"]) == (20, 1)
    assert (tmp_path / "drat").read_text().endswith("\n0\n")


@pytest.mark.parametrize(
    "chosen",
    [{"polarity": "theory", "small-boxes": False}, {"engine": "cdcl", "lift-ite": True}, {"engine": "bdd"}],
)
def test_no_role_changes_a_chosen_setting(chosen):
    options = Options({"jobs": 20, **chosen})
    roles = options.team().roles(options.settings, uses_graph=True)
    assert len({role.settings["random-seed"] for role in roles}) == len(roles) == 19
    assert all(role.settings.keys().isdisjoint(chosen) for role in roles)
    assert any(role.shares for role in roles) == (chosen.get("engine") != "bdd")


# ---- The ring


def test_a_reader_that_was_lapped_skips_ahead():
    ring = Ring()
    for lap in range(3):
        clauses = [[lap, number] for number in range(WORDS // 4)]
        for clause in clauses:
            ring.post(clause)
        assert ring.fetch() == clauses
    for number in range(WORDS // 2):
        ring.post([number, number])
    assert ring.fetch() == []
    ring.post([7])
    assert ring.fetch() == [[7]]


def test_no_clause_is_torn_by_a_writer_that_races_ahead_or_is_killed():
    ring = Ring()
    for _ in range(10):
        if not (writer := os.fork()):
            ring.post_for_ever()
        clauses = []
        try:
            for _ in range(5):
                time.sleep(0.001)
                clauses += ring.fetch() + ring.fetch()
        finally:
            os.kill(writer, signal.SIGKILL)
            os.waitpid(writer, 0)
        assert all(clause == [clause[0]] * (1 + clause[0] % 30) for clause in clauses + ring.fetch())
        ring.post([1, 2])
        assert ring.fetch() == [[1, 2]]
