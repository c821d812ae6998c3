"""Proofs as a whole: their commands, what stands around them, and the check that they are for."""

from random import Random

import pytest

from farkas.frontend.check.main import check_proof
from tests.checker.checking import SAMPLES, UNFINISHED, verdict
from tests.parser.reading import commands, errors, reader_of

P = "(declare-const p Bool)"
BOTH = "(assert p)(assert (not p))"
PROOF = "(assume a p)\n(assume b (not p))\n(step t (cl) :rule resolution :premises (a b))\n"
FOREIGN = "this is not among the assertions and assumptions of the check"


@pytest.mark.parametrize(
    "text",
    [
        PROOF,
        f"; farkas proof, format 1\n; check 1\n{PROOF}",
        f"success\nunsat\n(\n; check 1\n{PROOF})\nsuccess\n",
        f"unsat\n; check 1\n({PROOF})({PROOF}); check 1\r\n{PROOF}; the end",
        PROOF.replace("(assume", "( ; check mate\n assume"),
        PROOF.replace("a p", "a (! p :named @p1)").replace("(not p)", "(let ((q @p1)) (not q))"),
        PROOF.replace(" a", " |a|").replace("(a b", "(a step").replace(" b ", " step "),
    ],
)
@pytest.mark.parametrize("chunk_size", [1, 1000])
def test_forms_of_a_valid_proof(text, chunk_size):
    assert verdict(f"{P}{BOTH}(check-sat)", text, chunk_size) is None


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "the file holds no proof and no model"),
        ("; farkas proof, format 1\nunsat\n", "the file holds no proof and no model"),
        ("; check 1\n", "line 2: the proof has no steps"),
        ("unsat ()", "line 1: the proof has no steps"),
        (f"; check 1\n; check 1\n{PROOF}", "line 2: the proof has no steps"),
        (f"; check 0\n{PROOF}", "line 2: the script has no check 0"),
        (f"; check 2\n{PROOF}", "line 2: the script has no check 2"),
        (f"; farkas proof, format 4\n{PROOF}", "line 1: this release cannot read format 4"),
        (f"({PROOF}", "line 4: the reply is cut off, or its last ) is missing"),
        (f"{PROOF})", "line 4: this ) closes nothing"),
        (PROOF[:-5], "step t, line 3: the file ends inside it: it is cut off, or a ) is missing"),
        (f"{PROOF}(assume c p)", f"assume c, line 4: {UNFINISHED}"),
        (f"{PROOF}; check 1\n(assume c p)", f"assume c, line 5: {UNFINISHED}"),
        (PROOF.replace("a p", "a false"), f"assume a, line 1: {FOREIGN}"),
        (PROOF.replace("a p", "a (not (not p))"), f"assume a, line 1: {FOREIGN}"),
        (PROOF.replace("a p", "a q"), "assume a, line 1: unknown constant q"),
        (PROOF.replace("b (", "a ("), "assume a, line 2: an earlier step has this name"),
        (PROOF.replace("(a b)", "(t)"), "step t, line 3: the premise t is no earlier step"),
        (PROOF.replace("(a b)", "(a p)"), "step t, line 3: the premise p is no earlier step"),
        (PROOF.replace("b))", "b) :args (p true))"), "step t, line 3: resolution takes no arguments"),
        (PROOF.replace("a p", "a (! p :named p)"), "assume a, line 1: p is already declared"),
        (f"(anchor :step t)\n{PROOF}", "anchor t, line 1: format 1 has no subproofs"),
        (f"(assert false)\n{PROOF}", "line 1: assert is not a command of a proof or a model"),
        (
            "unsat ((define-fun p () Bool true))",
            "define-fun p, line 1: a proof has only the commands assume, step and anchor",
        ),
        ("\nunsatisfiable", "line 2: expected a proof or a model, found unsatisfiable"),
    ],
)
def test_faults_of_a_proof(text, reason):
    assert verdict(f"{P}{BOTH}(check-sat)", text) == reason


def test_names_and_steps_last_for_one_proof():
    script, named = f"{P}{BOTH}(check-sat)(check-sat)", PROOF.replace("a p", "a (! p :named @p1)")
    assert verdict(script, f"; check 1\n{named}; check 2\n{named}") is None
    assert "unknown constant @p1" in verdict(script, f"; check 1\n{named}; check 2\n(assume a @p1)")
    assert "no earlier step" in verdict(script, f"; check 1\n{PROOF}; check 2\n{PROOF.splitlines()[2]}")


GLOBAL = "(set-option :global-declarations true)"


@pytest.mark.parametrize(
    ("script", "refuted"),
    [
        (f"{P}(assert p)(check-sat)(assert (not p))(check-sat)", "-+"),
        (f"{P}(assert p)(push)(assert (not p))(check-sat)(pop)(check-sat)", "+-"),
        (f"{P}(push 3){BOTH}(pop 1)(check-sat){BOTH}(check-sat)(pop 2)(check-sat)", "-+-"),
        (f"{P}(push)(assert p)(push)(assert (not p))(pop 0)(check-sat)(pop 2)(check-sat)", "+-"),
        (
            f"{P}(assert p)(check-sat-assuming ((not p)))(check-sat)(check-sat (not p))(check-sat-using smt)",
            "+-+-",
        ),
        (f"{P}{BOTH}(check-sat)(reset){P}(check-sat){BOTH}(check-sat)", "+-+"),
        (f"{P}{BOTH}(reset-assertions){BOTH}(check-sat){P}{BOTH}(check-sat)", "-+"),
        (f"{GLOBAL}{P}{BOTH}(reset-assertions)(check-sat){BOTH}(check-sat)", "-+"),
        (f"{GLOBAL}(push){P}(pop){BOTH}(check-sat)(reset)(push){P}(pop){BOTH}(check-sat)", "+-"),
        (f"(push){GLOBAL}{P}(pop){BOTH}(check-sat)", "-"),
        (f"(push){P}(assert p)(pop){P}(assert (not p))(check-sat)", "-"),
        (f"{P}(check-sat q)(check-sat-using (try-for smt x))(check-sat){BOTH}(check-sat)", "-+"),
        (f"{P}(assert p)(assert (not p) p)(check-sat)", "-"),
        (f"{P}{BOTH}(assert (forall ((x Int)) p))(check-sat)", "+"),
        (f"{P}(assert (forall ((x Int)) p))(assert (not p))(check-sat)", "-"),
        (f"{P}{BOTH}(define-fun-rec f ((x Int)) Int (* x (f x)))(assert (= #b0 #b1))(check-sat)", "+"),
        (f"{P}(assert p)(check-sat)(exit)(assert (not p))(check-sat)", "-"),
        (f"{P}(assert p)(check-sat)(assert (not p))", "-"),
        (f"{P}(push){BOTH}(check-sat)(pop)(reset)", "+"),
    ],
)
def test_a_proof_may_assume_what_is_live_at_its_check(script, refuted):
    proofs = [f"; check {number + 1}\n{PROOF}" for number in range(len(refuted) + 1)]
    assert "".join("-" if verdict(script, proof) else "+" for proof in proofs) == refuted + "-"
    assert (verdict(script, PROOF) is None) == refuted.endswith("+")
    valid = [proof for proof, sign in zip(proofs, refuted, strict=False) if sign == "+"]
    if valid:
        assert verdict(script, "".join(valid + valid[::-1])) is None
        assert (verdict(script, "".join(proofs[:-1])) is None) == ("-" not in refuted)


def test_without_a_check_a_proof_is_for_the_end_of_the_script():
    assert verdict(P + BOTH, PROOF) is None
    assert verdict(f"{P}(push){BOTH}(pop)", PROOF) == f"assume a, line 1: {FOREIGN}"


@pytest.mark.parametrize(
    ("preamble", "one"),
    [
        ("(set-logic QF_LRA)", "1.0"),
        ("(set-logic QF_LIRA)", "1"),
        ("(push)(set-logic QF_LRA)", "1"),
        ("", "1"),
    ],
)
def test_the_logic_decides_the_sort_of_a_numeral_in_the_script_only(preamble, one):
    script = f"{preamble}(declare-const x Real)(define-fun f ((a Real)) Bool (< a 1))(assert (f x))"
    for numeral in ("1", "1.0"):
        assert verdict(script, f"(assume a (< x {numeral}))").endswith(
            UNFINISHED if numeral == one else FOREIGN
        )
    assert verdict(script, "(assume a (f x))").endswith(UNFINISHED)


def test_operators_keep_their_meaning_when_the_script_takes_their_names():
    script = """(declare-const div Int)(define-fun abs ((a Int)) Int (- a))(declare-fun to_real (Int) Int)
        (assert (< (abs div) 0))"""
    assert verdict(script, "(assume a (< (abs div) 0))").endswith(FOREIGN)
    proof = """(assume a (< (- div) 0))
        (step t (cl (= (mod div 2) (- div (* 2 (div div 2))))) :rule mod_intro)
        (step u (cl (<= (to_real div) div)) :rule la_generic :args (1))"""
    assert verdict(script, proof) == f"step u, line 3: {UNFINISHED}"


def test_a_script_has_no_proof_commands():
    assert [error.split(": ")[1] for error in errors(P + PROOF)] == [
        f"unknown command {name}" for name in ("assume", "assume", "step")
    ]
    assert (
        errors("(declare-const step Bool)(declare-const cl Bool)(assert (! (and step cl) :rule assume))")
        == []
    )


@pytest.mark.parametrize(
    ("proof", "reason"),
    [
        ("(step u (cl (= (! (f p) :named n) n)) :rule refl)" + PROOF, None),
        ("(step u (cl (let ((p (! (or p p) :named n))) (q", "step u, line 1: the file ends inside it"),
        (PROOF.replace("(a b)", "(a)"), "step t, line 3: the clause does not follow"),
        (f"{PROOF}; check 2\n{PROOF}", "line 5: a second proof follows"),
        ("()", "line 1: the proof has no steps"),
        ("", "the proof has no steps"),
    ],
)
def test_checking_in_the_middle_of_a_command_leaves_the_reader_as_it_was(proof, reason):
    start = f"{P}(define-fun f ((a Bool)) Bool (xor a p))(check-sat-assuming (p (not   p)))"
    rest = "(declare-const n Bool)(assert (f (f p)))(assert (or n p))(assert u)"
    reader, untouched = reader_of(start + rest), reader_of(start + rest)
    for _ in range(3):
        command = reader.read()
        untouched.read()
    found = check_proof(reader, command[1], proof.encode())
    assert found is None if reason is None else found.startswith(reason)
    assert reader.argument_text(1) == "(not p)"
    assert len(reader.terms) == len(untouched.terms)
    assert commands(reader) == commands(untouched)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.smt2")), ids=lambda path: path.stem)
def test_damaged_bytes_get_a_verdict(path):
    random = Random(path.stem)
    script, proof = path.read_text(), path.with_suffix(".proof").read_bytes()
    scraps = [
        *(bytes([byte]) for byte in b'()|";:!\0\xff 0'),
        b":args ()",
        b"\n; check 1\n",
        b"(define-fun ",
        b"",
    ]
    rejected = 0
    for _ in range(150):
        start, source = random.randrange(len(proof)), random.randrange(len(proof))
        scrap = random.choice([random.choice(scraps), proof[source : source + random.randrange(40)]])
        damaged = proof[:start] + scrap + proof[start + random.choice([0, 1, 9, len(proof)]) :]
        rejected += verdict(script, damaged, random.choice([7, 4096])) is not None
    assert rejected > 100
