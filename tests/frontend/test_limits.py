"""Each limit against a problem that would run for ever. Nothing here depends on how fast the machine is."""

import resource
import signal
import subprocess
from pathlib import Path

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import HANG_SECONDS, Client, pigeons, replies, run, without_sanitizer

ENDLESS = f"(push){pigeons(15)}"
WHY = "(get-info :reason-unknown)"
GO_ON = "(pop)(set-option :timeout 0)(set-option :rlimit 0)(check-sat)"
ROUND = """(push)(declare-const x{0} Int)(define-fun f{0} ((a{0} Int)) Int (+ a{0} {0}))
    (assert (let ((y{0} (f{0} base))) (! (or (> x{0} y{0}) (< x{0} (- y{0}))) :named n{0})))
    (check-sat)(pop)"""


@pytest.mark.parametrize(
    ("flags", "check", "reason"),
    [
        (["-t:50"], "(check-sat)", "timeout"),
        (["-t:50", "-T:1000"], "(check-sat)", "timeout"),
        ([], "(set-option :timeout 50)(check-sat)", "timeout"),
        ([], "(check-sat-using (try-for (then simplify smt) 50))", "timeout"),
        ([], "(set-option :reproducible-resource-limit 100)(check-sat)", "resourceout"),
    ],
)
def test_the_dialogue_goes_on_after_a_limit_on_a_check(flags, check, reason):
    expected = ["unknown", f"(:reason-unknown {reason})"]
    assert replies(ENDLESS + (check + WHY) * 2 + GO_ON, *flags) == [*expected, *expected, "sat"]


@pytest.mark.parametrize("flags", [["-t:50"], ["-T:0.2"], ["-t:200", "--jobs=2", "--solo-ticks=0"]])
def test_limits_hold_whatever_the_parent_did_to_the_signals(flags):
    def spoil():
        numbers = (signal.SIGALRM, signal.SIGPROF, signal.SIGINT, signal.SIGCHLD)
        signal.pthread_sigmask(signal.SIG_BLOCK, numbers)
        for number in numbers:
            signal.signal(number, signal.SIG_IGN)

    assert replies(f"{ENDLESS}(check-sat)", *flags, preexec_fn=spoil) == ["unknown"]


def test_the_resource_limit_is_reproducible():
    def counters():
        lines = replies(ENDLESS + "(check-sat)", "--reproducible-resource-limit=500", "--stats")
        return [line for line in lines if "." not in line]

    assert counters() == counters()


def test_after_the_time_limit_a_client_may_ask_why_and_then_the_process_ends():
    with Client("-T:2") as client:
        assert client.ask(f"{ENDLESS}(check-sat){WHY}") == "unknown"
        assert client.reply() == "(:reason-unknown timeout)"
        assert client.process.wait(HANG_SECONDS) == 0
        assert client.hang_up() == 0


def feed_for_ever(process, text):
    try:
        for number in range(10**9):
            process.stdin.write("".join(text.format(f"{number}_{index}") for index in range(1000)).encode())
    except BrokenPipeError:
        return process.communicate(timeout=HANG_SECONDS)[0], process.returncode


@pytest.mark.parametrize(
    ("flag", "command"),
    [("-T:0.2", "(set-info :a{0})"), ("-memory:20", "(declare-const " + "x" * 200 + "{0} Int)")],
    ids=["time", "memory"],
)
def test_a_limit_ends_the_reading_of_endless_input(flag, command):
    pipe = subprocess.PIPE
    with subprocess.Popen([find_executable("farkas"), flag], stdin=pipe, stdout=pipe, bufsize=0) as process:
        assert feed_for_ever(process, command) == (b"unknown\n", 0)


@without_sanitizer
def test_a_check_past_the_memory_limit():
    assert replies(f"{ENDLESS}(check-sat){WHY}", "-memory:5") == ["unknown", "(:reason-unknown memout)"]


@without_sanitizer
@pytest.mark.parametrize(
    "script",
    [
        "(assert " + "(not " * 4_900_000,
        "(define-const c Int "
        + "9" * 900_000
        + ")"
        + "".join(f"(assert (> (+ c {n}) 0))" for n in range(2000)),
    ],
    ids=["containers", "numbers"],
)
def test_a_failed_allocation_ends_with_a_reply(script):
    process = run(script=script, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (150 << 20,) * 2))
    assert (process.stdout, process.stderr, process.returncode) == (b'(error "out of memory")\n', b"", 1)


def test_ctrl_c_stops_the_check_and_not_the_dialogue():
    with Client() as client:
        for delay in (0, 0.2):
            assert client.ask(f'{ENDLESS}(echo "read")') == '"read"'
            assert client.ask('(echo "the check has arrived")(check-sat)') == '"the check has arrived"'
            assert not client.has_reply(delay)
            client.process.send_signal(signal.SIGINT)
            assert client.reply() == "unknown"
            assert client.ask(WHY) == "(:reason-unknown interrupted)"
            assert client.ask("(pop)(check-sat)") == "sat"
        assert client.hang_up() == 0


@without_sanitizer
def test_rounds_with_fresh_names_do_not_grow():
    def resident_pages_after(rounds):
        for start in rounds[::500]:
            client.send("".join(ROUND.format(n) for n in range(start, start + 500)))
            assert {client.reply() for _ in range(500)} == {"sat"}
        return int(Path(f"/proc/{client.process.pid}/statm").read_text().split()[1])

    with Client() as client:
        client.send("(declare-const base Int)(assert (> base 0))")
        early = resident_pages_after(range(10_000))
        assert resident_pages_after(range(10_000, 100_000)) < early + 256
