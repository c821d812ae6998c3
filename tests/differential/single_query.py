"""Checks a script that ends in its only `check-sat` against the Z3 executable."""

import subprocess

from smtlib_benchmarks.running.solvers import find_executable
from tests.differential import Failure, InvalidScript

PEERS = {"Z3": ["z3", "-in"], "Yices": ["yices-smt2"]}
PEER_SECONDS = 2


def check_single_query(script, farkas, z3, tally):
    expected = ask_z3(script, z3)
    farkas.begin_script()
    compare_verdicts(farkas.ask(*script), expected, tally)


def compare_verdicts(reply, expected, tally):
    if reply == "unknown":
        raise Failure("unknown", f"Z3 says {expected}")
    if reply not in ("sat", "unsat"):
        raise Failure("error", reply)
    if expected not in (reply, "unknown"):
        raise Failure("wrong answer", f"{reply}, but Z3 says {expected}")
    tally[reply] += 1
    if expected == "unknown":
        tally["unknown to Z3"] += 1


def count_unanswered_by_peers(script, tally):
    """Each peer as its users run it: a new process, the script as it is, the default strategy."""
    for name, (program, *flags) in PEERS.items():
        command = [find_executable(program), *flags]
        text = "\n".join(script)
        try:
            reply = subprocess.run(
                command, input=text, capture_output=True, text=True, timeout=PEER_SECONDS
            ).stdout
        except subprocess.TimeoutExpired:
            reply = ""
        tally[f"unanswered by {name} in {PEER_SECONDS} s"] += reply.strip() not in ("sat", "unsat")


def ask_z3(script, z3, strategy="(then simplify solve-eqs smt)"):
    # Given a logic, Z3 refuses some of what farkas takes in it. Its default strategy is slow to set up.
    commands = [command for command in script[:-1] if not command.startswith("(set-logic")]
    try:
        z3.begin_script()
        reply = z3.ask(*commands, f"(check-sat-using {strategy})")
    except Failure:
        return "unknown"
    if reply in ("sat", "unsat", "unknown"):
        return reply
    if "canceled" in reply:
        return "unknown"
    raise InvalidScript(reply)
