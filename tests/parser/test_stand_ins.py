"""The theories that farkas lacks are read as uninterpreted, which allows `unsat` and no values."""

import pytest

from tests.frontend.embedded import interpret
from tests.parser.reading import commands, errors, reader_of

PRELUDE = """(declare-const i Int)(declare-const x Real)(declare-const b (_ BitVec 8))(declare-const s String)
    (declare-const f Float32)(declare-const q (Seq Int))(declare-const t (Set Int))"""


def replies(script):
    return [
        line.partition(": ")[2] or line for line in interpret((PRELUDE + script).encode(), {})[0].splitlines()
    ]


@pytest.mark.parametrize(
    ("term", "sort"),
    [
        ("#x0f0", "(_ BitVec 12)"),
        ("(bvadd b (_ bv3 8) #b00000001)", "(_ BitVec 8)"),
        ("(concat b #b1 b)", "(_ BitVec 17)"),
        ("((_ extract 5 2) b)", "(_ BitVec 4)"),
        ("((_ zero_extend 24) b)", "(_ BitVec 32)"),
        ("((_ repeat 3) ((_ rotate_left 1) b))", "(_ BitVec 24)"),
        ("(bvcomp b b)", "(_ BitVec 1)"),
        ("(bv2nat ((_ int2bv 4) i))", "Int"),
        ("(bvult b b)", "Bool"),
        ("(fp.add RNE f (_ +zero 8 24))", "(_ FloatingPoint 8 24)"),
        ("(fp #b0 #b10000 #b0000000000)", "(_ FloatingPoint 5 11)"),
        ("((_ to_fp 11 53) roundTowardZero x)", "(_ FloatingPoint 11 53)"),
        ("((_ fp.to_ubv 16) RTZ f)", "(_ BitVec 16)"),
        ("(fp.to_real f)", "Real"),
        ('(str.++ s "a" (str.from_int i))', "String"),
        ("(str.in_re s ((_ re.loop 1 2) (re.union re.allchar (str.to_re s))))", "Bool"),
        ("re.none", "(RegEx String)"),
        ("(seq.++ q (seq.unit i) (as seq.empty (Seq Int)))", "(Seq Int)"),
        ("(seq.nth q 0)", "Int"),
        ("(set.member i (set.union t (set.singleton 1)))", "Bool"),
    ],
)
def test_a_term_has_its_sort_and_prints_as_itself_but_has_no_value(term, sort):
    reader = reader_of(f"{PRELUDE}(display {term})")
    assert reader.terms.signature.sort_names[reader.terms.describe(commands(reader)[-1][1])[1]] == sort
    shown, _, refusal = replies(f"(display {term})(check-sat)(get-value ({term}))")
    assert shown == term.replace("roundTowardZero", "RTZ")
    assert "cannot be evaluated" in refusal


@pytest.mark.parametrize(
    ("formula", "feature"),
    [
        ("(= (bvadd i i) i)", "bit-vectors"),
        ("(= (bvadd b #x0) b)", "bit-vectors"),
        ("(= ((_ extract 8 1) b) b)", "bit-vectors"),
        (f"(= ((_ repeat {'9' * 18}) b) b)", "bit-vectors"),
        ("(= (_ bv1 0) b)", "bit-vectors"),
        ("(= (ext_rotate_left b b) b)", "bit-vectors"),
        ("(= (str.len i) i)", "strings"),
        ("(= (fp.add f f) f)", "floating-point numbers"),
        ("(= seq.empty q)", "sequences, sets and bags"),
        ("(select t 1)", "sequences, sets and bags"),
    ],
)
def test_what_has_no_sort_is_refused(formula, feature):
    [message] = errors(f"{PRELUDE}(assert {formula})")
    assert message.startswith("refused: ") and f"{feature} are not supported" in message


@pytest.mark.parametrize(
    "formula",
    [
        "(and (= b #x01) (distinct (bvnot b) (bvnot (_ bv1 8))))",
        '(and (= s "a") (< (str.len s) (str.len "a")))',
        "(and (fp.isNaN f) (< i i))",
    ],
)
def test_congruence_refutes(formula):
    assert replies(f"(assert {formula})(check-sat)") == ["unsat"]


BIT = "(_ BitVec 1)"
FILLED = "(= (store (store ((as const {0}) 0) {1} 1) {2} 1) ((as const {0}) 1))"


@pytest.mark.parametrize(
    "script",
    [
        '(assert (= "a" "\\u{61}"))',
        "(assert (= (_ bv257 8) #x01))",
        "(assert (= (fp #b0 #x00 #b00000000000000000000000) (_ +zero 8 24)))",
        f"(assert {FILLED.format(f'(Array {BIT} Int)', '#b0', '#b1')})",
        f"(declare-datatype D ((d (bit {BIT}))))"
        f"(assert {FILLED.format('(Array D Int)', '(d #b0)', '(d #b1)')})",
        f"""(define-sort A () (Array Int {BIT} Int))(define-const a A ((as const A) 0))
            (assert (= (store (store (select a 0) #b0 1) #b1 1) (select ((as const A) 1) 0)))""",
    ],
)
def test_what_is_satisfiable_is_not_refuted(script):
    assert replies(script + "(check-sat)")[-1] in ("sat", "unknown")


def test_a_model_leaves_out_what_it_cannot_show():
    declarations = "(declare-fun g (String) Int)(declare-datatype D ((d (z (Array Int RoundingMode)))))"
    lines = replies(f"{declarations}(declare-const e D)(assert (= i 2))(check-sat)(get-model)")
    assert lines == ["sat", "(", "  (define-fun i () Int 2)", "  (define-fun x () Real 0.0)", ")"]


def test_stand_ins_go_with_their_scope():
    scope = "(push)(assert (bvult #x001 #x002))(pop)"
    reuse = "(declare-sort U 0)(declare-fun g (U) U)(declare-const u U)(assert (= (g u) u))"
    assert replies(f"{scope}{reuse}(display (bvult #x001 #x002))") == ["(bvult #x001 #x002)"]
