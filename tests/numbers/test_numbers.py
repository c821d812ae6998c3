import itertools
import math
import random
from fractions import Fraction

from tests.probes.numbers import Keeper, integer_results, rational_results

EDGES = sorted(
    {
        sign * (2**bits + offset)
        for bits in (0, 2, 31, 32, 61, 62, 63, 64, 130)
        for offset in (-1, 0, 1)
        for sign in (1, -1)
    }
)


def sign(value):
    return (value > 0) - (value < 0)


def test_integers_agree_with_python_around_the_word_size():
    generator = random.Random(1)
    others = [generator.randint(-(2**bits), 2**bits) * 12 for bits in range(1, 70, 2)]
    for a, b in itertools.product(EDGES + others, repeat=2):
        expected = {
            "add": a + b,
            "subtract": a - b,
            "multiply": a * b,
            "add_product": a + a * b,
            "absolute": abs(a),
            "gcd": math.gcd(a, b),
            "compare": sign(a - b),
            "equal": a == b,
            "sign": sign(a),
            "bit_length": a.bit_length(),
            "sum_is_small": -(2**62) <= a + b < 2**62,
        }
        if b:
            expected |= {"floor_divide": a // b, "modulo": a % abs(b), "divide_exactly": a}
        assert integer_results(a, b) == expected, (a, b)


def test_rationals_agree_with_fractions_and_stay_in_lowest_terms():
    generator = random.Random(2)
    pool = EDGES + list(range(-12, 13))
    denominators = [value for value in pool if value] + [1] * 20
    tiny = Fraction(1, 2**1000)
    for _ in range(20_000):
        a, b = (Fraction(generator.choice(pool), generator.choice(denominators)) for _ in range(2))
        expected = {
            "add": (a + b).as_integer_ratio(),
            "subtract": (a - b).as_integer_ratio(),
            "multiply": (a * b).as_integer_ratio(),
            "fractional_part": (a % 1).as_integer_ratio(),
            "compare": sign(a - b),
            "floor": math.floor(a),
            "ceiling": math.ceil(a),
            "nearest": math.floor(a + Fraction(1, 2)),
            "delta_floor": math.floor(a + b * tiny),
            "delta_ceiling": math.ceil(a + b * tiny),
        }
        if b:
            expected["divide"] = (a / b).as_integer_ratio()
        assert rational_results(a, b) == expected, (a, b)


def test_an_owned_number_survives_collections():
    value = Fraction(3**200, 7**100)
    assert Keeper(value).value_after_garbage(50_000) == value
