"""Quantifiers, their hints, labels and recursive definitions, as the reader builds them."""

import pytest

from farkas.frontend.check.replay import Replay
from tests.frontend.embedded import interpret
from tests.parser.reading import KINDS, PRELUDE, commands, errors, reader_of, shown

FUNCTIONS = PRELUDE + "(declare-fun f (Int) Int)(declare-fun g (Int Int) Bool)"


def asserted(script):
    """The reader, and the formulas that it has read."""
    reader = reader_of(FUNCTIONS + script)
    read = [command for command in commands(reader) if command != ("declared",)]
    assert all(command[0] in ("assert", "recursion") for command in read), read
    return reader, [term for name, terms, *_ in read for term in ([terms] if name == "assert" else terms)]


def texts(script):
    reader, formulas = asserted(script)
    return [shown(reader, formula) for formula in formulas]


def notes(reader, quantifier):
    binder = reader.terms.describe(quantifier)[2][0]
    return reader.terms.quantifier_notes[reader.terms.describe(binder)[2][0]]


def displayed(term, command="display"):
    return interpret(f"{FUNCTIONS}({command} {term})".encode(), {})[0].strip()


@pytest.mark.parametrize(
    ("formula", "term"),
    [
        ("(forall ((a Int) (b Int)) (g b a))", "(forall (binder ?0 ?1) (g ?1 ?0))"),
        ("(exists ((i Int)) (g i j))", "(exists (binder ?0) (g ?0 j))"),
        ("(and (exists ((i Int)) (g i i)) (g i i))", "(and (exists (binder ?0) (g ?0 ?0)) (g i i))"),
        (
            "(forall ((a Int)) (let ((b a)) (exists ((a Int)) (g a b))))",
            "(forall (binder ?0) (exists (binder ?1) (g ?1 ?0)))",
        ),
        ("(forall ((a Bool)) (! a :skolemid |3| :no-pattern (f 1) :flag))", "(forall (binder ?0) ?0)"),
        (
            "(forall ((a Int) (b Int)) (! (g a b) :pattern ((g a b)) :pattern ((f a) (f b))))",
            "(forall (binder ?0 ?1) (g ?0 ?1) (pattern (g ?0 ?1)) (pattern (f ?0) (f ?1)))",
        ),
        (
            "(forall ((a Int)) (let ((b (f a))) (! (! (g a a) :pattern (b)) :qid n)))",
            "(forall (binder ?0) (g ?0 ?0) (pattern (f ?0)))",
        ),
        ("(forall ((a Int)) (not (! (g a a) :pattern ((f a)))))", "(forall (binder ?0) (not (g ?0 ?0)))"),
        ("(! p :pattern ((f i)) :qid n)", "p"),
    ],
)
def test_the_term_of_a_quantifier(formula, term):
    assert texts(f"(assert {formula})") == [term]


@pytest.mark.parametrize(
    "pattern",
    [
        *("", "a", "()", "(())", "(f a)", "(:key)", "((f))", "((unknown a))", "((f p))", "((f a) (^ 2 x))"),
        "((let ((a 1) (a 2)) a))",
        "((let ((a 1)) (unknown a)))",
        "((! (unknown a) :pattern ((f a))))",
        "((forall ((a Int)) (g a a)))",
    ],
)
def test_a_faulty_pattern_is_dropped(pattern):
    formula = f"(forall ((a Int)) (! (g a a) :pattern {pattern} :pattern ((f a))))"
    assert texts(f"(assert (or {formula} q))(assert p)") == [
        "(or (forall (binder ?0) (g ?0 ?0) (pattern (f ?0))) q)",
        "p",
    ]


def test_a_pattern_may_span_chunks_of_input():
    reader = reader_of(f"{FUNCTIONS}(assert (forall ((a Int)) (! p :pattern ((f a)) :weight 3)))", size=1)
    assert shown(reader, commands(reader)[-1][1]) == "(forall (binder ?0) p (pattern (f ?0)))"


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        (":qid |a.bpl 3:1| :weight 20", ("a.bpl 3:1", 20)),
        (":weight 2", ("", 2)),
        (":qid 7 :weight heavy", ("7", 1)),
        (f":weight {'9' * 5000}", ("", 1)),
    ],
    ids=range(4),
)
def test_name_and_weight(attributes, expected):
    reader, [formula] = asserted(f"(assert (forall ((a Int) (b Int)) (! (g a b) {attributes})))")
    assert notes(reader, formula) == expected


def test_each_binder_of_the_text_has_its_own_variables():
    _, [first, second] = asserted("(assert (forall ((a Int)) (g a a)))" * 2)
    assert first != second


def test_definitions_expand_through_quantifiers():
    reader, [first, again, nested] = asserted("""
        (define-fun all ((b Int)) Bool (forall ((a Int)) (! (g a b) :pattern ((g a b)) :qid n)))
        (assert (all i))(assert (all i))(assert (exists ((a Int)) (all a)))""")
    assert first == again
    assert shown(reader, first) == "(forall (binder ?0) (g ?0 i) (pattern (g ?0 i)))"
    assert shown(reader, nested) == "(exists (binder ?0) (forall (binder ?1) (g ?1 ?0) (pattern (g ?1 ?0))))"
    assert notes(reader, first) == ("n", 1)


def test_no_binder_comes_to_lie_inside_itself():
    reader, [formula] = asserted("""
        (define-fun under ((b Bool)) Bool (forall ((a Int)) (! (or b (g a a)) :qid n)))
        (assert (under (under p)))""")
    assert (
        shown(reader, formula) == "(forall (binder ?0) (or (forall (binder ?1) (or p (g ?1 ?1))) (g ?0 ?0)))"
    )
    assert notes(reader, formula) == ("n", 1)


@pytest.mark.parametrize(
    ("body", "is_open"),
    [
        ("(! (g a 0) :named n)", True),
        ("(! (exists ((b Int)) (g a b)) :named n)", True),
        (
            "(let ((c (exists ((b Int)) (! (g b b) :lblpos l))))"
            "  (exists ((d Int)) (! (and c (g d d)) :named n)))",
            True,
        ),
        ("(! (g i 0) :named n)", False),
        ("(! (exists ((b Int)) (! (g b b) :lblpos l)) :named n)", False),
    ],
)
def test_a_named_term_must_be_closed(body, is_open):
    messages = errors(f"{FUNCTIONS}(assert (forall ((a Int)) {body}))(assert n)")
    causes = ["a named term must not mention a bound variable", "unknown constant n"] if is_open else []
    assert [message.partition(": ")[2] for message in messages] == causes


def test_faults_have_their_place_and_leave_nothing_bound():
    assert errors("(assert (forall ((a Int))\n a))\n(assert (exists ((b U)) true))\n(assert (= a 1))") == [
        "line 2 column 2: expected a term of sort Bool, found one of sort Int",
        "line 3 column 21: unknown sort U",
        "line 4 column 12: unknown constant a",
    ]


def test_deep_quantifiers_do_not_recurse():
    depth = 30_000
    closing = " :pattern ((f a)) :lblneg l))" * depth
    reader, [formula] = asserted(f"(assert {'(forall ((a Int)) (! ' * depth}(g a a){closing})")
    kind, _, arguments = reader.terms.describe(formula)
    assert (KINDS[kind], len(arguments), len(reader.labels())) == ("forall", 3, depth - 1)


def test_labels_follow_scopes_and_failed_commands():
    reader = reader_of(f"""{FUNCTIONS}(assert (! (or (! p :lblneg |@1|) q) :lblpos +2))
        (assert (and (! q :lblpos faulty) 1))(assert (and (! q :lblpos refused) (> (^ 2 x) 0)))
        (assert (forall ((a Int)) (and (! (g a a) :lblpos open) (! q :lblneg closed))))""")
    commands(reader)
    labels = [(name, shown(reader, term), is_positive) for name, term, is_positive in reader.labels()]
    assert labels == [("@1", "p", False), ("+2", "(or p q)", True), ("closed", "q", False)]


def test_a_pop_takes_its_labels():
    replay = Replay([f"{PRELUDE}(assert (! p :lblpos a))(push)(assert (! q :lblpos b))(pop)".encode()])
    replay.go_to_last_check(3)
    assert [name for name, _, _ in replay.reader.labels()] == ["a"]


def test_commands_about_quantifiers():
    reader = reader_of(f"{PRELUDE}(labels)(apply (then qe smt) :print false)(get-qe p)(get-qe-disjunct q)")
    *_, labels, tactic, whole, disjunct = commands(reader)
    assert (labels, tactic) == (("labels",), ("apply", "then", "qe", "smt", ":print", "false"))
    assert [(name, shown(reader, term)) for name, term in (whole, disjunct)] == [
        ("get-qe", "p"),
        ("get-qe-disjunct", "q"),
    ]
    assert errors("(declare-fun apply (Int) Bool)(declare-const labels Int)(assert (apply labels))") == []


def test_nonlinear_terms_are_read():
    assert texts("(assert (< (* i j) (div i j) (^ i 3)))") == [
        "(and (< (* i j) (div i j)) (< (div i j) (* (* i i) i)))"
    ]


# ---- Recursive definitions


def test_a_recursive_definition_is_an_axiom():
    reader, [axiom] = asserted("(define-fun-rec h ((i Int)) Real (ite p i (h (f i))))")
    assert shown(reader, axiom) == "(forall (binder ?0) (= (h ?0) (ite p ?0 (h (f ?0)))) (pattern (h ?0)))"
    assert notes(reader, axiom) == ("h", 1)
    assert "h" not in [name for name, *_ in reader.declared_functions()]


def test_each_body_has_the_parameters_of_its_own_header():
    script = "(define-funs-rec ((even ((i Int)) Bool) (odd ((j Int)) Bool)) ((odd (+ i j)) (even (+ i j))))"
    assert texts(script) == [
        "(forall (binder ?0) (= (even ?0) (odd (+ ?0 j))) (pattern (even ?0)))",
        "(forall (binder ?0) (= (odd ?0) (even (+ i ?0))) (pattern (odd ?0)))",
    ]


def test_a_recursive_constant_is_an_equation():
    reader, [axiom, use] = asserted("(define-fun-rec c () Int (+ c 1))(assert (= c (+ c 1)))")
    assert axiom == use
    assert "c" not in [name for name, *_ in reader.declared_functions()]


@pytest.mark.parametrize(
    ("definition", "cause"),
    [
        ("(define-fun-rec h ((a Int)) Int p)", "expected a term of sort Int, found one of sort Bool"),
        ("(define-fun-rec h ((a Int) (a Int)) Int a)", "a is bound twice"),
        ("(define-fun-rec h ((a Int)) Int (! a :named n))", "a named term must not mention a bound variable"),
        ("(define-funs-rec ((h () Int)) (1 2))", "there are more bodies than functions"),
        ("(define-funs-rec ((h () Int) (k () Int)) (1))", "expected a body for each of 2 functions"),
        ("(define-funs-rec ((h () Int) (i () Int)) (1 2))", "i is already declared"),
    ],
)
def test_a_faulty_recursion_declares_nothing(definition, cause):
    messages = errors(f"{FUNCTIONS}{definition}(assert h)")
    assert [message.partition(": ")[2] for message in messages] == [cause, "unknown constant h"]


def test_a_recursion_over_a_declared_function_casts_doubt():
    script = b"(declare-const c Int)(define-fun-rec c () Int (+ c 1))(check-sat)"
    assert interpret(script, {})[0].splitlines()[-1] == "unknown"


# ---- Printing


@pytest.mark.parametrize(
    ("command", "term", "text"),
    [
        (
            "display",
            "(forall ((i Int) (r Real)) (! (exists ((i Int)) (< i r j)) :pattern ((f i))))",
            "(forall ((x!1 Int) (x!2 Real)) (exists ((x!3 Int)) (and (< x!3 x!2) (< x!2 j))))",
        ),
        ("simplify", "(exists ((a Int)) (and true (g (+ a a) i)))", "(exists ((x!1 Int)) (g (* 2 x!1) i))"),
        ("simplify", "(or p (forall ((a Int)) (< a a)))", "p"),
    ],
)
def test_quantifiers_are_printed(command, term, text):
    assert displayed(term, command) == text


def test_a_shared_term_is_named_inside_the_binder_of_its_variables():
    def long(term):
        return "(f " * 12 + term + ")" * 12

    inner = f"(let ((w {long('(+ a b)')})) (and (g u u) (g v v) (g w w)))"
    text = displayed(
        f"(let ((u {long('i')})) (forall ((a Int)) (let ((v {long('a')})) (exists ((b Int)) {inner}))))"
    )
    assert text.count("let") == 3
    assert displayed(text) == text
