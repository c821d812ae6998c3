"""Removes the literals of a modest formula that do not matter, with the help of a solver.

That treats each occurrence apart, and a proof leaves many. But its formulas mostly say little, so pruning
from the leaves up keeps each piece small.
"""

from functools import partial

from farkas.solver.services.interpolation.tidying import size, uses_in
from farkas.solver.services.linear.formulas import AND, Formulas
from farkas.solver.services.linear.redundancy import Redundancy

# In occurrences of literals and junctions, each of which costs checks.
SMALLEST_PIECE = 50
LARGEST_PIECE = 400
MOST_EXAMINED = 3000


def pruned(redundancy: Redundancy, root: int) -> int:
    formulas = redundancy.formulas
    uses = uses_in(formulas, root)
    if uses.total() > MOST_EXAMINED:
        return root
    images: dict[int, int] = {}  # by node
    least, allowance = SMALLEST_PIECE, MOST_EXAMINED
    for node in sorted(uses):
        images[node] = image = 2 * node
        if formulas[image].shape == AND:
            image = formulas.conjunction([images[part >> 1] ^ (part & 1) for part in formulas[image].parts])
            count = occurrences(formulas, image)
            if (count >= least or node == root >> 1) and 1 < count <= min(LARGEST_PIECE, allowance):
                allowance -= count
                image = min(redundancy.removed_from(image), image, key=partial(size, formulas))
                least = max(least, 2 * occurrences(formulas, image))
            images[node] = image
    return images[root >> 1] ^ (root & 1)


def occurrences(formulas: Formulas, root: int) -> int:
    """Or some number above LARGEST_PIECE."""
    found = [root]
    for formula in found:
        if len(found) > LARGEST_PIECE:
            break
        found += formulas[formula].parts
    return len(found)
