from pathlib import Path

import pytest

from farkas.frontend.cli import manual
from farkas.frontend.cli.command_line import CommandLine
from farkas.frontend.options import dialects
from farkas.frontend.options.table import OPTIONS, Option, OptionError, Options


@pytest.mark.parametrize(
    ("arguments", "chosen"),
    [
        ("--stats --no-produce-models", {"stats": True, "produce-models": False}),
        ("--stats=off --print-model=true", {"stats": False, "print-model": True}),
        ("--random-seed=3 --time-limit 20", {"random-seed": 3, "time-limit": 20}),
        ("-T:2 -t:30 -memory:100", {"time-limit": 2000, "check-time-limit": 30, "memory-limit": 100}),
        ("-T:0.0001 --timeout=1.5", {"time-limit": 1, "check-time-limit": 1500}),
        ("--tlimit=7 --tlimit-per 8", {"time-limit": 7, "check-time-limit": 8}),
        ("-smt2 -nw -st -model --lang smt --lang=smt2.6 --incremental", {"stats": True, "print-model": True}),
        ("sat.random_seed=4 SMTLIB2_COMPLIANT=true", {"random-seed": 4, "smtlib2-compliant": True}),
        ("smt.arith.solver=2 auto_config=false proof=false", {"produce-proofs": False}),
    ],
)
def test_flags(arguments, chosen):
    command_line = CommandLine(arguments.split())
    assert (command_line.chosen, command_line.path) == (chosen, "-")


@pytest.mark.parametrize(
    ("arguments", "path"),
    [("-in", "-"), ("a.smt2 -st", "a.smt2"), ("-- --stats", "--stats"), ("a/n=3", "a/n=3")],
)
def test_paths(arguments, path):
    assert CommandLine(arguments.split()).path == path


def test_a_file_whose_name_looks_like_a_setting(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("n=3.smt2").touch()
    assert CommandLine(["n=3.smt2"]).path == "n=3.smt2"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--stat", r"unknown flag --stat \(did you mean --stats\?\)"),
        ("--no-random-seed", "unknown flag"),
        ("-dimacs", "unknown flag"),
        ("--random-seed", "needs a value"),
        ("--random-seed=-1", "takes a whole number"),
        ("--random-seed=²", "takes a whole number"),
        (f"--time-limit={10**18}", "up to 18 digits"),
        (f"-T:{10**17}", "takes a number"),
        ("-T:soon", "takes a number"),
        ("--stats=maybe", "takes true or false"),
        ("--lang=sygus2", "the only language"),
        ("n=3.smt2", "neither a setting"),
        ("a.smt2 b.smt2", "one script at a time"),
        ("-in a.smt2", "one script at a time"),
    ],
)
def test_wrong_usage(arguments, message):
    with pytest.raises(OptionError, match=message):
        CommandLine(arguments.split())


def test_an_option_with_choices():
    option = Option("engine", ("auto", "simplex"), "which one")
    assert (option.default, option.parse('"simplex"'), option.parse("auto")) == ("auto", "simplex", "auto")
    with pytest.raises(OptionError, match="engine takes auto or simplex, not other"):
        option.parse("other")


def test_the_solver_gets_its_settings():
    assert Options({"random-seed": 5}).settings.random_seed == 5


def test_other_solvers_names_stand_for_options_that_exist():
    flags = [flag.removeprefix("--") for flag in dialects.FLAGS.values()]
    assert {
        *flags,
        *dialects.SYNONYMS.values(),
        *(name for name, _ in dialects.NUMBER_FLAGS.values()),
    } <= set(OPTIONS)
    assert not {*dialects.SYNONYMS, *dialects.TUNING} & set(OPTIONS)


def test_help_lists_every_option():
    listed = {
        line.split()[0].partition("=")[0]
        for line in manual.help_text().splitlines()
        if line.startswith("  --")
    }
    assert listed == {f"--{name}" for name in OPTIONS} - {"--await-worker", "--turn-log"}


def test_the_options_page_is_current():
    page = Path(__file__).parents[2] / "docs" / "options.md"
    assert page.read_text() == manual.options_page(), "see the first lines of the page"
