"""--verbose reports on the search, and leaves it alone."""

import os
import re
import subprocess

import pytest

from farkas.frontend.cli.command_line import CommandLine
from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend import test_dimacs
from tests.frontend.running import HANG_SECONDS, Client, pigeons, replies, run

LINE = re.compile(r"([;c]) \d+\.\d s (searching|sat|unsat|unknown)((?:, [1-9]\d* \w+)*)")


def read(line):
    """The comment sign, the state and the counters."""
    sign, state, counters = LINE.fullmatch(line).groups()
    return sign, state, {name: int(count) for count, name in re.findall(r"(\d+) (\w+)", counters)}


@pytest.mark.parametrize(
    ("arguments", "chosen"),
    [
        ("--verbose", {"verbose": True}),
        ("--verbose --no-verbose", {"verbose": False}),
        ("--verbose=2", {"verbosity": 2}),
        ("verbose=2", {"verbosity": 2}),
        ("-v:2 --verbose", {"verbosity": 2, "verbose": True}),
    ],
)
def test_the_switch_and_the_level_are_two_options(arguments, chosen):
    assert CommandLine(arguments.split()).chosen == chosen


def test_a_level_in_a_script_is_still_verbosity():
    process = run(script="(set-option :verbose 2)(get-option :verbose)(check-sat)")
    assert process.stdout == b"2\nsat\n"
    assert process.stderr.startswith(b"; (:") and process.stderr.count(b"\n") == 1


@pytest.mark.parametrize(
    ("text", "sign"), [(pigeons(15) + "(check-sat)", ";"), (test_dimacs.pigeons(15), "c")], ids=["smt", "cnf"]
)
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_lines_keep_coming_during_a_long_check(text, sign, jobs, tmp_path):
    (tmp_path / "input").write_text(text)
    with Client("--verbose", "--jobs", jobs, str(tmp_path / "input")) as client:
        conflicts = []
        while len(conflicts) < 2:
            found_sign, state, counters = read(client.reply())
            assert (found_sign, state) == (sign, "searching") and counters["MB"] > 0
            conflicts += [counters["conflicts"]] if "conflicts" in counters else []
        assert conflicts[0] < conflicts[1]


def test_the_search_is_the_same_and_the_last_line_has_its_counters():
    arguments = ("--stats", "--reproducible-resource-limit=15000")
    quiet, verbose = (
        run(*arguments, *more, script=pigeons(15) + "(check-sat)") for more in ((), ["--verbose"])
    )
    counters = re.compile(r":(\S+) (\d+)\n")
    assert counters.findall(quiet.stdout.decode()) == counters.findall(verbose.stdout.decode())
    assert quiet.stderr == b""
    _, state, last = read(verbose.stderr.decode().splitlines()[-1])
    assert state == "unknown" and last["conflicts"] >= 15000
    assert f":decisions {last['decisions']}\n" in quiet.stdout.decode()


def test_a_script_may_switch_it_and_choose_the_channel(tmp_path):
    log = tmp_path / "log"
    script = f"""(set-option :diagnostic-output-channel "{log}")(check-sat)(set-option :verbose true)
        (check-sat)(assert false)(check-sat)(set-option :verbose false)(check-sat)"""
    assert replies(script) == ["sat", "sat", "unsat", "unsat"]
    states = [read(line)[1] for line in log.read_text().splitlines()]
    assert [state for state in states if state != "searching"] == ["sat", "unsat"]


def test_a_channel_that_nobody_reads_holds_nothing_up():
    unread, channel = os.pipe()
    try:
        process = subprocess.run(
            [find_executable("farkas"), "--verbose"],
            input=b"(check-sat)" * 10_000,
            stdout=subprocess.PIPE,
            stderr=channel,
            timeout=HANG_SECONDS,
        )
    finally:
        os.close(unread)
        os.close(channel)
    assert process.stdout == b"sat\n" * 10_000
