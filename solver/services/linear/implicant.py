"""Why formulas hold at a point, as a conjunction that is linear in the variables to be projected.

A floor or a choice over such a variable becomes one more of them, with the constraints that define it.
"""

from farkas.solver.services.linear.forms import Form, combined, scaled, shifted
from farkas.solver.services.linear.formulas import AND, AT_MOST, CHOICE, EQUALS, EXISTS, FLOOR, Formulas
from farkas.solver.services.linear.point import Point

# How a form compares with 0.
WEAK, STRICT, EQUAL, UNEQUAL = range(4)


class Implicant:
    def __init__(self, formulas: Formulas, point: Point, variables: int) -> None:
        self.formulas = formulas
        self.point = point
        self.variables = variables
        self.kept: list[int] = []  # formulas without the variables
        self.denied: list[int] = []  # each EXISTS that has to be false
        self.constraints: list[tuple[Form, int]] = []
        self.leaves: set[int] = set()  # of the constraints, to be projected
        self.seen: set[int] = set()

    def add(self, root: int) -> None:
        """It holds at the point, and has quantifiers only as negated EXISTS."""
        pending = [root]
        while pending:
            formula = pending.pop()
            if formula in self.seen:
                continue
            self.seen.add(formula)
            node, is_negated = self.formulas[formula], formula & 1
            if not node.is_quantified and not node.variables & self.variables:
                self.kept.append(formula)
            elif node.shape == EXISTS:
                self.denied.append(formula ^ 1)
            elif node.shape == AND:
                pending += [self.best_reason(node.parts)] if is_negated else node.parts
            elif node.shape == EQUALS:
                pending += self.constrain(node.forms[0], UNEQUAL if is_negated else EQUAL)
            elif node.shape == AT_MOST and is_negated:
                pending += self.constrain(scaled(node.forms[0], -1), STRICT)
            elif node.shape == AT_MOST:
                pending += self.constrain(node.forms[0], WEAK)
            elif node.shape == FLOOR:
                remainder = combined(node.forms[0], 1, {formula: node.divisor}, -1)
                pending += self.constrain(scaled(remainder, -1), WEAK)
                self.constraints.append((shifted(remainder, -node.divisor), STRICT))
            elif node.shape == CHOICE:
                branch = int(not self.point.holds(node.parts[0]))
                pending.append(node.parts[0] ^ branch)
                pending += self.constrain(combined(node.forms[branch], 1, {formula: 1}, -1), EQUAL)

    def constrain(self, form: Form, relation: int) -> list[int]:
        """Returns the leaves to project that are new."""
        self.constraints.append((form, relation))
        nodes, variables = self.formulas.nodes, self.variables
        new = [leaf for leaf in form if leaf not in self.leaves and nodes[leaf >> 1].variables & variables]
        self.leaves.update(new)
        return new

    def best_reason(self, parts: tuple[int, ...]) -> int:
        """Why their conjunction is false."""
        return min([part ^ 1 for part in parts if not self.point.holds(part)], key=self.cost)

    def cost(self, formula: int) -> tuple[bool, bool, int]:
        node = self.formulas[formula]
        return formula not in self.seen, node.is_quantified, (node.variables & self.variables).bit_count()
