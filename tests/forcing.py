"""What the tests of the methods that a flag forces have in common."""

from smtlib_benchmarks.running.solvers import find_executable
from tests.differential.campaign import Settings, generate, run_batch
from tests.frontend.running import replies

PASSES = "eliminate-variables lift-ite case-tables ite-offsets bound-analysis unconstrained pseudo-boolean"
# So that small examples reach the method.
AS_WRITTEN = tuple(f"--{name}=false" for name in PASSES.split())
CORES = "(set-option :produce-unsat-cores true)"
LONGEST_SCRIPT = 2500  # characters; these methods are exponential


def assert_all(*formulas):
    return "".join(f"(assert {formula})" for formula in formulas)


def core_of(declarations, formulas, *flags):
    """The positions of the formulas in the core."""
    named = assert_all(*(f"(! {formula} :named a{index})" for index, formula in enumerate(formulas)))
    verdict, core = replies(f"{CORES}{declarations}{named}(check-sat)(get-unsat-core)", *flags)
    assert verdict == "unsat"
    return sorted(int(name[1:]) for name in core.strip("()").split())


def agree_with_z3(kind, count, *flags, logic=""):
    """On those of the first `count` random scripts that are short, and in the logic if one is given."""
    scripts = ("".join(generate(kind, 1, number)) for number in range(count))
    numbers = [n for n, script in enumerate(scripts) if len(script) < LONGEST_SCRIPT and logic in script]
    farkas = (find_executable("farkas"), *flags)
    settings = Settings(
        seed=1, farkas=farkas, limit_ms=30_000, z3_limit_ms=300, most_failures=1, shrink_seconds=5
    )
    summary = run_batch(kind, settings, numbers)
    assert not summary.failures, summary.failures[0]
    assert min(summary.tally["sat"], summary.tally["unsat"]) > summary.tally["unknown to Z3"] + 5


def stops_at_limits(endless, *flags):
    """Each limit ends a check of the assertions, and the dialogue goes on."""
    check = f"(push){endless}(check-sat)(get-info :reason-unknown)(pop)"
    go_on = "(set-option :timeout 0)(set-option :rlimit 0)(check-sat)"
    for limit, reason in (("-t:50", "timeout"), ("--reproducible-resource-limit=200", "resourceout")):
        assert replies(check + go_on, limit, *flags) == ["unknown", f"(:reason-unknown {reason})", "sat"]
    assert replies(check, "-memory:30", *flags) == ["unknown", "(:reason-unknown memout)"]
