from fractions import Fraction
from random import Random

import pytest

from tests.parser.reading import commands, reader_of, term_of


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(=> p q true)", "(=> p q true): Bool"),
        ("(xor p q false)", "(xor (xor p q) false): Bool"),
        ("(< i j x)", "(and (< i j) (< j x)): Bool"),
        ("(= p q p q)", "(and (= p q) (= q p) (= p q)): Bool"),
        ("(distinct i j x)", "(distinct i j x): Bool"),
        ("(distinct i)", "true: Bool"),
        ("(and p)", "p: Bool"),
        ("(+ (* i))", "i: Int"),
        ("(- i)", "(neg i): Int"),
        ("(- i j 1)", "(- i j 1): Int"),
        ("(+ i x)", "(+ i x): Real"),
        ("(/ i 2 3)", "(/ (/ i 2) 3): Real"),
        ("(div i 2 3)", "(div (div i 2) 3): Int"),
        ("(mod i 2.0)", "(mod i (to_int 2r)): Int"),
        ("(div x 2)", "(div (to_int x) 2): Int"),
        ("(+ x p)", "(+ x (ite p 1r 0r)): Real"),
        ("(ite p q i)", "(ite p (ite q 1 0) i): Int"),
        ("(rem i -2)", "(neg (mod i -2)): Int"),
        ("(^ i 3)", "(* (* i i) i): Int"),
        ("((_ pbge 3 2 1) p q)", "(>= (+ (ite p 2 0) (ite q 1 0)) 3): Bool"),
        ("(abs x)", "(abs x): Real"),
        ("(ite p i x)", "(ite p i x): Real"),
        ("(ite p q p)", "(ite p q p): Bool"),
        ("(to_real (to_real i))", "(to_real i): Real"),
        ("(to_int (to_int x))", "(to_int x): Int"),
        ("(is_int x)", "(is_int x): Bool"),
        ("((_ divisible 3) i)", "(= (mod i 3) 0): Bool"),
        ("(implies p (iff p q))", "(=> p (= p q)): Bool"),
        ("(as i Int)", "i: Int"),
        ("((as + Int) i j)", "(+ i j): Int"),
        ("|i|", "i: Int"),
        ("(+ -3 -0.50 007 2.)", "(+ -3 -1/2r 7 2r): Real"),
        ("(! p :weight 3 :pattern ((f x) let) :flag)", "p: Bool"),
        ("(and (! (< i j) :named less) less)", "(and (< i j) (< i j)): Bool"),
    ],
)
def test_operators(text, expected):
    assert term_of(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(let ((i j) (j i)) (- i j))", "(- j i): Int"),
        ("(let ((i (+ i 1))) (let ((i (+ i 2))) i))", "(+ (+ i 1) 2): Int"),
        ("(+ (let ((i 1)) i) i)", "(+ 1 i): Int"),
        ("(let ((a (let ((i 1)) i)) (b i)) (+ a b))", "(+ 1 i): Int"),
        ("(let ((push p) (|let| q) (-3 p)) (and push |let| -3))", "(and p q p): Bool"),
        ("(let ((unused (forall ((z Int)) (> z i)))) p)", "p: Bool"),
        ("(and (let ((a p)) (! a :named n)) n)", "(and p p): Bool"),
    ],
)
def test_let_binds_at_once_and_only_in_its_body(text, expected):
    assert term_of(text) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(not p q)", "not takes 1 argument, not 2"),
        ("(< i)", "< takes at least 2 arguments, not 1"),
        ("+", "+ takes at least 1 argument, not 0"),
        ("(i 1)", "i takes 0 arguments, not 1"),
        ("(let ((a 1)) (a 1))", "a takes no arguments"),
        ("(and p i)", "expected a term of sort Bool, found one of sort Int"),
        ("(ite i p q)", "expected a term of sort Bool, found one of sort Int"),
        ("(as p Int)", "expected a term of sort Int, found one of sort Bool"),
        ("(let ((a 1) (a 2)) a)", "a is bound twice"),
        ("(and (let ((a p)) a) a)", "unknown constant a"),
        ("(|no such| 1)", "unknown function |no such|"),
        ("|-3|", "unknown constant -3"),
        ("(! p :named i)", "i is already declared"),
        ("(! p :named (a))", ":named needs a symbol"),
        ("(! p :named)", ":named needs a symbol"),
        ("((_ divisible 0) i)", "divisible takes one positive index and one argument"),
        ("((_ divisible 2 3) i)", "divisible takes one positive index and one argument"),
        ("((_ divisible i) i)", "divisible takes one positive index and one argument"),
    ],
)
def test_faulty_terms(text, cause):
    assert term_of(text) == cause


def test_numbers_are_exact_at_every_length():
    random = Random(1)
    texts = []
    for length in [*range(1, 45), 1000] * 5:
        digits = "".join(random.choices("0123456789" if length % 2 else "09", k=length))
        point = random.randint(1, length)
        texts += [digits, f"{digits[:point]}.{digits[point:]}", f"-{digits}"]
    reader = reader_of(f"(get-value ({' '.join(texts)}))")
    [(_, terms)] = commands(reader)
    assert [reader.terms.number_value(term) for term in terms] == [Fraction(text) for text in texts]


def test_equal_terms_are_one():
    [_, (_, terms)] = commands(
        reader_of("(declare-const x Int)(get-value ((+ x 1) (let ((y 01)) (+ |x| y))))")
    )
    assert terms[0] == terms[1]
