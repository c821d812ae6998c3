"""A quantifier, taken apart. One within another has one scheme, and a node for each instance of the outer."""

from cython.cimports.farkas.solver.refinement.trigger import Tier
from cython.cimports.farkas.solver.terms.binding import FreeVariables
from cython.cimports.farkas.solver.terms.store import Kind, TermId

from farkas.solver.refinement.inference import bound_by, infer_patterns, partial_pattern
from farkas.solver.refinement.outline import Outline
from farkas.solver.refinement.trigger import Compiler


class Scheme:
    def __init__(self, quantifier: TermId, free: FreeVariables) -> None:
        self.terms = terms = free.terms
        free.collect(quantifier)
        self.variables = free.found
        self.outer = free.found.size()
        kind = terms.terms[quantifier].kind
        self.is_existential = kind == Kind.EXISTS
        self.body, self.patterns = quantifier, []
        name, self.weight = "", 1
        while terms.terms[self.body].kind == kind and not self.patterns:
            _, _, (binder, self.body, *patterns) = terms.describe(self.body)
            variables = terms.describe(binder)[2]
            for variable in variables:
                self.variables.push_back(variable)
            self.patterns = [terms.describe(pattern)[2] for pattern in patterns]
            inner_name, weight = terms.quantifier_notes.get(variables[0], ("", 1))
            name, self.weight = name or inner_name, max(self.weight, min(weight, 1 << 20))
        self.counter = f"instances:{name}" if name else ""

    def prepare_triggers(self) -> None:
        variables = [self.variables[position] for position in range(self.variables.size())]
        roots = [self.body, *[term for pattern in self.patterns for term in pattern]]
        outline = Outline(self.terms, variables[self.outer :], variables[: self.outer], roots)
        everything = sum(outline.bits.values())
        given = []
        for pattern in self.patterns:
            terms = [term for term in pattern if term in outline.applications]
            if bound_by(outline, terms) == everything:
                given.append(terms)
        usual, spare = infer_patterns(outline)
        self.is_guided = bool(given)
        if given:
            usual, spare = given, [pattern for pattern in usual if pattern not in given]
        blind = [] if given else [[]]
        if not usual and (partial := partial_pattern(outline)):
            blind.insert(0, partial)
        self.grounds, self.triggers = [], []
        compiler = Compiler(self.terms, outline, self.grounds)
        for tier, patterns in ((Tier.USUAL, usual), (Tier.SPARE, spare), (Tier.BLIND, blind)):
            self.triggers += [compiler.compile(pattern, tier) for pattern in patterns]


class Universal:
    """A node of a scheme, in the polarity in which it speaks of all values."""
