"""Drives the four entry scripts as SMT-COMP's harness does. A subclass supplies the fixture `entry`.

The harness mixes standard error into standard output, and starts a script from a folder of its own.
"""

import re
import select
import subprocess

import pytest

from smtlib_benchmarks.inputs.script import expressions
from smtlib_benchmarks.running.solvers import find_executable
from smtlib_benchmarks.running.validation import validate
from tests.frontend.running import HANG_SECONDS

# As the scrambler leaves a benchmark: no set-info, and names that say nothing.
START = "(set-option :print-success false)\n{option}(set-logic QF_LIRA)\n"
DECLARATIONS = (
    "(declare-fun x1 () Int)\n(declare-fun x2 () Real)\n(declare-fun x3 () Bool)\n(declare-fun x4 () Int)\n"
)
FACTS = ["(or x3 (> x1 9))", "(= (* 3.0 x2) (to_real x1))", "(< x1 (- 4))", "(not (is_int x2))"]
CONFLICTING = [*FACTS, "(not x3)"]


def asserted(facts):
    return "".join(f"(assert {fact})\n" for fact in facts)


def run_track(script, benchmark, folder):
    """The answer is the first line that is not blank, `success` or a comment. Returns it and the rest."""
    (folder / "scrambled.smt2").write_text(benchmark)
    output = subprocess.check_output(
        [script, "scrambled.smt2"],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=HANG_SECONDS,
    )
    answer, *rest = (line for line in output.splitlines() if not re.fullmatch(r"\s*(success|;.*)?\s*", line))
    return answer, "\n".join(rest)


class Tracks:
    @pytest.mark.parametrize(("facts", "verdict"), [(FACTS, "sat"), (CONFLICTING, "unsat")])
    def test_single_query(self, entry, tmp_path, facts, verdict):
        benchmark = START.format(option="") + DECLARATIONS + asserted(facts) + "(check-sat)\n(exit)\n"
        assert run_track(entry / "single-query", benchmark, tmp_path) == (verdict, "")

    def test_incremental(self, entry, tmp_path):
        opening = f"(set-option :print-success true)\n(set-logic QF_LIRA)\n{DECLARATIONS}{asserted(FACTS)}"
        turns = [(command, "success") for command in opening.splitlines()]
        turns += [("(check-sat)", "sat"), ("(push 1)", "success"), ("(assert (not x3))", "success")]
        turns += [("(check-sat)", "unsat"), ("(pop 1)", "success"), ("(check-sat)", "sat")]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        with subprocess.Popen([entry / "incremental"], cwd=tmp_path, bufsize=0, **pipes) as solver:
            for command, reply in turns:
                solver.stdin.write(f"{command}\n".encode())
                assert select.select([solver.stdout], [], [], HANG_SECONDS)[0], f"no reply to {command}"
                assert solver.stdout.readline().decode() == f"{reply}\n"
            # The harness ends with the end of the input, not with (exit).
            assert solver.communicate(timeout=HANG_SECONDS)[0] == b""
        assert solver.returncode == 0

    def test_unsat_core(self, entry, tmp_path):
        named = {f"smtcomp{number}": fact for number, fact in enumerate([*CONFLICTING, "(> x4 0)"], 1)}
        start = START.format(option="(set-option :produce-unsat-cores true)\n") + DECLARATIONS
        facts = asserted(f"(! {fact} :named {name})" for name, fact in named.items())
        benchmark = f"{start}{facts}(check-sat)\n(get-unsat-core)\n(exit)\n"
        answer, rest = run_track(entry / "unsat-core", benchmark, tmp_path)
        [core] = expressions(rest)
        assert answer == "unsat" and set(core) < set(named)
        # The harness has other solvers confirm that the core alone is unsatisfiable.
        reduced = start + asserted(named[name] for name in core) + "(check-sat)\n"
        assert run_track(find_executable("z3"), reduced, tmp_path) == ("unsat", "")

    def test_model_validation(self, entry, tmp_path):
        start = START.format(option="(set-option :produce-models true)\n") + DECLARATIONS
        benchmark = f"{start}(define-fun x5 () Int x1)\n{asserted(FACTS)}(check-sat)\n(get-model)\n(exit)\n"
        answer, rest = run_track(entry / "model-validation", benchmark, tmp_path)
        [model] = expressions(rest)
        assert sorted(definition[:2] for definition in model) == [
            ["define-fun", f"x{n}"] for n in range(1, 5)
        ]
        assert (answer, validate(benchmark, f"{answer} {rest}")) == ("sat", ("valid", ""))
