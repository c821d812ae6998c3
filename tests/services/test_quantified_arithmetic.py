import pytest

from farkas.solver.services.fragment import is_arithmetic
from farkas.solver.services.quantified_arithmetic import QuantifiedArithmetic
from tests.frontend.running import modules_loaded
from tests.parser.reading import PRELUDE
from tests.services.serving import Setting

DECLARATIONS = f"""{PRELUDE} (declare-sort U 0) (declare-const u U) (declare-fun f (Int) Int)
    (declare-fun g (Bool) Bool) (define-fun even ((n Int)) Bool (exists ((k Int)) (= n (* 2 k))))"""


def service_for(*formulas, work=None):
    setting = Setting(DECLARATIONS, *formulas, work=work)
    return QuantifiedArithmetic(*setting.arguments), setting.formulas


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("(forall ((k Int)) (> (* 2 k) (f (* i j)) (div i 0)))", True),
        ("(forall ((k Int)) (! (> k 0) :pattern ((f k))))", True),
        ("(forall ((k Int)) (> (f k) 0))", False),
        ("(forall ((k Int)) (> (div k 0) 0))", False),
        ("(forall ((v U)) (= v u))", False),
        ("(g (forall ((k Int)) (> k i)))", False),
    ],
)
def test_the_fragment(formula, expected):
    setting = Setting(DECLARATIONS, formula)
    assert is_arithmetic(setting.terms, setting.formulas) == expected


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (
            "(forall ((a Real)) (exists ((b Real)) (and (< a b) (forall ((c Real)) (=> (< b c) (< a c))))))",
            "sat",
        ),
        ("(exists ((a Real)) (and (> a x) (forall ((b Real)) (=> (> b x) (>= b a)))))", "unsat"),
        ("(exists ((a Int)) (and (> a i) (forall ((b Int)) (=> (> b i) (>= b a)))))", "sat"),
        # Frobenius: 7 is the greatest amount that coins of 3 and 5 cannot pay.
        (
            "(and (> i 6) (forall ((a Int) (b Int)) (or (< a 0) (< b 0) (distinct i (+ (* 3 a) (* 5 b))))))",
            "sat",
        ),
        (
            "(and (> i 7) (forall ((a Int) (b Int)) (or (< a 0) (< b 0) (distinct i (+ (* 3 a) (* 5 b))))))",
            "unsat",
        ),
        ("(forall ((a Real)) (exists ((k Int)) (and (<= (to_real k) a) (< a (+ (to_real k) 1)))))", "sat"),
        ("(forall ((a Real)) (exists ((k Int)) (< a (to_real k) (+ a 1))))", "unsat"),
        ("(and (even i) (even (+ i 2)))", "sat"),  # the two expansions share a bound variable
        ("(= (even i) (even (+ i 1)))", "unsat"),
        ("(forall ((a Int)) (= (ite (even a) 0 1) (mod a 2)))", "sat"),
        ("(exists ((a Int) (b Int)) (and (= a (+ b 1)) (= b (+ a 1))))", "unsat"),
        ("(exists ((a Int)) (and (= (to_real a) x) (< 0 x 1)))", "unsat"),
        ("(and (= i j) (forall ((a Int)) (or (> a (f i)) (< a (f j)))))", "unsat"),
        ("(forall ((a Int)) (or (> a (div i 0)) (< a (div j 0))))", "sat"),
    ],
)
def test_verdicts_and_models(formula, expected):
    service, formulas = service_for(formula)
    assert service.check(formulas, [], []) == expected
    assert expected == "unsat" or service.model().value(formulas[0]) is True


def test_the_model_decides_other_formulas():
    service, [fact, *others] = service_for("(and (even i) (< 4 i 8))", "(even (+ i 2))", "(even (div i 2))")
    assert service.check([fact], [], []) == "sat"
    assert [service.model().value(formula) for formula in others] == [True, False]


def test_cores():
    service, [fact, *tracked, assumption] = service_for(
        "(= j (+ i 3))", "(> i 0)", "(even i)", "(forall ((z Real)) (=> (> z x) (> z y)))", "(even j)"
    )
    assert service.check([fact], tracked, [assumption]) == "unsat"
    assert {tracked[1], assumption} <= set(service.core())
    assert sorted(service.core(True)) == [tracked[1], assumption]


def test_a_spent_budget_gives_unknown():
    service, formulas = service_for("(not (even i))", "(not (even (+ i 1)))", work=1)
    assert service.check(formulas, [], []) == "unknown"


def test_depth_needs_no_stack():
    depth = 3000
    nest = "".join(f"(and (> a (- i {k})) (or (< a (- j {k})) " for k in range(depth))
    service, formulas = service_for(f"(forall ((a Int)) {nest}p{'))' * depth})")
    assert service.check(formulas, [], []) == "unsat"


def test_a_script_without_quantifiers_loads_no_service():
    loaded = modules_loaded("(declare-const i Int) (assert (> i 0)) (check-sat)")
    assert "solver.solver" in loaded
    assert not [module for module in loaded if "services" in module]


@pytest.mark.parametrize(
    ("size", "bound", "expected"), [(7, "<=", "unsat"), (7, "<", "sat"), (2, "<=", "unsat")]
)
def test_a_cube_is_the_hull_of_its_corners(size, bound, expected):
    """A cube has too many simplices to visit, so this needs the exact projection."""
    weights = [f"w{corner}" for corner in range(2**size)]
    hull = [f"({bound} 0 {weight})" for weight in weights] + [f"(= 1 (+ {' '.join(weights)}))"]
    for axis in range(size):
        far = [weight for corner, weight in enumerate(weights) if corner >> axis & 1]
        hull.append(f"(= c{axis} (+ {' '.join(far)}))")
    setting = Setting(
        "".join(f"(declare-const c{axis} Real)" for axis in range(size)),
        *(f"(<= 0 c{axis} 1)" for axis in range(size)),
        f"(not (exists ({''.join(f'({weight} Real)' for weight in weights)}) (and {' '.join(hull)})))",
    )
    service = QuantifiedArithmetic(*setting.arguments)
    assert service.check(setting.formulas, [], []) == expected
    assert service.match.player.solver.counters.as_dict().get("projections", 0) < 500
