"""Refutes a conflict by a congruence closure that takes only steps within one part.

Where f(a) and f(b) belong to different parts, a path from a to b crosses each edge between them in a shared
term t. Then f(t) is shared too, and the step goes through it (Fuchs, Goel, Grundy, Krstić and Tinelli,
"Ground Interpolation for the Theory of Equality").
"""

from typing import Any

from farkas.solver.services.interpolation.derivation import Derivation
from farkas.solver.services.interpolation.sums import by_sums
from farkas.solver.services.linear.forms import ONE, scaled
from farkas.solver.services.linear.formulas import AT_MOST, FALSE, TRUE
from farkas.solver.support.trampoline import poll


class Congruence:
    def __init__(self, derivation: Derivation, budget: Any) -> None:
        self.derivation = derivation
        self.vocabulary, self.tree = derivation.vocabulary, derivation.rules.tree
        self.budget = budget
        self.links: dict[int, list[int]] = {}  # between values whose equation is a fact
        self.classes: dict[int, list[int]] = {}
        self.uses: dict[int, list[int]] = {}  # by argument
        self.stale: list[int] = []  # applications, each time that an argument's class is new
        self.differences = [(TRUE, FALSE)]

    def refutes(self) -> bool:
        """Derives false, unless that takes equations that only arithmetic finds."""
        self.join_bounds()
        self.read_facts()
        self.close()
        if (clash := self.clash()) is None:
            return self.refutes_by_sums()
        equation = self.shortcut(self.path(*clash))
        self.derivation.infer([equation, equation ^ 1], FALSE)
        return True

    def join_bounds(self) -> None:
        vocabulary, facts = self.vocabulary, self.derivation.facts
        for bound in [fact for fact in facts if vocabulary[fact].shape == AT_MOST]:
            form, is_strict = vocabulary.bound(bound)
            if not is_strict and (opposite := vocabulary.at_most(scaled(form, -1))) in facts:
                self.derivation.infer([bound, opposite], vocabulary.equals(form))

    def read_facts(self) -> None:
        vocabulary = self.vocabulary
        for fact in self.derivation.facts:
            for left, right in [(fact, TRUE), (fact ^ 1, FALSE), *vocabulary.sides.get(fact, ())]:
                self.link(left, right)
            self.differences += vocabulary.sides.get(fact ^ 1, ())
        self.admit(*[value for pair in self.differences for value in pair])
        self.admit(*vocabulary.variables_in(list(self.derivation.facts)))

    def refutes_by_sums(self) -> bool:
        """With the equations that congruence has added."""
        derivation = self.derivation
        summed = by_sums(self.vocabulary, self.tree, derivation.placed(list(derivation.facts)), self.budget)
        if summed is not None:
            derivation.conclude(summed[1], FALSE, summed[0])
        return summed is not None

    # ---- Classes

    def admit(self, *values: int) -> None:
        pending = list(values)
        while pending:
            if (value := pending.pop()) not in self.classes:
                self.classes[value], self.links[value] = [value], []
                if value in self.vocabulary.calls:
                    self.stale.append(value)
                    for argument in self.vocabulary.calls[value][1]:
                        self.uses.setdefault(argument, []).append(value)
                        pending.append(argument)

    def link(self, left: int, right: int) -> None:
        self.admit(left, right)
        smaller, larger = sorted([self.classes[left], self.classes[right]], key=len)
        if smaller is not larger:
            self.links[left].append(right)
            self.links[right].append(left)
            self.stale += [use for value in smaller for use in self.uses.get(value, ())]
            larger += smaller
            self.classes.update(dict.fromkeys(smaller, larger))

    def clash(self) -> tuple[int, int] | None:
        """Two values of one class that differ: by a literal, or by a constant."""
        for left, right in self.differences:
            if self.classes[left] is self.classes[right]:
                return left, right
        shifts: dict[object, int] = {}
        for value, members in self.classes.items():
            if not self.vocabulary.is_formula(value):
                form, divisor = self.vocabulary.ratio(value)
                unknowns = frozenset(item for item in form.items() if item[0] != ONE)
                if (other := shifts.setdefault((members[0], unknowns, unknowns and divisor), value)) != value:
                    return other, value
        return None

    def close(self) -> None:
        signatures: dict[object, int] = {}
        for application in self.stale:
            poll(self.budget)
            function, arguments = self.vocabulary.calls[application]
            other = signatures.setdefault((function, *[self.classes[a][0] for a in arguments]), application)
            if self.classes[other] is not self.classes[application]:
                self.bridge(other, application)

    def path(self, start: int, goal: int) -> list[int]:
        successors, reached = {goal: goal}, [goal]
        for value in reached:
            if value == start:
                break
            new = [other for other in self.links[value] if other not in successors]
            successors.update(dict.fromkeys(new, value))
            reached += new
        path = [start]
        while path[-1] != goal:
            path.append(successors[path[-1]])
        return path

    # ---- Steps

    def bridge(self, start: int, goal: int) -> None:
        """Links two congruent applications, through one more on each edge between their parts."""
        vocabulary = self.vocabulary
        function, arguments = vocabulary.calls[start]
        paths = [self.path(*ends) for ends in zip(arguments, vocabulary.calls[goal][1], strict=True)]
        for edge in self.tree.route(vocabulary.span(start), vocabulary.span(goal)):
            stops = [[vocabulary.is_shared(value, edge) for value in path].index(True) for path in paths]
            legs = [path[: stop + 1] for path, stop in zip(paths, stops, strict=True)]
            paths = [path[stop:] for path, stop in zip(paths, stops, strict=True)]
            middle = vocabulary.application(function, [path[0] for path in paths])
            self.step(start, middle, legs)
            start = middle
        self.step(start, goal, paths)

    def step(self, start: int, goal: int, paths: list[list[int]]) -> None:
        self.derivation.infer([self.shortcut(path) for path in paths], self.vocabulary.equation(start, goal))
        self.link(start, goal)

    def shortcut(self, path: list[int]) -> int:
        """Derives the equation of its ends, which have a part in common.

        Spans are subtrees, so the graph of those that meet is chordal: some corner can always be cut.
        """
        span, equation = self.vocabulary.span, self.vocabulary.equation
        corners: list[int] = []
        for value in path:
            while len(corners) > 1 and span(corners[-2]) & span(value):
                corner = corners.pop()
                premises = [equation(corners[-1], corner), equation(corner, value)]
                self.derivation.infer(premises, equation(corners[-1], value))
            corners.append(value)
        return equation(path[0], path[-1])
