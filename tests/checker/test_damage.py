"""What the checker makes of a script in which commands fail, and how it counts the checks."""

import pytest

from tests.checker.checking import SAMPLES, verdict

P = "(declare-const p Bool)(assert p)\n"
MODEL = "((define-fun p () Bool true))"
STEPS = "(assume a p)(assume b (not p))(step t (cl) :rule resolution :premises (a b))"
FAILS = "the command on line 2 of the script fails"
UNDECIDED = "the model cannot be judged: "


def proof(format, check):
    return f"; farkas proof, format {format}\n; check {check}\n{STEPS}"


@pytest.mark.parametrize("damage", ["(assert q)", "(assert (not p) p)", "(frobnicate p)", ")", "assert q)"])
def test_a_lost_assertion_spoils_a_model_in_its_scope_and_no_proof(damage):
    assert verdict(f"{P}{damage}(check-sat)", MODEL) == UNDECIDED + FAILS
    assert verdict(f"{P}{damage}", MODEL) == UNDECIDED + FAILS
    assert verdict(f"{P}(push){damage}(pop)(check-sat){damage}", MODEL) is None
    assert verdict(f"{P}{damage}(assert (not p))(check-sat)", proof(2, 1)) is None


@pytest.mark.parametrize("damage", ["(push x)", "(pop 1)", "(pip)", "(reset 1)", "(echo (pop))"])
def test_nothing_is_valid_after_lost_scopes(damage):
    refuted = "(assert (not p))(check-sat)"
    for script, answer in (("(check-sat)", MODEL), (refuted, proof(1, 1)), (refuted, proof(2, 1))):
        assert verdict(P + damage + script, answer).startswith(f"nothing can be judged: {FAILS}")
        assert verdict(P + script + damage.replace("reset 1", "pop 1"), answer) is None
        assert verdict(f"{damage}(reset){P}{script}", answer) is None


@pytest.mark.parametrize(
    ("rest", "reason"),
    [
        ("(assert (not", "the script is cut off"),
        ('"a (assert false)', "the script is cut off"),
        ("(check-sat-assuming (q))", FAILS),
        ("k-sat-assuming ((not p)))", f"{FAILS}, and may have been a check"),
    ],
)
def test_a_model_is_not_valid_if_the_last_check_was_lost(rest, reason):
    assert verdict(f"{P}(check-sat){rest}", MODEL) == UNDECIDED + reason


def test_a_proof_cannot_use_a_meaning_that_a_failed_definition_left_behind():
    script = f"{P}(define-fun iff ((a Bool) (b Bool)) Bool q)(assert (not (iff p p)))(check-sat)"
    steps = "(assume a (not (= p p)))(step r (cl (= p p)) :rule refl)"
    steps += "(step t (cl) :rule resolution :premises (a r))"
    assert "not among the assertions" in verdict(script, steps)
    assert verdict(script.replace("iff (", "other ("), steps) is None


@pytest.mark.parametrize("failing", ["q", "(> (+ p p) 0)", "((_ at-most 1) p)"])
def test_format_1_counts_the_checks_that_its_release_could_read(failing):
    script = f"{P}(check-sat-assuming ({failing}))(check-sat-assuming ((not p)))"
    for text in (proof(1, 1), proof(2, 2), f"(\n; check 1\n{STEPS})", f"{proof(2, 2)}\n{proof(1, 1)}"):
        assert verdict(script, text) is None
    assert "no check 2" in verdict(script, proof(1, 2))
    assert "not among the assertions" in verdict(script, proof(2, 1))


def test_the_samples_number_one_script_in_both_formats():
    heads = [(SAMPLES / f"failed_check_{n}.proof").read_text().splitlines()[:2] for n in (1, 2)]
    assert heads == [["; farkas proof, format 1", "; check 1"], ["; farkas proof, format 2", "; check 3"]]
