import gzip
import os
import pty
import select
import subprocess

import pytest

from farkas.frontend import VERSION
from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import HANG_SECONDS, Client, modules_loaded, replies, run

SCRIPT = "; Gödel\n(declare-const |é| Int)\n(assert (= |é| 1))\n(check-sat)\n(get-value (|é|))"


@pytest.mark.parametrize(
    "data",
    [
        SCRIPT.encode("utf-8-sig"),
        SCRIPT.encode("utf-16"),
        SCRIPT.replace("\n", "\r\n").encode() + b"\r\n\x1a",
        SCRIPT.replace("\n", "\r").encode(),
        SCRIPT.replace("\n", "\n\ufeff").encode(),
        gzip.compress(SCRIPT.encode()),
    ],
    ids=["bom", "utf-16", "dos", "cr", "joined", "gzip"],
)
def test_a_saved_file_reads_as_the_clean_one(data, tmp_path):
    path = tmp_path / "script"
    path.write_bytes(data)
    assert replies(b"", path) == replies(data) == ["sat", "((|é| 1))"]


def test_latin_1_comes_back_as_it_was_sent():
    assert run(script=SCRIPT.encode("latin-1")).stdout == "sat\n((|é| 1))\n".encode("latin-1")


def test_what_cannot_be_read(tmp_path):
    assert replies("", tmp_path) == [f'(error "cannot read {tmp_path}: it is a folder")']
    assert replies("", "no.smt2", cwd=tmp_path) == [
        '(error "cannot read no.smt2: No such file or directory")'
    ]
    assert replies(gzip.compress(b"(check-sat)")[:-4]) == ["sat", '(error "the gzip data is cut off")']


def test_an_empty_script_has_no_replies():
    assert replies("") == []


def test_wrong_usage_goes_to_standard_error():
    process = run("--no-such-flag")
    assert (process.returncode, process.stdout) == (2, b"")
    assert process.stderr.startswith(b"farkas: unknown flag --no-such-flag")


def test_version_and_help():
    assert replies("", "-version") == [f"farkas {VERSION}"]
    assert replies("", "--help")[0] == "Usage: farkas [OPTION]... [FILE]"


def test_print_model():
    lines = replies("(declare-const p Bool)(assert p)(check-sat)(assert false)(check-sat)", "-model")
    assert lines == ["sat", "(", "  (define-fun p () Bool true)", ")", "unsat"]


def test_parse_only_reports_errors_and_nothing_else():
    script = "(push)(declare-const p Bool)(check-sat)(get-model)(pop)(assert p)"
    assert replies(script, "--parse-only") == ['(error "line 1 column 64: unknown constant p")']


def test_a_faulty_command_on_a_pipe_is_answered_once_at_its_end():
    with Client() as client:
        client.send("(assert (and nothing")
        assert client.ask(' ")" more))') == '(error "line 1 column 14: unknown constant nothing")'
        assert client.ask("(check-sat)") == "unknown"
        assert client.hang_up() == 1


def test_a_closed_pipe_ends_the_process_quietly():
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    command = [find_executable("farkas")]
    process = subprocess.run(command, input=b"(check-sat)", stdout=writing_end, stderr=subprocess.PIPE)
    os.close(writing_end)
    assert (process.returncode, process.stderr) == (0, b"")


def test_a_full_disk_is_reported():
    process = run("--regular-output-channel=/dev/full", script="(check-sat)")
    assert (process.returncode, process.stderr) == (
        1,
        b"farkas: cannot write the replies: No space left on device\n",
    )


def test_pipes_that_do_not_block():
    (script_out, script_in), (replies_out, replies_in) = os.pipe(), os.pipe()
    os.set_blocking(script_out, False)
    os.set_blocking(replies_in, False)
    string = b'"' + b"a" * 1_000_000 + b'"'
    with subprocess.Popen([find_executable("farkas")], stdin=script_out, stdout=replies_in) as process:
        os.close(script_out)
        os.close(replies_in)
        with open(script_in, "wb") as script:
            script.write(b"(echo " + string + b")")
        with open(replies_out, "rb") as answers:
            assert answers.read() == string + b"\n"
    assert process.returncode == 0


def test_a_terminal_gets_a_prompt_with_line_editing():
    keyboard, terminal = pty.openpty()

    def screen_until(ending):
        screen = b""
        while not screen.endswith(ending):
            assert select.select([keyboard], [], [], HANG_SECONDS)[0], screen
            screen += os.read(keyboard, 1)
        return screen

    environment = {**os.environ, "TERM": "dumb", "INPUTRC": os.devnull}
    with subprocess.Popen(
        [find_executable("farkas")], stdin=terminal, stdout=terminal, env=environment
    ) as process:
        try:
            screen_until(b"farkas> ")
            os.write(keyboard, b"assert\x01(\n")  # Ctrl-A goes to the start of the line
            screen_until(b"...> ")
            os.write(keyboard, b"false)(check-sat)\n")
            assert b"\nunsat\r\n" in screen_until(b"farkas> ")
            os.write(keyboard, b"\x04")
            assert process.wait(HANG_SECONDS) == 0
        finally:
            process.kill()
            os.close(keyboard)
            os.close(terminal)


def test_solving_imports_nothing_slow():
    ours = modules_loaded("(declare-const x Real)(assert (> x 0.5))(check-sat)")
    assert "solver.solver" in ours
    assert not ours & {"argparse", "collections", "enum", "fractions", "lark", "os", "re", "signal", "typing"}
