"""Integers where machine arithmetic goes wrong."""

from math import isqrt

# The limits of 32-bit words, doubles, and 64-bit and 128-bit words; and a number whose square is at one.
WORD_EDGES = (
    2**30,
    2**31,
    2**31,
    2**32,
    isqrt(2**63),
    2**53,
    2**62,
    2**62,
    2**63,
    2**63,
    2**64,
    2**127,
    2**128,
)


def huge(rng):
    if rng.random() < 0.15:
        return 2**64 + rng.getrandbits(rng.choice([64, 100, 300]))
    return rng.choice(WORD_EDGES) + rng.randint(-2, 2)


def signed(rng, magnitude):
    return rng.choice([magnitude, -magnitude])
