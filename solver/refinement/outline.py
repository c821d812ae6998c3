"""Where a quantifier's variables occur, and which of its terms could bind them."""

import cython
from cython.cimports.farkas.solver.terms.signature import FunctionKind
from cython.cimports.farkas.solver.terms.store import Kind, TermId, TermStore, Trait, argument, function_of

LARGEST_PATTERN = 60  # as a tree


@cython.final
@cython.cclass
class Outline:
    """Sets of variables are numbers, with a bit for each."""

    terms: TermStore
    variables = cython.declare(list, visibility="readonly")
    bits = cython.declare(dict, visibility="readonly")  # by variable
    mentions: dict[int, int]  # by term; the bit after the last stands for those of inner quantifiers
    applications = cython.declare(dict, visibility="readonly")  # that can be matched: what each binds
    exact = cython.declare(set, visibility="readonly")  # those among them that leave nothing unmatched
    sizes = cython.declare(dict, visibility="readonly")  # of the applications
    offsets = cython.declare(dict, visibility="readonly")  # by x + t or x - t: x, the sign, and t

    def __init__(self, terms: TermStore, variables: list[int], outer: list[int], roots: list[int]) -> None:
        self.terms = terms
        self.variables = variables
        self.bits = {variable: 1 << position for position, variable in enumerate(variables)}
        self.mentions = self.bits | dict.fromkeys(outer, 0)
        self.applications, self.exact, self.sizes, self.offsets = {}, set(), {}, {}
        inner = 1 << cython.cast(object, len(variables))
        for term in self.open_terms(roots):
            kind = self.terms.terms[term].kind
            if kind == Kind.BOUND:
                self.mentions.setdefault(term, inner)
                continue
            arguments = self.arguments_of(term)
            mentioned = 0
            for each in arguments:
                mentioned |= self.mentions.get(each, 0)
            self.mentions[term] = mentioned
            if mentioned and kind == Kind.APPLY:
                self.note_application(term, arguments[1:])
            elif kind in (Kind.ADD, Kind.SUBTRACT) and len(arguments) == 2:
                self.note_offset(term, arguments[0], arguments[1])

    def is_ground(self, term: int) -> bool:
        return not self.mentions.get(term)

    def arguments_of(self, term: TermId) -> list[int]:
        return [argument(self.terms, term, position) for position in range(self.terms.terms[term].arity)]

    @cython.cfunc
    def open_terms(self, roots: list[int]) -> list[int]:
        """Arguments first."""
        found: set[int] = set()
        pending = roots[:]
        while pending:
            term: TermId = pending.pop()
            if self.terms.terms[term].traits & Trait.BOUND_VARIABLES and term not in found:
                found.add(term)
                pending += self.arguments_of(term)
        return sorted(found)

    @cython.cfunc
    def note_application(self, term: TermId, arguments: list[int]) -> None:
        if self.terms.signature.functions[function_of(self.terms, term)].kind == FunctionKind.TESTER:
            return  # the graph has an equation in its place
        binds, size, is_exact = 0, 1, True
        for each in arguments:
            size += self.sizes.get(each, 1)
            if each in self.offsets:
                binds |= self.bits[self.offsets[each][0]]
            binds |= self.bits.get(each, 0) | self.applications.get(each, 0)
            is_exact &= each in self.bits or each in self.exact or not self.mentions.get(each)
        if binds and size <= LARGEST_PATTERN:
            self.applications[term], self.sizes[term] = binds, size
            if is_exact:
                self.exact.add(term)

    @cython.cfunc
    def note_offset(self, term: TermId, first: int, second: int) -> None:
        is_sum: cython.bint = self.terms.terms[term].kind == Kind.ADD
        if first in self.bits and not self.mentions.get(second):
            self.offsets[term] = first, 1 if is_sum else -1, second
        elif is_sum and second in self.bits and not self.mentions.get(first):
            self.offsets[term] = second, 1, first
