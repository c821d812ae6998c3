"""Models with functions, arrays and datatypes, from the search to those who read them back."""

import io
import os
import re
import subprocess

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.checker.checking import verdict
from tests.frontend.running import replies

FUNCTIONS = (
    "(declare-sort U 0)",
    "(declare-const u U)(declare-const v U)(declare-fun f (U Bool) Real)(declare-fun g (Int) U)",
    "(and (distinct u v (g 1) (g 2)) (< 0.0 (f u true) (f u false) (f (g 1) true) 1.0))",
)
ARRAYS = (
    "",
    "(declare-const a (Array Int Int))(declare-const b (Array Int Int))"
    "(declare-const m (Array Bool (Array Int Int)))",
    "(and (distinct a b) (= (select m true) (store a 1 5)) (= (select m false) b)"
    " (< (select a 1) (select b 2) 0))",
)
DATATYPES = (
    "(declare-datatypes ((L 1) (C 0)) ((par (T) ((no) (more (hd T) (tl (L T))))) ((red) (green))))",
    "(declare-const s (L C))(declare-const t (L Int))(declare-const a (Array C (L Int)))"
    "(declare-fun f ((L C)) C)",
    "(and (is-more s) (distinct (hd s) (f s)) (= (select a (f s)) (more 3 t)) (is-more t) (> (hd t) 7))",
)
EVERY = pytest.mark.parametrize(("sorts", "symbols", "formula"), [FUNCTIONS, ARRAYS, DATATYPES], ids=range(3))


def model_of(script, *flags):
    answer, *lines = replies(f"{script}(check-sat)(get-model)", *flags)
    assert answer == "sat"
    return "\n".join(lines)


@EVERY
@pytest.mark.parametrize("flags", [(), ("--certify",), ("--jobs=2", "--solo-ticks=0")])
def test_farkas_check_reads_the_model(sorts, symbols, formula, flags):
    model = model_of(f"{sorts}{symbols}(assert {formula})", *flags)
    assert verdict(f"{sorts}{symbols}(assert {formula})", model) is None
    assert "false" in verdict(f"{sorts}{symbols}(assert (not {formula}))", model)


@EVERY
def test_z3_reads_the_model(sorts, symbols, formula):
    model = model_of(f"{sorts}{symbols}(assert {formula})")
    names = sorted(set(re.findall(r"@U_\d+", model)))  # Z3 knows no abstract values
    elements = "".join(f"(declare-const {name} U)" for name in names)
    elements += f"(assert (distinct {' '.join(names)}))" if names else ""
    script = f"{sorts}{elements}{model[1:-1]}(assert (not {formula}))(check-sat)"
    done = subprocess.run([find_executable("z3"), "-in"], input=script, capture_output=True, text=True)
    assert done.stdout == "unsat\n"


@pytest.mark.parametrize(("sorts", "symbols", "formula"), [FUNCTIONS, ARRAYS], ids=range(2))
def test_pysmt_reads_the_model(sorts, symbols, formula):
    os.environ["PYSMT_CYTHON"] = "0"  # or importing it compiles its parser
    from pysmt.environment import Environment
    from pysmt.smtlib.parser import SmtLibParser

    model = model_of(f"{sorts}{symbols}(assert {formula})")
    with Environment() as environment:
        SmtLibParser(environment).get_script(io.StringIO(sorts + symbols))
        constants, functions = SmtLibParser(environment).parse_model(io.StringIO(model))
    names = {symbol.symbol_name() for symbol in (*constants, *functions)}
    assert names == set(re.findall(r"\(declare-\w+ (\w+)", symbols))


def test_a_function_is_a_table():
    script = "(declare-fun f (Int Bool) Int)(assert (= (f 1 true) 5))"
    definition = "(define-fun f ((x!0 Int) (x!1 Bool)) Int (ite (and (= x!0 1) (= x!1 true)) 5 0))"
    assert model_of(script) == f"(\n  {definition}\n)"


def test_get_value_takes_back_the_elements_that_it_gave():
    script = "(declare-sort U 0)(declare-const u U)(declare-fun f (U) Int)(assert (= (f u) 3))(check-sat)"
    _, element = replies(f"{script}(eval u)")
    assert replies(f"{script}(get-value ((f {element})))") == ["sat", f"(((f {element}) 3))"]


def test_a_constant_that_no_assertion_mentions_has_a_value():
    script = "(declare-sort U 0)(declare-const a (Array Int U))(check-sat)(eval a)"
    assert replies(script) == ["sat", "((as const (Array Int U)) (as @U_0 U))"]


def test_a_selector_of_another_constructor_is_defined():
    script = "(declare-datatype O ((none) (some (it Int))))(assert (= (it none) 4))"
    definition = "(define-fun it ((x!0 O)) Int (ite ((_ is some) x!0) (it x!0) (ite (= x!0 none) 4 0)))"
    assert model_of(script) == f"(\n  {definition}\n)"
    assert verdict(script, model_of(script)) is None


def test_a_div0_of_the_script_is_not_division_by_zero():
    script = "(declare-fun div0 (Int Int) Int)(assert (= (div0 1 0) 2))(assert (= (div 1 0) 3))"
    assert verdict(script, model_of(script)) is None
