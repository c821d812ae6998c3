"""Declared sorts, functions, arrays and datatypes, as the reader takes them."""

import pytest

from farkas.frontend.formats.notation import term_text
from tests.frontend.embedded import interpret
from tests.parser.reading import PRELUDE, commands, errors, reader_of
from tests.test_shared import SHARED

THEORIES = f"""{PRELUDE}(declare-sort U 0)(declare-const u U)(declare-fun f (U Real) U)
    (declare-const a (Array Int Real))
    (declare-datatype Colour ((red) (green) (mix (part Colour) (share Int))))
    (declare-datatype Seq (par (T) ((empty) (cons (first T) (rest (Seq T))))))
    (declare-const c Colour)(declare-const s (Seq Int))"""
EITHER = "(declare-datatype Either (par (A B) ((left (l A)) (right (r B)))))"


def read(text, preamble=""):
    """A term and its sort, or else the cause of the error."""
    reader = reader_of(f"{THEORIES}{preamble}(display {text})")
    *earlier, last = commands(reader)
    assert set(earlier) == {("declared",)}
    if isinstance(last, str):
        return last.partition("column ")[2].partition(": ")[2]
    sort = reader.terms.describe(last[1])[1]
    return f"{term_text(reader, last[1])}: {reader.terms.signature.sort_names[sort]}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(f u i)", "(f u (to_real i)): U"),
        ("(ite p u (f u x))", "(ite p u (f u x)): U"),
        ("(= u u u)", "(and (= u u) (= u u)): Bool"),
        ("(distinct c red green)", "(distinct c red green): Bool"),
        ("(select (store a i j) 0)", "(select (store a i (to_real j)) 0): Real"),
        ("((as const (Array U Bool)) p)", "((as const (Array U Bool)) p): (Array U Bool)"),
        ("(share (mix red 1))", "(share (mix red 1)): Int"),
        (
            "(and ((_ is red) c) (is-mix c) (|is-cons| s))",
            "(and ((_ is red) c) ((_ is mix) c) ((_ is cons) s)): Bool",
        ),
        ("((_ is (mix (Colour Int) Colour)) c)", "((_ is mix) c): Bool"),
        ("(cons 1 empty)", "(cons 1 (as empty (Seq Int))): (Seq Int)"),
        ("(cons 1 (as empty (Seq Real)))", "(cons (to_real 1) (as empty (Seq Real))): (Seq Real)"),
        (
            "(first (cons s (as empty (Seq (Seq Int)))))",
            "(first (cons s (as empty (Seq (Seq Int))))): (Seq Int)",
        ),
        ("(tail (insert u (as nil (List U))))", "(tail (insert u (as nil (List U)))): (List U)"),
        ("(match s ((empty 0) ((cons i _) i)))", "(ite ((_ is empty) s) 0 (first s)): Int"),
        (
            "(match c (((mix _ _) x) (other (share other)) (red 3)))",
            "(ite ((_ is mix) c) x (to_real (share c))): Real",
        ),
        ("(match c ((d (match s ((t (= d c)))))))", "(= c c): Bool"),
        ("((_ update-field share) c 1)", "(ite ((_ is mix) c) (mix (part c) 1) c): Colour"),
        ("(f u (~ x))", "(f u (- x)): U"),
        ("f", "f takes 2 arguments, not 0"),
        ("(f u)", "f takes 2 arguments, not 1"),
        ("(f x u)", "expected a term of sort U, found one of sort Real"),
        ("(= u c)", "expected a term of sort U, found one of sort Colour"),
        ("(= p u)", "expected a term of sort Bool, found one of sort U"),
        ("(= p 1 u)", "expected a term of sort Int or Real, found one of sort U"),
        ("(ite p 1 u)", "expected a term of sort Int or Real, found one of sort U"),
        ("(< u u)", "expected a term of sort Int or Real, found one of sort U"),
        ("(^ u 1)", "expected a term of sort Int or Real, found one of sort U"),
        ("(div u 2)", "expected a term of sort Int, found one of sort U"),
        ("(select i i)", "expected a term of sort Array, found one of sort Int"),
        ("(store a i)", "store takes 3 arguments, not 2"),
        ("((as const U) 1)", "write a constant array as ((as const (Array INDEX ELEMENT)) TERM)"),
        ("(first c)", "first is no selector of Colour"),
        ("((_ is red) s)", "red is no constructor of (Seq Int)"),
        ("((_ is red) c c)", "is takes one symbol as its index, and 1 argument"),
        ("(as empty U)", "empty is no constructor of U"),
        ("(cons p s)", "expected a term of sort Int, found one of sort Bool"),
        ("nil", "the sort of nil is not clear here; write (as nil SORT)"),
        ("head", "unknown constant head"),
        ("(as @U_0 U)", "unknown constant @U_0"),
        ("(match u ((v 1)))", "match takes a term of a datatype"),
        ("(match c ((red 1)))", "match has no case for green and 1 other"),
        ("(match c ((mix 1) (d 2)))", "mix takes 2 arguments, not 0"),
        ("(match c (((mix d d) 1) (d 2)))", "d is bound twice"),
        ("(match c ((red p) (d 2)))", "expected a term of sort Int, found one of sort Bool"),
    ],
)
def test_terms(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("preamble", "text", "expected"),
    [
        (
            "(declare-sort P 2)(define-sort Q (A) (P A (Array A U)))(declare-const k (Q Int))",
            "k",
            "k: (P Int (Array Int U))",
        ),
        (
            "(define-fun g ((v U) (b (Array Int Real))) U (f v (select b 0)))",
            "(g (g u a) a)",
            "(f (f u (select a 0)) (select a 0)): U",
        ),
        (
            "(declare-const m (Array Int U Bool))",
            "(store m i u p)",
            "(store m i (store (select m i) u p)): (Array Int (Array U Bool))",
        ),
        (EITHER, "((as left (Either U Int)) u)", "((as left (Either U Int)) u): (Either U Int)"),
        (EITHER, "(left u)", "the sort of left is not clear here; write (as left SORT)"),
        ("(declare-const t (Seq U))", "empty", "the sort of empty is not clear here; write (as empty SORT)"),
        (
            "(declare-datatype Two (par (A) ((two (one A) (other A)))))",
            "(two 1 x)",
            "(two (to_real 1) x): (Two Real)",
        ),
        (
            "(declare-datatypes (T) ((Tree (node (value T) (kids Trees)))"
            " (Trees no (more (car Tree) (cdr Trees)))))",
            "(kids (node u (as no (Trees U))))",
            "(kids (node u (as no (Trees U)))): (Trees U)",
        ),
        (
            "(declare-datatypes () ((Light red amber)))",
            "(is-red (as red Light))",
            "((_ is red) (as red Light)): Bool",
        ),
        (
            "(declare-fun f (Colour) Int)(declare-fun first (U) U)",
            "(+ (f c) (first s))",
            "(+ ((as f Int) c) (first s)): Int",
        ),
        (
            "(declare-fun g (Bool) Int)",
            "g",
            "(store ((as const (Array Bool Int)) (g false)) true (g true)): (Array Bool Int)",
        ),
        (
            "(declare-datatypes ((L 1) (T 1))"
            " ((par (A) ((no) (l (h A) (t (L A))))) (par (A) ((n (k (L (T A))))))))",
            "(n (as no (L (T U))))",
            "(n (as no (L (T U)))): (T U)",
        ),
        # The script's own names win, and leave the built-in ones what they do not fit.
        ("(define-fun select ((b (Array Int Real)) (k Int)) Int k)", "(select a 1)", "1: Int"),
        ("(declare-const store Int)", "(store a store x)", "(store a store x): (Array Int Real)"),
        ("(define-fun is-red ((d Colour)) Int 1)", "(is-red c)", "1: Int"),
        ("(declare-sort Array 0)(declare-const k Array)", "k", "k: Array"),
        (
            "(declare-datatypes () ((List nil (insert (head Int) (tail List)))))",
            "(tail (insert 1 nil))",
            "(tail (insert 1 nil)): List",
        ),
    ],
)
def test_declarations(preamble, text, expected):
    assert read(text, preamble) == expected


UNFOUNDED = "the datatype D is not well-founded: it has or holds a sort without finite values"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("(declare-datatype D ((k (next D))))", UNFOUNDED),
        (
            "(declare-datatypes ((D 1) (E 1)) ((par (A) ((k (e (E A))))) (par (A) ((m (d (D A)))))))",
            UNFOUNDED,
        ),
        ("(declare-datatype D ((k) (k)))", "k is already declared"),
        ("(declare-datatype D ((k (z Int) (z Bool))))", "z is already declared"),
        ("(declare-datatype U ((k)))", "U is already declared"),
        ("(declare-datatype D ((k (z E))))", "unknown sort E"),
        ("(declare-datatype D ((k (z (Seq Int Int)))))", "sort Seq takes 1 argument, not 2"),
        ("(declare-datatype D (par (A A) ((k))))", "A is bound twice"),
        ("(declare-datatypes ((D 1)) (((k))))", "the datatype has 0 parameters, not 1"),
        ("(declare-datatypes ((D 0) (E 0)) (((k))))", "expected constructors for 2 datatypes, not 1"),
    ],
)
def test_a_faulty_datatype_declares_nothing(command, cause):
    messages = errors(f"{THEORIES}{command}(display k)(declare-const z D)")
    assert [message.partition(": ")[2] for message in messages] == [
        cause,
        "unknown constant k",
        "unknown sort D",
    ]


DOUBLING = "".join(f"(define-sort S{n + 1} () (Array S{n} S{n}))" for n in range(60))
BRANCHING = "".join(
    f"(declare-datatype S{n + 1} (par (A) ((k{n} (l{n} (S{n} (Seq A))) (r{n} (S{n} (List A)))))))"
    for n in range(14)
)


@pytest.mark.parametrize(
    ("preamble", "sort", "cause"),
    [
        ("(declare-datatype D ((k) (m (z (Array Int D)))))", "D", "recur through an array"),
        ("(declare-datatype D ((k) (m (z (Array (Seq D) Int)))))", "D", "recur through an array"),
        (
            "(declare-datatype D (par (A) ((k) (m (z (D (Seq A)))))))",
            "(D Int)",
            "or with ever larger arguments",
        ),
        ("(declare-datatype D ((k (z (_ BitVec 0)))))", "D", "bit-vectors are not"),
        ("", "(Seq Unicode)", "strings are not"),
        (f"(define-sort S0 () Int){DOUBLING}", "S60", "a sort is past the limit"),
        (f"(declare-sort S0 1){BRANCHING}", "(S14 Int)", "a sort is past the limit"),
        ("", "(Seq " * 5000 + "Int" + ")" * 5000, "a sort is past the limit"),
    ],
    ids=range(8),
)
def test_only_the_use_of_an_unsupported_sort_is_refused(preamble, sort, cause):
    [message] = errors(f"{THEORIES}{preamble}(declare-const v {sort})(assert (= v v))")
    assert message.startswith("refused: ") and cause in message


def test_sorts_and_functions_go_with_their_scope():
    script = f"""{THEORIES}(push)(declare-sort V 0)(declare-fun g ((Seq V)) V)(define-fun h ((v V)) V v)(pop)
        (declare-datatype V ((v)))(define-fun h ((w V)) (Seq V) (cons w (as empty (Seq V))))
        (display (h v))(display g)(reset)(declare-const k (Array Bool Bool))(display (select k true))"""
    shown, error, selection = interpret(script.encode(), {})[0].splitlines()
    assert (shown, selection) == ("(cons v (as empty (Seq V)))", "(select k true)")
    assert "unknown constant g" in error


def test_deep_terms_do_not_recurse():
    depth = 100_000
    stores, selections = "(store " * depth + "a" + " i x)" * depth, "(part " * depth + "c" + ")" * depth
    assert errors(f"{THEORIES}(assert (= a {stores}))(assert (is-red {selections}))") == []


@pytest.mark.parametrize("folder", ["quantified", "regressions", "theories", "dialogues", "cases/theories"])
def test_shared_scripts_are_read(folder):
    if not (SHARED / folder).is_dir():
        pytest.skip(f"../shared/{folder} is absent; it is not part of the repository")
    failures = {}
    for path in sorted((SHARED / folder).rglob("*.smt2")):
        script = path.read_bytes()
        if b"-output-channel" not in script:
            lines = interpret(script, {"parse-only": True})[0].splitlines()
            if causes := [line for line in lines if line.startswith("(error")]:
                failures[path.name] = causes[0]
    assert failures == {}
