"""Numbered values, their enumeration, and the measures of their sorts."""

import marshal
from fractions import Fraction
from random import Random

import pytest

from farkas.solver.models.interpretation import Interpretation
from farkas.solver.models.values import Values
from tests.parser.reading import commands, reader_of

INFINITE, HUGE = 0, 1 << 30
BASIC, DECLARED, ARRAY, DATATYPE = 1, 2, 4, 8
SORTS = """(declare-sort U 0)(declare-datatypes () ((Unit unit) (Three a b c) (Nat (succ (pred Nat)) zero)))
    (declare-datatype Pair (par (A B) ((pair (first A) (second B)))))
    (declare-datatype Option (par (A) ((some (it A)) (none))))
    (declare-datatypes ((Tree 0) (Forest 0))
        (((node (kids Forest))) ((more (one Tree) (rest Forest)) (bare (u U)))))
    (declare-datatype Rose ((rose (petals (List Rose)))))
    (define-sort Set (A) (Array A Bool))"""


def declared(*names):
    """The signature, then these sorts."""
    reader = reader_of(SORTS + "".join(f"(declare-const v{at} {name})" for at, name in enumerate(names)))
    assert set(commands(reader)) == {("declared",)}
    return reader.terms.signature, *[sort for _, _, sort, _ in reader.declared_functions()]


SIZES = [
    ("Bool", 2),
    ("Int", INFINITE),
    ("Real", INFINITE),
    ("U", INFINITE),
    ("Unit", 1),
    ("(Option (Pair Three Bool))", 7),
    ("(Pair Bool U)", INFINITE),
    ("(Array Int Unit)", 1),
    ("(Array Unit Three)", 3),
    ("(Array Three Three)", 27),
    ("(Array Bool (Array Bool Bool))", 16),
    ("(Array Bool Real)", INFINITE),
    ("(Set Int)", INFINITE),
    ("(Set (Set Three))", 256),
    ("(Set (Set (Set Three)))", HUGE),
    ("(Option (Pair (Set (Set (Set Three))) Three))", HUGE),
    ("Nat", INFINITE),
    ("Tree", INFINITE),
    ("Rose", INFINITE),
    ("(List Unit)", INFINITE),
]


@pytest.mark.parametrize(("name", "size"), SIZES)
def test_a_sort_has_as_many_values_as_its_size_says(name, size):
    signature, sort = declared(name)
    assert signature.size(sort) == size
    values, count = Values(signature), min(size or 300, 300)
    assert len({values.nth(sort, k) for k in range(count)}) == count


def test_ranks_and_kinds():
    signature, *sorts = declared("U", "Tree", "Forest", "(Array Int Tree)", "(Option Bool)")
    element, tree, forest, array, option = map(signature.describe_sort, sorts)
    assert element["rank"] < tree["rank"] == forest["rank"] < array["rank"]
    kinds = [each["kinds"] for each in (element, tree, array, option)]
    assert kinds == [DECLARED, DECLARED | DATATYPE, BASIC | DECLARED | ARRAY | DATATYPE, BASIC | DATATYPE]


@pytest.mark.parametrize("name", ["U", "Nat", "Tree", "Rose", "(Set Int)", "(Array Bool U)", "(List Int)"])
def test_a_fresh_value_had_no_number(name):
    signature, sort = declared(name)
    values = Values(signature)
    seen = [values.nth(sort, k) for k in (0, 1, 5, 40)]
    for _ in range(200):
        fresh = values.fresh(sort)
        assert values.sort_of(fresh) == sort and fresh > max(seen)
        seen.append(fresh)


def test_deep_values_do_not_recurse():
    signature, nat = declared("Nat")
    values = Values(signature)
    assert values.field(values.nth(nat, 30_000), 0) == values.nth(nat, 29_999)


@pytest.mark.parametrize(
    "index", ["Unit", "Bool", "Three", "(Pair Bool Bool)", "(Option (Pair Three Bool))", "Real"]
)
@pytest.mark.parametrize("element", ["Bool", "Three"])
def test_arrays_are_equal_just_if_their_elements_are(index, element):
    signature, sort, index, element = declared(f"(Array {index} {element})", index, element)
    values, random = Values(signature), Random(1)
    indices = [values.nth(index, k) for k in range(signature.size(index) or 5)]
    stored_to = indices if signature.size(index) else indices[1:]  # the first stands for all the others
    elements = [values.nth(element, k) for k in range(signature.size(element))]
    arrays = [(values.constant_array(sort, each), (each,) * len(indices)) for each in elements]
    for _ in range(1500):
        array, table = random.choice(arrays)
        at, value = random.choice(stored_to), random.choice(elements)
        array = values.store(array, at, value)
        table = tuple(value if each == at else old for each, old in zip(indices, table, strict=True))
        default, stores = values.contents(array)
        assert table == tuple(values.select(array, each) for each in indices)
        assert table == tuple(dict(stores).get(each, default) for each in indices)
        arrays.append((array, table))
    assert len(set(arrays)) == len({array for array, _ in arrays}) == len({table for _, table in arrays}) > 1


def test_a_long_chain_of_stores_is_undone_in_any_order():
    signature, sort = declared("(Array Int Int)")
    values = Values(signature)
    array = empty = values.constant_array(sort, 0)
    indices = list(range(30_000))
    for index in indices:
        array = values.store(array, index, index + 1)
    assert values.select(array, 777) == 778
    Random(1).shuffle(indices)
    for index in indices:
        array = values.store(array, index, 0)
    assert array == empty


def test_an_interpretation_is_total_and_survives_packing():
    signature, sort, arrays = declared("(Option Real)", "(Array Real (Option Real))")
    some, none = signature.constructors(sort)
    is_some, it = some + 1, some + 2
    select = signature.describe_sort(arrays)["first_function"]
    store, constant = select + 1, select + 2
    function = signature.declare_function("f", [sort, 2], 2)
    original, third = Interpretation(signature), Fraction(1, 3)
    nothing, something = original.apply(none, ()), original.apply(some, (third,))
    array = original.apply(store, (original.apply(constant, (nothing,)), third, something))
    assert original.apply(it, (nothing,)) == 0
    original.tables[it] = {(nothing,): 5}
    original.tables[function] = {(something, third): -third}
    for model in (
        original,
        Interpretation.unpacked(signature, marshal.loads(marshal.dumps(original.packed()))),
    ):
        assert [model.apply(is_some, (each,)) for each in (something, nothing)] == [True, False]
        assert [model.apply(it, (each,)) for each in (something, nothing)] == [third, 5]
        assert [model.apply(select, (array, each)) for each in (third, 1)] == [something, nothing]
        assert [model.apply(function, (something, each)) for each in (third, 1)] == [-third, 0]
        assert model.apply(store, (model.apply(constant, (nothing,)), third, something)) == array
        assert model.apply(some, (third,)) == something
