"""--as z3, and the link that implies it."""

import re
import subprocess

import pytest

from farkas.frontend import VERSION
from farkas.frontend.formats.printing import attributes
from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import HANG_SECONDS, Client, causes, modules_loaded, pigeons, replies, run

AS_Z3 = "--as=z3"
X = "(declare-const x Int)"
# It has only infinite models, and no instance refutes it.
OPEN = f"{X}(declare-fun f (Int) Int)(assert (forall ((i Int)) (> (f (f i)) (f i))))(assert (= x 7))"
WHY = "(get-info :reason-unknown)"


def printed(*command, script=""):
    process = subprocess.run(command, input=script, capture_output=True, text=True, timeout=HANG_SECONDS)
    return process.stdout.splitlines()


@pytest.mark.parametrize(
    "script",
    [
        '(echo "a b")(echo "")',
        "(declare-sort U 0)(declare-const u U)(assert (= u u))(check-sat)(get-value (u))",
        '(set-option :smtlib2_compliant true)(echo "a b")',
        "(set-option :produce-unsat-cores true)(declare-const p Bool)(assert (! (not p) :named n))"
        "(check-sat-assuming (p))(get-unsat-core)",
        f"{X}(assert (< x x))(push)(declare-const y Int)(reset-assertions)"
        "(assert (= x y 3))(check-sat)(get-value (x))(pop)(declare-const y Bool)(assert y)(check-sat)",
        f"(set-option :print-success true){X}(reset){X}",
        "(set-option :produce-unsat-cores true)(reset)(assert (! false :named n))(check-sat)(get-unsat-core)",
    ],
)
def test_it_replies_as_z3_does_where_the_standard_differs(script):
    def words(lines):
        return [sorted(line.strip("()").split()) for line in lines]

    expected = printed(find_executable("z3"), "-in", script=script)
    assert words(replies(script, AS_Z3)) == words(expected)
    assert "compliant" in script or replies(script) != replies(script, AS_Z3)


def test_a_link_is_made_once_and_stands_in(tmp_path):
    link = tmp_path / "new" / "z3"
    for _ in range(2):
        assert replies("", "--link-z3", link.parent) == [str(link)]
    [version] = printed(link, "-version")
    assert re.match(rf"Z3 version \d+\.\d+\.\d+ .*farkas {VERSION}", version)
    assert printed(link, "-in", script='(echo "a")') == ["a"]
    assert printed(link, "--as=farkas", script='(echo "a")') == ['"a"']


@pytest.mark.parametrize("make", [lambda path: path.write_text("mine"), lambda path: path.symlink_to("gone")])
def test_a_link_takes_the_place_of_nothing(tmp_path, make):
    make(tmp_path / "z3")
    before = (tmp_path / "z3").lstat()
    process = run("--link-z3", tmp_path)
    assert (process.returncode, process.stdout) == (2, b"")
    assert b"exists already" in process.stderr
    assert (tmp_path / "z3").lstat().st_ino == before.st_ino


def test_a_link_needs_a_folder(tmp_path):
    (tmp_path / "file").touch()
    process = run("--link-z3", tmp_path / "file")
    assert process.returncode == 2 and process.stderr.startswith(b"farkas: cannot make")


def test_the_end_of_the_run_is_called_timeout():
    lines = replies(f'{pigeons(15)}(check-sat)(echo "late")', AS_Z3, "-T:1", "-st")
    assert lines[0] == "timeout" and "late" not in lines
    assert re.fullmatch(r" :rlimit-count [1-9]\d*\)", lines[-1])
    with Client(AS_Z3, "-T:0.5") as client:
        assert client.reply() == "timeout"
        assert client.hang_up() == 0


@pytest.mark.parametrize(
    ("flag", "reason"), [("-t:100", "timeout"), ("rlimit=50", "max. resource limit exceeded")]
)
def test_a_stopped_check_has_no_candidate(flag, reason):
    lines = causes(f"{pigeons(15)}(check-sat){WHY}(labels)(get-model)", AS_Z3, flag)
    assert lines[:3] == ["unknown", f'(:reason-unknown "{reason}")', "(labels)"]
    assert lines[3].startswith("model is not available")


def test_only_the_stand_in_offers_a_candidate():
    script = f"{OPEN}(check-sat){WHY}(get-value (x))"
    assert causes(script, AS_Z3) == ["unknown", '(:reason-unknown "(incomplete quantifiers)")', "((x 7))"]
    *lines, error = causes(script)
    assert lines == ["unknown", "(:reason-unknown incomplete)"] and error.startswith("model is not available")


@pytest.mark.parametrize(
    ("script", "answer"),
    [
        ("(assert y)(check-sat)", "unknown"),
        ("(assert y)(reset-assertions)(check-sat)", "sat"),
        ("(push x)(reset-assertions)(check-sat)", "unknown"),
        ("(define-fun-rec g ((i Int)) Int y)(reset-assertions)(check-sat)", "unknown"),
        ("(push x)(reset)(check-sat)", "sat"),
    ],
)
def test_the_doubt_after_a_failed_command_stays(script, answer):
    assert replies(script, AS_Z3)[1:] == [answer]


def test_any_counter_gets_a_keyword():
    counters = {"instances:a.bpl:3 é%)": 2, "instances:": 1, "pivots": 0}
    assert attributes(counters) == [":instances.a.bpl%3A3%20%C3%A9%25%29 2", ":instances. 1", ":pivots 0"]


def test_a_plain_script_loads_none_of_this():
    names = ("cli.link", "dialogue.labels", "dialogue.stand_in", "dialogue.tactics")
    loaded = modules_loaded(f"{X}(check-sat)(get-model)")
    assert "frontend.dialogue.outcome" in loaded and not loaded & {f"frontend.{name}" for name in names}
