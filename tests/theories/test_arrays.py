"""Arrays: reads over writes, extensionality, constant arrays and finite index sorts."""

import pytest

from tests.forcing import assert_all, core_of
from tests.frontend.running import replies
from tests.solving import declare, solve
from tests.theories.test_functions import DEEP, cases

SYMBOLS = f"""{declare("(Array Int Int)", "a b c")}{declare("Int", "i j x y")}{declare("Bool", "p q")}
    {declare("(Array Int (Array Int Int))", "m n")}{declare("(Array Bool Int)", "s t")}
    (declare-const by_array (Array (Array Int Int) Int))(declare-fun f ((Array Int Int)) Int)"""
FINITE = """(declare-datatype Unit ((unit)))(declare-datatype Colour ((red) (green) (blue)))
    (declare-datatype Pair ((pair (left Bool) (right Unit))))"""
ZEROS, ONES = (f"((as const (Array Int Int)) {value})" for value in (0, 1))


def stored(array, indices, element):
    return "(store " * len(indices) + array + "".join(f" {index} {element})" for index in indices)


@cases(
    {
        "read at the write": ("unsat", "(= i j)", "(distinct (select (store a i x) j) x)"),
        "read past the write": ("unsat", "(< i j)", "(distinct (select (store a i x) j) (select a j))"),
        "read anywhere": ("sat", "(distinct (select (store a i x) j) (select a j))"),
        "read upwards": (
            "unsat",
            "(= (store a i x) (store b i y))",
            "(< (select a (+ i 1)) (select b (+ i 1)))",
        ),
        "writing what is there": ("unsat", "(distinct a (store a i (select a i)))"),
        "writes commute": (
            "unsat",
            "(< i j)",
            "(distinct (store (store a i x) j y) (store (store a j y) i x))",
        ),
        "writes collide": ("sat", "(distinct (store (store a i x) j y) (store (store a j y) i x))"),
        "extensionality": (
            "unsat",
            "(= (store a i x) (store b i x))",
            "(= (select a i) (select b i))",
            "(distinct a b)",
        ),
        "unread arrays differ": ("sat", "(distinct a b c)"),
        "ite": ("unsat", "(distinct (select (ite p a b) i) (select a i) (select b i))"),
        "nested": (
            "unsat",
            "(= n (store m i (store (select m i) j x)))",
            "(distinct (select (select n i) j) x)",
        ),
        "nested extensionality": (
            "unsat",
            "(distinct m (store m i (store (select m i) j (select (select m i) j))))",
        ),
        "nested differ": ("sat", "(distinct m n)", "(= (select m i) (select n i))"),
        "equal indices": (
            "unsat",
            "(= x (select a i))",
            "(< (select by_array a) (select by_array (store a i x)))",
        ),
        "different indices": ("sat", "(< (select by_array a) (select by_array b) (select by_array c))"),
        "equal arguments": ("unsat", "(= x (select a i))", "(< (f a) (f (store a i x)))"),
        "different arguments": ("sat", "(< (f a) (f b) (f (store a i x)))"),
        "constant": ("unsat", f"(= a (store {ZEROS} i 1))", "(> (select a j) 1)"),
        "constant of a term": ("unsat", f"(= ((as const (Array Int Int)) x) {ONES})", "(< x 1)"),
        "two constants in a chain": ("unsat", f"(= a (store {ZEROS} i 1))", f"(= (store a j 1) {ONES})"),
        "constant restored": ("sat", f"(= a (store {ZEROS} i 1))", f"(= (store a j 0) {ZEROS})"),
        "both Boolean indices": (
            "unsat",
            "(= (select s p) (select t p))",
            "(= (select s (not p)) (select t (not p)))",
            "(distinct s t)",
        ),
        "perhaps one Boolean index": (
            "sat",
            "(= (select s p) (select t p))",
            "(= (select s q) (select t q))",
            "(distinct s t)",
        ),
    }
)
def test_verdicts(verdict, formulas):
    assert solve(SYMBOLS + assert_all(*formulas))[0] == verdict


@pytest.mark.parametrize(
    ("sort", "size"),
    [
        ("Unit", 1),
        ("Bool", 2),
        ("Colour", 3),
        ("Pair", 2),
        ("(Array Int Unit)", 1),
        ("(Array Unit Colour)", 3),
        ("(Array Bool Bool)", 4),
    ],
)
class TestFiniteSorts:
    def test_there_are_just_so_many_values(self, sort, size):
        names = [f"k{number}" for number in range(size + 1)]
        script = FINITE + declare(sort, " ".join(names))
        for count, name in enumerate(names):
            script += assert_all(*(f"(distinct {name} {other})" for other in names[:count])) + "(check-sat)"
        assert replies(script) == ["sat"] * size + ["unsat"]

    def test_writes_hide_a_constant_array_only_if_they_cover_the_indices(self, sort, size):
        names = [f"k{number}" for number in range(size)]
        zeros, ones = (f"((as const (Array {sort} Int)) {value})" for value in (0, 1))
        script = FINITE + declare(sort, " ".join(names))
        assert solve(f"{script}(assert (= {stored(zeros, names, 1)} {ones}))")[0] == "sat"
        assert solve(f"{script}(assert (= {stored(zeros, names[1:], 1)} {ones}))")[0] == "unsat"


@pytest.mark.parametrize(("read", "verdict"), [("i", "unsat"), ("j", "sat")])
def test_deep_writes_at_one_index(read, verdict):
    chain = stored("a", ["i"] * DEEP, "x")
    assert solve(f"{SYMBOLS}(assert (distinct (select {chain} {read}) x))")[0] == verdict


@pytest.mark.parametrize(("read", "verdict"), [(0, "unsat"), (3000, "sat")])
def test_deep_writes_at_many_indices(read, verdict):
    formulas = [f"(= b {stored('a', range(3000), 'x')})", f"(distinct (select b {read}) x)"]
    assert solve(SYMBOLS + assert_all(*formulas))[0] == verdict


def test_lemmas_are_there_again_after_their_scope():
    scope = (
        "(push 1)(assert (distinct a (store a i x)))(check-sat)(assert (= x (select a i)))(check-sat)(pop 1)"
    )
    assert replies(SYMBOLS + scope * 2 + "(check-sat)") == ["sat", "unsat", "sat", "unsat", "sat"]


def test_a_core_names_why_the_indices_differ():
    formulas = ["(= b (store a i x))", "(> y 0)", "(< i j)", "(= c a)", "(< (select a j) (select b j))"]
    assert core_of(SYMBOLS, formulas) == [0, 2, 4]


def test_values_of_terms_that_no_assertion_has():
    script = f"""{SYMBOLS}(assert (= a (store {ONES} 2 5)))(check-sat)
        (get-value ((select a 2)))(get-value ((select a 77)))(get-value ((= a (store a 3 1))))"""
    assert replies(script) == [
        "sat",
        "(((select a 2) 5))",
        "(((select a 77) 1))",
        "(((= a (store a 3 1)) true))",
    ]
