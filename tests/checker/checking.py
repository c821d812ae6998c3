"""Runs the checker on texts, in this process or as the executable."""

import subprocess
from pathlib import Path

from farkas.frontend.check.main import check_file
from farkas.frontend.check.replay import Replay
from smtlib_benchmarks.running.solvers import find_executable
from tests.parser.reading import chunked

ROOT = Path(__file__).parents[2]
SAMPLES = Path(__file__).with_name("samples")
DECLARATIONS = """
(declare-const p Bool) (declare-const q Bool) (declare-const r Bool) (declare-const s Bool)
(declare-const i Int) (declare-const j Int) (declare-const k Int)
(declare-const x Real) (declare-const y Real) (declare-const z Real)
"""
SIGNATURE = f"""{DECLARATIONS}(declare-sort U 0) (declare-const u U) (declare-const v U) (declare-const w U)
(declare-fun f (U Int) U) (declare-fun g (U Int) U) (declare-fun P (Int) Bool) (declare-fun R (Int Int) Bool)
(declare-const a (Array Int Int)) (declare-const b (Array Int Int))
(declare-datatype Tree ((leaf) (twig (label Int)) (fork (left Tree) (right Tree))))
(declare-const m Tree) (declare-const n Tree)
"""
HEADER = "; farkas proof, format 3\n"
UNFINISHED = "the proof ends here, and not with the empty clause"


def verdict(script, answer, chunk_size=1 << 16, is_strict=False):
    """None if the answer is valid, and else the reason."""
    answer = answer if isinstance(answer, bytes) else answer.encode()
    return check_file(Replay([script.encode()]), chunked(answer, chunk_size), None, is_strict)


def step_verdict(literals, rule, arguments=None, premises=(), is_strict=False, header=False):
    """Of one step. Each premise is given by its literals, and derived from an assertion."""
    script, proof = SIGNATURE if header else DECLARATIONS, HEADER if header else ""
    for number, premise in enumerate(premises):
        script += f"(assert (or {' '.join(premise)}))"
        if len(premise) == 1:
            proof += f"(assume c{number} {premise[0]})"
        else:
            proof += f"(assume a{number} (or {' '.join(premise)}))"
            proof += f"(step c{number} (cl {' '.join(premise)}) :rule or :premises (a{number}))"
    proof += f"(step t (cl {literals}) :rule {rule}"
    if premises:
        proof += f" :premises ({' '.join(f'c{number}' for number in range(len(premises)))})"
    if arguments is not None:
        proof += f" :args ({arguments})"
    reason = verdict(script, proof + ")", is_strict=is_strict)
    if reason is None:
        return None
    where, cause = reason.split(": ", 1)
    assert where == f"step t, line {1 + header}", reason
    return None if cause == UNFINISHED else cause


def run(*arguments, **options):
    command = [find_executable("farkas-check"), *arguments]
    done = subprocess.run(command, capture_output=True, timeout=60, **options)
    return done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")
