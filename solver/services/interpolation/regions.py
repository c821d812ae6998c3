"""Ever narrower regions around one model of a side: conjunctions over the symbols that cross an edge.

The first is the model-based projection of the side, with the Ackermann constraints of its applications. The
other side can only be consistent with that if both apply a shared function to values of their own that must
coincide, the mixed equality of Christ, Hoenicke and Nutz. So an argument that the shared symbols determine
gets a term t over them, and f(t) joins the region. Over the integers an argument may also have just a few
values. So bounds that the model nearly meets become equations, and the others say that there is room.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from typing import Any

from farkas.solver.services.interpolation.vocabulary import Vocabulary
from farkas.solver.services.linear.forms import Form, cancelled, combined, scaled, shifted
from farkas.solver.services.linear.formulas import AT_MOST, EQUALS, FALSE, FLOOR, TRUE
from farkas.solver.services.linear.implicant import EQUAL, STRICT, Implicant
from farkas.solver.services.linear.point import Point
from farkas.solver.services.linear.projection import project
from farkas.solver.support.trampoline import poll

REACHES = (0, *(1 << power for power in range(64)))  # how near is nearly


class Regions:
    def __init__(
        self, vocabulary: Vocabulary, side: list[int], model: dict[int, Any], edge: int, budget: Any
    ) -> None:
        self.vocabulary = vocabulary
        self.facts = list(side)
        self.model = model
        self.edge = edge
        self.budget = budget
        self.own = 0  # variables
        for variable in model:
            if not vocabulary.is_shared(variable, edge):
                self.own |= vocabulary[variable].variables
        self.unshared = [  # applications of shared functions
            variable
            for variable in vocabulary.members(self.own)
            if variable in vocabulary.calls
            and vocabulary.function_span(vocabulary.calls[variable][0]) & edge == edge
        ]

    def __iter__(self) -> Iterator[int]:
        for reach in REACHES:
            yield self.projection(Point(self.vocabulary, self.model), [], reach)
            while [application for application in self.unshared[:] if self.share(application, reach)]:
                yield self.projection(Point(self.vocabulary, self.model), [], reach)

    def projection(self, point: Point, further: list[int], reach: int) -> int:
        implicant = Implicant(self.vocabulary, point, self.own)
        for formula in [*self.facts, *self.congruences(point), *further]:
            implicant.add(formula)
        if reach:
            implicant.constraints = [with_room(point, *each, reach) for each in implicant.constraints]
        return project(implicant, self.budget, 0)

    def congruences(self, point: Point) -> Iterator[int]:
        """For two applications of a function: that their arguments differ, or else that they agree."""
        vocabulary = self.vocabulary
        by_function: dict[int, list[int]] = {}
        for variable in self.model:
            if variable in vocabulary.calls:
                by_function.setdefault(vocabulary.calls[variable][0], []).append(variable)
        for applications in by_function.values():
            for first, second in combinations(applications, 2):
                poll(self.budget)
                if (vocabulary[first].variables | vocabulary[second].variables) & self.own:
                    equations = map(vocabulary.equation, *[vocabulary.calls[a][1] for a in (first, second)])
                    same = vocabulary.conjunction(list(equations))
                    yield vocabulary.equation(first, second) if point.holds(same) else same ^ 1

    # ---- Shared terms

    def share(self, application: int, reach: int) -> bool:
        """Makes it equal to a shared one, if there are terms for its arguments."""
        vocabulary = self.vocabulary
        function, arguments = vocabulary.calls[application]
        terms = []
        for argument in arguments:
            if (term := self.shared_term(argument, reach)) is None:
                return False
            terms.append(term)
        self.facts += map(vocabulary.equation, arguments, terms)
        self.model[vocabulary.application(function, terms)] = self.model[application]
        self.unshared.remove(application)
        return True

    def shared_term(self, argument: int, reach: int) -> int | None:
        """One with the same value, read off the argument's nearest bound. Each reach has finitely many."""
        vocabulary = self.vocabulary
        if vocabulary.is_shared(argument, self.edge):
            return argument
        point = Point(vocabulary, self.model)
        if vocabulary.is_formula(argument):
            return TRUE if point.holds(argument) else FALSE
        form, divisor = vocabulary.ratio(argument)
        probe = vocabulary.probes[vocabulary.is_whole(form)]
        point = Point(vocabulary, self.model | {probe: Fraction(point.total(form), point.denominator)})
        shadow = self.projection(point, [vocabulary.equals(combined(form, 1, {probe: 1}, -1))], reach)
        candidates = []
        for literal in vocabulary.conjuncts(shadow):
            node = vocabulary[literal]
            is_equation = node.shape == EQUALS and not literal & 1
            if (is_equation or node.shape == AT_MOST) and (root := self.root(node.forms[0], probe, point)):
                gap, rest = divmod(point.total(combined({probe: root[1]}, 1, root[0], -1)), point.denominator)
                if not rest and abs(gap) < max(reach, is_equation):
                    term = vocabulary.value(shifted(root[0], gap), root[1] * divisor)
                    candidates.append((not is_equation, abs(gap), term))
        return min(candidates)[-1] if candidates else None

    def root(self, form: Form, probe: int, point: Point) -> tuple[Form, int] | None:
        """Where the form is 0, as a ratio for the probe. A floor over that keeps the point's remainder."""
        vocabulary, bit = self.vocabulary, self.vocabulary[probe].variables
        while floors := [n for n in form if vocabulary[n].shape == FLOOR and vocabulary[n].variables & bit]:
            floor = vocabulary[max(floors)]
            remainder = combined(floor.forms[0], 1, {max(floors): floor.divisor}, -1)
            value, rest = divmod(point.total(remainder), point.denominator)
            if rest:
                return None
            form = cancelled(form, shifted(remainder, -value), max(floors))
        if probe not in form:
            return None
        size = abs(form[probe])
        others = combined({probe: size}, 1, scaled(form, size // form[probe]), -1)
        return (vocabulary.floor(others, size), 1) if vocabulary[probe].is_whole else (others, size)


def with_room(point: Point, form: Form, relation: int, reach: int) -> tuple[Form, int]:
    """A bound, made to say how far the point is from it: exactly, or more than some distance within reach."""
    if relation > STRICT:
        return form, relation
    distance = -point.total(form)
    steps = min(distance // point.denominator, reach - 1)
    return shifted(form, steps), EQUAL if distance == steps * point.denominator else STRICT
