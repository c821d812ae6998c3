"""Whatever the solver may record becomes a proof that the strict checker accepts."""

import re
from fractions import Fraction
from itertools import product
from random import Random

import pytest

from tests.checker.checking import SIGNATURE, step_verdict
from tests.checker.recording import Denied, Recording, standardized
from tests.checker.steps import VALID_STEPS
from tests.differential.syntax import constant, items, weighted_sum

HALF_KNOWN = "(ite (< (ite true 1 i) 2) 3 j)"  # folds to 3
GUARDED = """(and (=> (> j 0) (and (<= (* j (div i j)) i) (< i (* j (+ (div i j) 1)))))
    (=> (< j 0) (and (<= (* j (div i j)) i) (< i (* j (+ (div i j) (- 1)))))))"""


def rules_of(proof):
    return set(re.findall(r":rule (\w+)", proof))


def quotient_bounds(dividend, divisor, sign):
    quotient = f"(div {dividend} {divisor})"
    return (
        f"(and (<= (* {divisor} {quotient}) {dividend}) (< {dividend} (* {divisor} (+ {quotient} {sign}))))"
    )


@pytest.mark.parametrize(
    ("rule", "literals", "expected"),
    [
        ("folded", "true", "true"),
        ("folded", "(not (not (not false)))", "false"),
        ("folded", "(not (< (div 7 2) (abs (- 3))))", "evaluate"),
        ("folded", f"(= {HALF_KNOWN} 3.0)", "ite_simplify"),
        ("folded", "(not (ite false p (is_int (/ (to_int (ite true 1 x)) 2))))", "ite_simplify"),
        ("folded", "(ite true true p)", "ite_simplify"),
        ("poly_simp", "(= x x)", "refl"),
        ("poly_simp", "(= (* (+ x i) (- x i)) (- (* x x) (* i (to_real i))))", "poly_simp"),
        ("poly_simp", f"(= (* i {HALF_KNOWN} (/ x (+ 1 2))) (* x i))", "ite_simplify"),
        ("poly_simp", "(= (+ 1 2) (abs (- 3)))", "evaluate"),
        ("poly_simp", "(= (* (+ 1 2) x) (* 3 x))", "eq_congruent"),
        ("poly_simp", "(= (* 3 x) (* (+ 1 2) x))", "eq_congruent"),
        ("div_intro", quotient_bounds("i", "(- 3)", "-1"), "div_intro"),
        ("div_intro", quotient_bounds("(* i (+ 1 2))", "(+ 1 2)", "1"), "div_intro"),
        ("div_intro", quotient_bounds("7", f"(- {HALF_KNOWN})", "(- 0 1)"), "div_intro"),
        ("div_intro", quotient_bounds("i", "(to_int 2.0)", "1"), "div_intro"),
        ("div_intro", GUARDED, "guarded_div_intro"),
        ("div_intro", "(=> (not (= y 0.0)) (= (* y (/ x y)) x))", "guarded_div_intro"),
        ("mod_intro", "(= (mod i (+ 1 2)) (- i (* (+ 1 2) (div i (+ 1 2)))))", "mod_intro"),
        ("mod_intro", "(=> (not (= j 0)) (= (mod i j) (- i (* j (div i j)))))", "guarded_mod_intro"),
        ("to_int_intro", "(let ((t (- x (to_real (to_int x))))) (and (<= 0.0 t) (< t 1.0)))", "to_int_intro"),
        ("la_mult_pos", "(=> (and (> x 0.0) (<= y z)) (<= (* x y) (* x z)))", "la_mult_pos"),
        ("la_mult_neg", "(=> (and (< i (- 1 1)) (< j k)) (> (* i j) (* i k)))", "la_mult_neg"),
        ("distinct_elim", "(= (distinct p q r) (and (not (= p q)) (not (= r p)) (not (= q r))))", "false"),
        (
            "distinct_elim",
            "(= (distinct p p (not p)) (and (not (= p p)) (not (= p (not p))) (not (= p (not p)))))",
            "false",
        ),
        ("eq_symmetric", "(= (= u v) (= v u))", "eq_symmetric"),
        ("eq_congruent", "(not (= u v)) (not (= j i)) (= (f u i) (f v j))", "eq_congruent"),
        ("read_written", "(= (select (store a i j) i) j)", "arrays_idx"),
        ("read_other", "(= i k) (= (select (store a i j) k) (select a k))", "arrays_row"),
        ("read_constant", "(= (select ((as const (Array Int Int)) j) i) j)", "arrays_const"),
        ("datatype_select", "(= (right (fork m leaf)) leaf)", "dt_select"),
        ("datatype_test", "(not ((_ is leaf) (twig 1)))", "dt_test"),
        ("datatype_cases", "(is-leaf m) (is-twig m) (is-fork m)", "dt_cases"),
        ("datatype_expand", "(not (is-leaf m)) (= m leaf)", "dt_expand"),
        ("datatype_cycle", "(not (= m (fork leaf n))) (not (= n (fork m m)))", "dt_cycle"),
    ],
)
def test_an_axiom(rule, literals, expected):
    assert expected in rules_of(standardized(rule, items(f"({literals})")))


@pytest.mark.parametrize("step", [step for step in VALID_STEPS if step[0] == "la_generic"], ids=str)
def test_a_lenient_sum(step):
    recording, literals = Recording(), items(f"({step[1]})")
    weights = [recording.reader.terms.number_value(recording.term(text)) for text in items(f"({step[2]})")]
    recording.refute(
        recording.add("la_generic", literals, details=[int(3 * each) for each in weights]), literals
    )


def test_a_standard_sum_stays_one_step():
    literals = ["(<= (* 2 i) (- j (* (/ 1 3) x)))", "(<= (- j (* x (/ 1 3))) (+ i i))"]
    assert standardized("la_generic", literals, [1, 1]).count("la_generic") == 1


def test_random_sums_that_only_a_lenient_check_accepts():
    random, lenient = Random(1), 0
    spellings = {
        "i": ["i", "(to_real i)", "(/ (* 2 i) 2)", "(* i (- 2 1) 1)", f"(/ (* i {HALF_KNOWN}) (abs 3))"],
        "j": ["j", "(* (div 7 4) j)", "(- (to_real (- j)))"],
        "x": ["x", "(/ x (/ 2 2))", "(+ x (mod 4 2))"],
        "product": ["(* i j)", "(to_real (* i j))"],
    }
    for _ in range(400):
        unknowns = random.sample(sorted(spellings), random.randint(1, 2))
        weights = [Fraction(random.choice([-6, -4, 2, 3, 9]), random.choice([1, 1, 2])) for _ in unknowns]
        literals, scales = [], [random.randint(1, 3), random.randint(1, 3)]
        for scale in scales:
            total = weighted_sum(
                [scale * weight for weight in weights],
                [random.choice(spellings[each]) for each in unknowns],
                "Real",
            )
            relation = random.choice(["<", "<=", ">", ">=", "="])
            atom = f"({relation} {total} {constant(scale * Fraction(random.randint(-3, 3), 2), 'Real')})"
            negations = random.choice([1, 3] if relation == "=" else range(4))
            literals.append("(not " * negations + atom + ")" * negations)
        for signs in product((1, -1), repeat=2):
            coefficients = [signs[0] * scales[1], signs[1] * scales[0]]
            step = " ".join(literals), "la_generic", " ".join(map(str, coefficients))
            if step_verdict(*step, header=True) is None:
                lenient += step_verdict(*step, is_strict=True) is not None
                standardized("la_generic", literals, coefficients)
    assert lenient > 200


def test_random_resolutions_become_exact_chains():
    random, accepted = Random(2), 0

    def clause(fewest):
        counts = random.choices(range(5), [6, 6, 2, 1, 1], k=random.randint(fewest, 3))
        return ["(not " * count + random.choice("pqrs") + ")" * count for count in counts]

    for _ in range(600):
        conclusion, premises = clause(0), [clause(1) for _ in range(random.randint(2, 7))]
        if step_verdict(" ".join(conclusion), "resolution", None, premises) is None:
            accepted += 1
            recording, cited = Recording(), []
            for premise in premises:
                cited.append(recording.assume(f"(or {' '.join(premise)})"))
                if len(premise) > 1:
                    cited[-1] = recording.add("or", premise, cited[-1:])
            recording.refute(recording.add("resolution", conclusion, cited), conclusion)
    assert accepted > 200


def test_assumptions_come_first_and_unneeded_steps_go():
    recording = Recording()
    unused = recording.add("eq_symmetric", ["(= (= u v) (= v u))"])
    lemma = recording.add("la_generic", ["(< i 1)", "(> i 0)"], details=[1, 1])
    premises = [unused, recording.assume("q"), lemma, recording.assume("(not (< i 1))")]
    recording.refute(recording.add("resolution", ["p", "(> i 0)"], premises), ["p", "(> i 0)"])
    assert [line.split()[0] for line in recording.checked().splitlines()] == 2 * ["(assume"] + 3 * ["(step"]


QUANTIFIERS = [
    "(forall ((c Int)) (P c))",
    "(exists ((c Int)) (not (not (P c))))",
    "(exists ((c Int) (d Real) (e Int)) (let ((t (+ c d))) (! (< t (* t e)) :pattern ((P c)))))",
    "(forall ((c Int) (d Int)) p)",
    "(forall ((i Int)) (let ((outer i)) (exists ((i Int)) (and (R outer i) (R i (+ outer j))))))",
    "(let ((t i)) (forall ((i Int) (abs Int) (step Int) (|a b| Int)) (R (+ i t) (+ abs step |a b|))))",
    "(exists ((c Int)) (some (ite (some c) c 0)))",
    "(forall ((c Int)) (let ((t (some (+ c 1)))) (and t (forall ((d Int)) (or t (some d) (some d))))))",
]


@pytest.mark.parametrize("text", QUANTIFIERS)
@pytest.mark.parametrize("rule", ["instance", "witness"])
def test_a_quantifier(rule, text):
    recording = Recording(SIGNATURE + "(define-fun some ((c Int)) Bool (exists ((d Int)) (R c d)))")
    quantifier = recording.term(text)
    values = recording.witnesses.witnesses(quantifier)
    if rule == "instance":
        values = [recording.term(f"(+ k {position})") for position in range(len(values))]
    instance = recording.witnesses.instance(quantifier, values)
    follows = text.replace("(let ((t i)) ", "").startswith("(forall") == (rule == "instance")
    literals = [Denied(quantifier), instance] if follows else [quantifier, Denied(instance)]
    proof = recording.refute(recording.add(rule, literals, details=values * (rule == "instance")), literals)
    assert rules_of(proof) & ({"forall_inst"} if rule == "instance" else {"sko_ex", "sko_forall"})


def test_an_assumption_keeps_the_names_of_its_variables():
    recording = Recording()
    formulas = ["(forall ((c Int)) (! (P c) :pattern ((P c))))", "(not (forall ((d Int)) (P d)))"]
    recording.add("resolution", [], list(map(recording.assume, formulas)))
    assumptions = recording.checked().splitlines()[:2]
    assert "(forall ((c Int)) (P c))" in assumptions[0] and "(forall ((d Int)) (P d))" in assumptions[1]


def test_a_chain_stays_exact_when_two_of_its_pivots_differ_only_in_their_variables():
    recording = Recording()
    first, second = (recording.term(f"(forall (({name} Int)) (P {name}))") for name in "cd")
    instances = [
        recording.add("instance", [Denied(quantifier), f"(P {value})"], details=[value])
        for quantifier, value in ((first, "i"), (second, "j"))
    ]
    clause = recording.add(
        "or", ["(not (P i))", "(not (P j))"], [recording.assume("(or (not (P i)) (not (P j)))")]
    )
    recording.add("resolution", [], [clause, *instances, recording.assume(first), recording.assume(second)])
    assert recording.checked().count("(assume") == 2


def test_extensionality():
    recording = Recording()
    arrays = [recording.term("a"), recording.term("(store b (ite (exists ((c Int)) (P c)) 1 0) i)")]
    index = recording.witnesses.differing_index(*arrays)
    assert index == recording.witnesses.differing_index(*arrays)
    reading = recording.term("(select a k)")
    reads = [
        recording.builder.substituted(reading, {arrays[0]: each, recording.term("k"): index})
        for each in arrays
    ]
    literals = [recording.formula("=", *arrays), Denied(recording.formula("=", *reads))]
    assert "arrays_ext" in rules_of(recording.refute(recording.add("extensionality", literals), literals))


def test_values_that_no_script_could_write():
    recording = Recording()
    quantifier = recording.term("(forall ((c Real) (d U)) (< c (ite (= d u) x y)))")
    sorts = [recording.reader.terms.describe(recording.term(name))[1] for name in "xu"]
    values = [
        recording.builder.constant(Fraction(-1, 3), sorts[0]),
        recording.reader.terms.variable(sorts[1]),
    ]
    instance = recording.add(
        "instance", [Denied(quantifier), recording.witnesses.instance(quantifier, values)], details=values
    )
    opposite = recording.term("(forall ((c Real) (d U)) (not (< c (ite (= d u) x y))))")
    other = recording.add(
        "instance", [Denied(opposite), recording.witnesses.instance(opposite, values)], details=values
    )
    recording.add(
        "resolution", [], [instance, other, recording.assume(quantifier), recording.assume(opposite)]
    )
    assert "(/ (- 1) 3)" in recording.checked()


def test_names_that_mean_something_else_in_a_proof():
    declarations = """(declare-sort cl 0)(declare-const step cl)(declare-const @p1 Int)
        (declare-fun choice (cl) Int)(declare-fun abs (Int) Int)
        (declare-datatype D ((div (mod Int)) (assume)))"""
    recording = Recording(declarations)
    formula = "(forall ((c cl)) (< (choice c) (abs (choice step)) (mod (div @p1)) (mod assume)))"
    proof = recording.refute(recording.assume(formula), [recording.assertions[0]])
    assert not re.search(r"[ (](cl|step|choice|assume)[ )]", proof.splitlines()[0].removeprefix("(assume"))


def test_text_stays_linear_under_deep_and_shared_terms():
    depth = 3000
    doubled = "(let ((t (+ c 1))) " + "(let ((t (+ t t))) " * depth + "(P t)" + ")" * (depth + 1)
    recording = Recording()
    quantifier = recording.term(f"(exists ((c Int)) {doubled})")
    literals = [
        Denied(quantifier),
        recording.witnesses.instance(quantifier, recording.witnesses.witnesses(quantifier)),
    ]
    assert len(recording.refute(recording.add("witness", literals), literals)) < 400 * depth
