"""The rule `symmetry`, the only one whose conclusion does not follow from the assertions.

Say a model has t = x, where the assertions treat the constants c and x alike, and neither t nor an earlier
conclusion of this rule mentions them. With their values swapped it is still a model, and has t = c.
"""

import cython
from cython.cimports.farkas.solver.checker.step import arity, has_kind, literal_of, part
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Kind, TermId, TermStore, argument


@cython.final
@cython.cclass
class Symmetries:
    """Numbers the assertions' terms so that the order and the nesting of operands make no difference.

    A form is twice such a number, plus one if it is negated.
    """

    terms: TermStore
    forms: dict[int, int]  # by term
    numbers: dict[tuple[int, int, tuple[int, ...]], int]  # by kind, sort and operands; or kind, term and ()
    whole: int  # the form of all assertions
    alike: list[set[int]]  # constants that are known to be interchangeable
    mentioned: set[int]  # the terms within the conclusions so far

    def __init__(self, terms: TermStore, assertions: list[int]) -> None:
        self.terms = terms
        self.forms, self.numbers, self.alike, self.mentioned = {}, {}, [], set()
        conjuncts = self.conjuncts([literal_of(terms, assertion) for assertion in assertions])
        self.number_all(conjuncts)
        self.whole = self.form_of(Kind.AND, 0, conjuncts)

    def admits(self, domain: TermId, literals: list[int]) -> bool:
        """(cl (= t c1) ... (= t cm)), from (or (= t c1) ... (= t cn)), if cm to cn are interchangeable."""
        terms = self.terms
        equations = [part(terms, domain, Kind.OR, position) for position in range(arity(terms, domain))]
        if not literals or equations[: len(literals)] != literals:
            return False
        subject = part(terms, equations[0], Kind.EQUAL, 0)
        constants = [part(terms, equation, Kind.EQUAL, 1) for equation in equations[len(literals) - 1 :]]
        if (
            {part(terms, equation, Kind.EQUAL, 0) for equation in equations} != {subject}
            or False in [has_kind(terms, constant, Kind.VARIABLE) for constant in constants]
            or {terms.terms[constant].sort for constant in constants} != {terms.terms[subject].sort}
        ):
            return False
        self.mention([subject])
        if not self.mentioned.isdisjoint(constants) or not self.are_alike(list(dict.fromkeys(constants))):
            return False
        self.mention(literals[:])
        return True

    def mention(self, pending: list[int]) -> None:
        while pending:
            if (term := pending.pop()) not in self.mentioned:
                self.mentioned.add(term)
                pending += self.terms.describe(term)[2] if arity(self.terms, term) else []

    def are_alike(self, constants: list[int]) -> bool:
        """A swap and a rotation generate all permutations."""
        if True not in [known.issuperset(constants) for known in self.alike]:
            for cycle in (constants[:2], constants):
                if not self.is_invariant(dict(zip(cycle, cycle[1:] + cycle[:1], strict=True))):
                    return False
            self.alike.append(set(constants))
        return True

    def is_invariant(self, permutation: dict[int, int]) -> cython.bint:
        images = cython.declare(vector[cython.int])
        for kind, label, operands in self.numbers:
            if operands:
                key = kind, label, arranged(kind, [images[form >> 1] ^ form & 1 for form in operands])
            else:
                key = kind, permutation.get(label, label) if kind == Kind.VARIABLE else label, operands
            if key not in self.numbers:
                return False
            images.push_back(2 * self.numbers[key])
        return images[self.whole >> 1] == self.whole

    def number_all(self, literals: list[int]) -> None:
        terms = self.terms
        pending: list[tuple[int, list[int] | None]] = [(literal >> 1, None) for literal in literals]
        term: TermId
        while pending:
            term, operands = pending.pop()
            if operands is not None:
                kind = terms.terms[term].kind
                is_disjunction: cython.bint = kind in (Kind.OR, Kind.IMPLIES)
                if is_disjunction or kind == Kind.AND:
                    self.forms[term] = self.form_of(Kind.AND, 0, operands) ^ is_disjunction
                else:
                    self.forms[term] = self.form_of(
                        kind, terms.terms[term].sort if operands else term, operands
                    )
            elif term not in self.forms:
                operands = self.operands_of(term)
                pending.append((term, operands))
                pending += [(literal >> 1, None) for literal in operands]

    def form_of(self, kind: cython.int, label: int, literals: list[int]) -> int:
        operands = arranged(kind, [self.forms[literal >> 1] ^ literal & 1 for literal in literals])
        return 2 * self.numbers.setdefault((kind, label, operands), len(self.numbers))

    def operands_of(self, term: TermId) -> list[int]:
        """As literals. A disjunction has those of its negation."""
        terms, kind = self.terms, self.terms.terms[term].kind
        if kind in (Kind.AND, Kind.OR, Kind.IMPLIES):
            return self.conjuncts([2 * term + (kind != Kind.AND)])
        return [literal_of(terms, argument(terms, term, position)) for position in range(arity(terms, term))]

    def conjuncts(self, pending: list[int]) -> list[int]:
        terms, seen, found = self.terms, set(), []
        literal: cython.int
        while pending:
            literal = pending.pop()
            if literal in seen:
                continue
            seen.add(literal)
            kind, count = terms.terms[literal >> 1].kind, arity(terms, literal >> 1)
            if kind not in (Kind.AND, Kind.OR, Kind.IMPLIES) or (kind == Kind.AND) == literal & 1:
                found.append(literal)
                continue
            for position in range(count):
                is_denied: cython.bint = kind == Kind.OR or (kind == Kind.IMPLIES and position == count - 1)
                pending.append(literal_of(terms, argument(terms, literal >> 1, position)) ^ is_denied)
        return found


@cython.cfunc
def arranged(kind: cython.int, operands: list[int]) -> tuple[int, ...]:
    if kind == Kind.AND:
        return tuple(sorted(set(operands)))
    return tuple(sorted(operands) if kind in (Kind.EQUAL, Kind.DISTINCT, Kind.XOR) else operands)
