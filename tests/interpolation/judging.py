"""Has Z3 confirm interpolants. Everything comes as text, so nothing of farkas takes part."""

from itertools import product

import z3

from tests.differential.syntax import TOKEN, apply, items

# Z3 easily loses its way among floors and remainders, but seldom with each of its methods.
METHODS = [
    (["smt"], {}),
    (["smt"], {"arith.solver": 2}),
    (["simplify", "purify-arith", "solve-eqs", "smt"], {"arith.solver": 2}),
    (["simplify", "purify-arith", "solve-eqs", "smt"], {}),
    (["simplify", "elim-term-ite", "purify-arith", "solve-eqs", "fm", "smt"], {}),
]
MILLISECONDS = (300, 3000)


class Undecided(Exception):
    """Z3 has given up on a claim, and found no fault with the others."""


def has_model(declarations, formulas):
    """None if Z3 cannot tell."""
    assertions = z3.parse_smt2_string("".join([*declarations, *[apply("assert", each) for each in formulas]]))
    for seed, (milliseconds, (steps, options)) in enumerate(product(MILLISECONDS, METHODS)):
        solver = z3.Then("skip", *steps[:-1], z3.With(steps[-1], random_seed=seed, **options)).solver()
        solver.set(timeout=milliseconds)
        solver.add(assertions)
        if (verdict := solver.check()) != z3.unknown:
            return verdict == z3.sat
    return None


def tokens(formulas):
    return {token.strip("|") for formula in formulas for token in TOKEN.findall(formula)}


def confirm(declarations, parts, parents, interpolants):
    """Each follows from its part and those of its children, the root's is false, and symbols are shared."""
    assert len(interpolants) == len(parents) == len(parts) - 1
    declared = tokens([items(each)[1] for each in declarations if not each.startswith("(declare-sort")])
    subtrees = [{part} for part in range(len(parts))]
    claims = [list(part) for part in parts]
    for part, (parent, interpolant) in enumerate(zip(parents, interpolants, strict=True)):
        subtrees[parent] |= subtrees[part]
        inside = tokens([each for below in subtrees[part] for each in parts[below]])
        outside = tokens(
            [each for other, rest in enumerate(parts) if other not in subtrees[part] for each in rest]
        )
        assert tokens([interpolant]) & declared <= inside & outside, f"not shared: {interpolant}"
        assert not tokens([interpolant]) & {"forall", "exists"}
        claims[part].append(apply("not", interpolant))
        claims[parent].append(interpolant)
    verdicts = [has_model(declarations, claim) for claim in claims]
    assert True not in verdicts, f"part {verdicts.index(True)} does not imply its interpolant"
    if None in verdicts:
        raise Undecided(claims[verdicts.index(None)])


def path(length):
    """The parents in a sequence of so many parts."""
    return list(range(1, length))
