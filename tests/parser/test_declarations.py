import pytest

from tests.parser.reading import PRELUDE, commands, errors, reader_of, term_of

SWAP = (
    "(define-fun minus ((a Int) (b Int)) Int (- a b))(define-fun swapped ((a Int) (b Int)) Int (minus b a))"
)


@pytest.mark.parametrize(
    ("preamble", "text", "expected"),
    [
        ("(define-const c Real 1)", "c", "(to_real 1): Real"),
        ("(define-fun f ((i Int)) Int (+ i j))", "(f (f j))", "(+ (+ j j) j): Int"),
        ("(define-fun f ((a Int)) Int (+ a j))", "(let ((j 5)) (f j))", "(+ 5 j): Int"),
        ("(define-fun f ((a Real)) Real a)", "(f i)", "(to_real i): Real"),
        ("(define-fun f ((a Bool) (b Int)) Int i)", "(f p 1)", "i: Int"),
        (SWAP, "(swapped i (swapped 1 2))", "(- (- 2 1) i): Int"),
        ("(define-fun f ((a Int)) Bool (and (! p :named n) (> a 0)))", "n", "p: Bool"),
        ("(define-fun abs ((a Real)) Real (- a))", "(abs x)", "(neg x): Real"),
        (
            "(define-sort S () Int)(define-sort Second (A B) B)(declare-const k (Second Bool S))",
            "k",
            "k: Int",
        ),
        (
            "(define-sort Id (A) A)(define-sort Again (B A) (Id B))(declare-const k (Again Real Int))",
            "k",
            "k: Real",
        ),
        ("(declare-sort i 0)(declare-fun Int () Bool)", "(ite Int i i)", "(ite Int i i): Int"),
        ("(declare-const i Bool)", "(ite (as i Bool) (as i Int) 0)", "(ite i i 0): Int"),
        ("(declare-const i Bool)", "i", "i is declared with several sorts; write (as i SORT)"),
        ("(define-fun f ((a Int)) Int a)", "a", "unknown constant a"),
        ("(define-fun f ((a Int)) Int a)", "(f x)", "expected a term of sort Int, found one of sort Real"),
        ("(define-fun f ((a Int)) Int a)", "f", "f takes 1 argument, not 0"),
    ],
)
def test_declared_names(preamble, text, expected):
    assert term_of(text, preamble) == expected


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("(declare-const i Int)", "i is already declared"),
        ("(declare-fun and (Int) Int)", "and is already declared"),
        ("(declare-sort Int 0)", "Int is already declared"),
        ("(declare-const k Integer)", "unknown sort Integer"),
        ("(declare-const k (Int Int))", "sort Int takes 0 arguments, not 1"),
        ("(define-sort S (A A) A)", "A is bound twice"),
        ("(define-fun k ((a Int) (a Int)) Int a)", "a is bound twice"),
        ("(define-fun k () Int p)", "expected a term of sort Int, found one of sort Bool"),
        ("(define-fun k () Int k)", "unknown constant k"),
        ("(define-fun f ((a Int)) Int (! a :named k))", "a named term must not mention a parameter"),
        ("(assert (and (! p :named k) 1))", "expected a term of sort Bool, found one of sort Int"),
    ],
)
def test_a_faulty_command_declares_nothing(command, cause):
    messages = errors(f"{PRELUDE}{command}(assert k)(assert a)(declare-const z A)")
    causes = [message.partition(": ")[2] for message in messages]
    assert causes == [cause, "unknown constant k", "unknown constant a", "unknown sort A"]


def test_a_chain_of_definitions_shares_its_bodies():
    links = "".join(f"(define-fun f{n + 1} ((a Int)) Int (+ (f{n} a) (f{n} a)))" for n in range(20_000))
    reader = reader_of(f"{PRELUDE}(define-fun f0 ((a Int)) Int a){links}(assert (> (f20000 i) 0))")
    assert commands(reader)[-1][0] == "assert"
    assert len(reader.terms) < 41_000


def test_a_definition_that_unfolds_without_bound_is_refused_where_it_is_used():
    links = "".join(f"(define-fun f{n + 1} ((a Int)) Int (f{n} (f{n} a)))" for n in range(60))
    [message] = errors(f"{PRELUDE}(define-fun f0 ((a Int)) Int (+ a 1)){links}\n(assert (> (f60 i) 0))")
    assert (
        message
        == "refused: line 2 column 12: defined functions unfold past the limit of 2000000 terms: (f60 i)"
    )


@pytest.mark.parametrize(
    ("preamble", "formula", "feature"),
    [
        ("", "(> (^ x i) 0)", "transcendental functions"),
        ("(define-const sine Real (sin x))", "(> sine 0)", "transcendental functions"),
        ("", "(exists ((z Real)) (let ((w (exp z))) (> w i)))", "transcendental functions"),
        ("", "(forall ((t (Tuple Int))) p)", "built-in tuples"),
        ("(declare-sort-parameter A)(define-fun id ((a A)) A a)", "(id p)", "polymorphic functions"),
        ("(declare-const t (Tuple Int Int))", "(= t t)", "built-in tuples"),
        ("(declare-const b (Bag Int))", "(= b b)", "sets and bags"),
        ("(declare-const f (-> Int Int))", "(= f f)", "higher-order functions"),
        ("", "(@ (lambda ((z Int)) p) 1)", "higher-order functions"),
        ("(declare-datatype T ((c (s Unicode))))", "(match (c 1) (((c z) (= z z)) (other p)))", "strings"),
        ("", "(= (int.pow2 i) 1)", "this operator or sort of another theory"),
        ("", "((_ partial-order 0) i j)", "this operator or sort of another theory"),
    ],
)
def test_only_the_use_of_an_unsupported_feature_is_refused(preamble, formula, feature):
    [message] = errors(f"{PRELUDE}{preamble}\n(assert {formula})")
    assert message.startswith("refused: line 2 ")
    assert f" {feature} is not supported: " in message.replace(" are not ", " is not ")


@pytest.mark.parametrize(
    "definition",
    [
        "(define-fun-rec f ((a Int)) Int (+ (int.pow2 a) (f a)))",
        "(define-funs-rec ((f ((a Int)) Int) (g ((a (Tuple Int))) Int)) (a 1))",
    ],
)
def test_a_recursion_with_an_unsupported_feature_is_refused_since_it_may_have_no_model(definition):
    [message] = errors(f"{definition}\n(assert (> (f 0) 0))")
    assert message.startswith("refused: line 1 ")


def test_a_name_from_a_refused_assertion_is_refused_in_turn():
    messages = errors(f"{PRELUDE}(assert (! (> (sin x) 0) :named n))(assert (not n))")
    assert [message.startswith("refused") for message in messages] == [True, True]
