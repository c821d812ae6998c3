"""Each method justifies its own steps: the search is the same with a proof, and is not made again."""

import itertools
from random import Random

import pytest

from smtlib_benchmarks.generators.diamonds import diamonds
from tests.forcing import agree_with_z3, assert_all
from tests.frontend.running import pigeons, replies
from tests.frontend.test_jobs import STATISTICS, counters_in
from tests.preprocess.test_passes import WRAP_AROUND
from tests.proof.test_proofs import DECLARATIONS, proof_of
from tests.solving import declare

WORK = ("conflicts", "decisions", "pivots", "eliminated-variables", "rebuilds")
FUNCTIONS = """(declare-sort U 0) (declare-fun f (Int) Int) (declare-const m (Array Int Int))
    (declare-const n (Array Int Int)) (declare-datatype List ((nil) (cons (head Int) (tail List))))
    (declare-const l List) (declare-const k List)"""


def certified(script, *flags):
    """The verdicts and the counters."""
    plain, proving = (replies(script + STATISTICS, *flags, *more) for more in ((), ("--certify",)))
    counters = counters_in(proving)
    assert [counters[name] for name in WORK] == [counters_in(plain)[name] for name in WORK]
    assert "proof-searches" not in counters
    verdicts = [line for line in proving if ":" not in line]
    assert verdicts == [line for line in plain if ":" not in line]
    return verdicts, counters


@pytest.mark.parametrize(
    "assertions",
    [
        WRAP_AROUND,
        assert_all("(= a (+ b 1))", "(= b (* 2 c))", "(= (mod a 2) 0)"),
        assert_all("(<= 0 a 3)", "(<= 0 b 3)", "(> (+ a (* 2 b)) 9)"),
        assert_all("(= (ite p 1 (ite q 3 5)) (ite r 2 4))"),
        assert_all("(=> p (= a (* 2 b)))", "(or p (= a (+ (* 2 b) 4)))", "(= (mod a 2) 1)"),
        assert_all("(or (> x y) p)", "(= p q)", "(not (or p (> a 0)))", "(or q (> a 1))"),
        assert_all("(<= a b a)", "(< (f a) (f b))"),
        assert_all("(= n (store m a (select m a)))", "(distinct m n)"),
        assert_all("(distinct a b)", "(< (select (store m a 1) b) (select m b))"),
        assert_all("(= l (cons a k))", "(= k (cons b l))"),
        assert_all("(distinct l nil)", "(distinct l (cons (head l) (tail l)))"),
        assert_all("(forall ((i Int)) (> (f i) i))", "(exists ((j Int)) (< (f (+ j 1)) j))"),
        assert_all("(= (* a b) c)", "(= b 0)", "(> c 0)"),
        assert_all("(= a (+ b 1))", "(< (f a) (f (+ 1 b)))"),
        assert_all("(> a 0)", "(> b 0)", "(< (* a b) 0)"),
    ],
)
def test_passes_and_theories(assertions):
    assert certified(f"{DECLARATIONS}{FUNCTIONS}{assertions}(check-sat)")[0] == ["unsat"]


def test_a_thousand_diamonds():
    verdicts, counters = certified(diamonds(1000).replace("(exit)", ""))
    assert verdicts == ["unsat"] and counters["conflicts"] < 5000


@pytest.mark.parametrize("flag", ["--engine=gdpll", "--clauses-first", "--propagation-first"])
def test_other_searches_agree_with_z3(flag):
    agree_with_z3("QF_LRA" if "gdpll" in flag else "QF_LIA", 60, "--certify", flag)


def test_scopes_stay_incremental():
    scopes = "".join(f"(push)(assert (< x {bound}))(check-sat)(pop)" for bound in (-1, 5, 0))
    verdicts, counters = certified(f"{DECLARATIONS}(assert (> x 0)){scopes}(push){pigeons(4)}(check-sat)")
    assert verdicts == ["unsat", "sat", "unsat", "unsat"] and counters["rebuilds"] == 0


@pytest.mark.parametrize("seed", range(6))
def test_decision_diagrams(seed):
    """Even weights have no odd sum."""
    random, names = Random(seed), [f"v{index}" for index in range(8)]
    total = " ".join(f"(* {2 * random.randint(-6, 9) or 2} {name})" for name in names[1:])
    script = declare("Int", " ".join(names)) + assert_all(
        *[f"(<= 0 {name} {seed % 3 + 1})" for name in names]
    )
    script += assert_all(f"(= (+ v0 {total}) 11)", "(or (= v0 0) (> (+ v1 v2) 7))", "(>= (+ v0 v1 v2 v3) 1)")
    verdicts, counters = certified(script + "(check-sat)", "--clauses-first", "--no-bound-analysis")
    assert verdicts == ["unsat"] and counters["pivots"] == 0


@pytest.mark.parametrize("is_shuffled", [False, True])
def test_long_switches(is_shuffled):
    """A program counter that moves on by one or two cannot be that far."""
    random, script = Random(1), "(define-fun pc0 () Int (ite p 0 1))"
    for time in range(6):
        places = random.sample(range(40), 40) if is_shuffled else range(40)
        nest = f"pc{time}"
        for place in reversed(places):
            nest = f"(ite (= pc{time} {place}) (ite c{time} {place + 1} {place + 2}) {nest})"
        script += f"(declare-const c{time} Bool)(define-fun pc{time + 1} () Int {nest})"
    for goal in ("(= pc6 14)", "(and (= pc6 13) c3)", "(and (not (= pc6 7)) (not p) c0 c1 c2 c3 c4 c5)"):
        assert certified(f"{DECLARATIONS}{script}(assert {goal})(check-sat)")[0] == ["unsat"]


def colouring(count):
    """Of a clique, with one colour too few."""
    colours, vertices = [f"c{at}" for at in range(count)], [f"v{at}" for at in range(count + 1)]
    script = "(declare-sort U 0)" + declare("U", " ".join(colours + vertices))
    script += assert_all(*[f"(or {' '.join(f'(= {v} {c})' for c in colours)})" for v in vertices])
    return script + assert_all(*[f"(not (= {u} {v}))" for u, v in itertools.combinations(vertices, 2)])


def test_broken_symmetry(tmp_path):
    script = colouring(12) + "(check-sat)"
    assert certified(script)[1]["symmetry-clauses"] > 0
    assert ":rule symmetry" in proof_of(tmp_path, script)
    assert ":rule symmetry" not in proof_of(tmp_path, colouring(4) + "(check-sat)", "--no-symmetry-breaking")


def test_a_symmetry_that_only_normalization_shows_is_not_used(tmp_path):
    script = colouring(4) + "(assert (or (= c0 c1) true))(check-sat)"
    assert counters_in(replies(script + STATISTICS))["symmetry-clauses"] > 0
    assert ":rule symmetry" not in proof_of(tmp_path, script)
