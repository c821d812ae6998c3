"""Checks one proof, a command at a time.

Invariant: every accepted clause follows from the assertions, the conclusions of `symmetry` and the
assumptions of the open subproofs, once the variables that an anchor assigns are replaced by their values, and
whatever its other variables are.
"""

import cython
from cython.cimports.farkas.solver.checker.clauses import Clauses
from cython.cimports.farkas.solver.checker.linear import Combinations
from cython.cimports.farkas.solver.checker.step import FULL_FORMAT, ClauseId, Step, negated, side_of
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.terms.store import FALSE_TERM, NO_TERM, Kind, TermId, TermStore, Trait

from farkas.solver.checker.binders import Binders
from farkas.solver.checker.identities import Identities
from farkas.solver.checker.quantifiers import binds, connective_def, forall_inst, skolemizes
from farkas.solver.checker.schemas import SCHEMAS
from farkas.solver.checker.shapes import SHAPES
from farkas.solver.checker.step import Invalid
from farkas.solver.checker.theories import THEORIES, arrays_ext

BY_SHAPE = SHAPES | SCHEMAS | THEORIES | {"connective_def": connective_def}
WITH_PREMISES = frozenset(("resolution", "or", "arrays_row", "arrays_ext", "symmetry"))
WITH_ARGUMENTS = frozenset(("la_generic", "and_pos", "or_neg", "forall_inst"))
CLOSING = frozenset(("subproof", "bind", "sko_ex", "sko_forall"))
RULES = frozenset((*BY_SHAPE, *WITH_PREMISES, *WITH_ARGUMENTS, *CLOSING, "evaluate", "poly_simp"))
SINCE_FULL_FORMAT = """arrays_ext connective_def eq_symmetric evaluate forall_inst guarded_div_intro
    guarded_mod_intro ite_simplify la_mult_neg la_mult_pos not_simplify poly_simp symmetry""".split()
EARLY_RULES = RULES.difference(SINCE_FULL_FORMAT, THEORIES, CLOSING)
LONGEST_RULE_NAME = 60
MIXED_ANCHOR = "an anchor that fixes variables can only assign each to itself"


class Subproof:
    def __init__(self, first: ClauseId) -> None:
        self.first = first
        self.assumptions: list[int] = []
        self.fixed: list[int] = []
        self.assigned: list[int] = []
        self.values: list[int] = []


class Checker:
    def __init__(self, terms: TermStore, assertions: list[int], format: int, is_strict: bool) -> None:
        self.assertions = frozenset(assertions)
        self.rules = RULES if format >= FULL_FORMAT else EARLY_RULES
        self.clauses = Clauses()
        self.combinations = Combinations(terms, is_strict)
        self.binders = Binders(terms)
        self.identities = Identities(terms)
        self.subproofs: list[Subproof] = []
        self.step = Step(terms, format, is_strict)

    def admit(self, term: TermId) -> TermId:
        """Every term of the proof passes through here, once."""
        if self.step.format >= FULL_FORMAT and self.step.terms.terms[term].traits & Trait.BOUND_VARIABLES:
            term = self.binders.canonical(term)
            if not self.has_variables():
                self.require_closed(term)
        return term

    def assume(self, formula: TermId) -> ClauseId:
        if self.subproofs:
            subproof: Subproof = self.subproofs[-1]
            if self.has_variables() or self.clauses.units.size() != subproof.first + len(
                subproof.assumptions
            ):
                raise Invalid("a subproof can assume only at its start, and only if it has no variables")
            subproof.assumptions.append(self.clauses.units.size())
        elif not self.is_asserted(formula):
            raise Invalid("this is not among the assertions and assumptions of the check")
        self.step.clear()
        self.step.literals.push_back(formula)
        return self.accept()

    def is_asserted(self, formula: TermId) -> cython.bint:
        if formula in self.assertions:
            return True
        if self.quantified is None:
            self.quantified = frozenset([self.admit(assertion) for assertion in self.assertions])
        return formula in self.quantified

    def derive(self, rule: str) -> ClauseId:
        """Collects garbage."""
        step = self.step
        self.require_form(rule)
        if rule in CLOSING:
            raise Invalid(f"{rule} is only for the step that an anchor names")
        if self.has_assignments():
            if (
                rule != "refl"
                or side_of(step, 0) == NO_TERM
                or self.in_context(side_of(step, 0)) != side_of(step, 1)
            ):
                raise Invalid("under an assignment, a step must carry it out by refl")
        elif rule == "resolution":
            if not self.clauses.resolves(step):
                raise Invalid("the clause does not follow from the premises by resolution")
        elif rule == "la_generic":
            self.combinations.check(step)
        elif rule == "or":
            if not self.clauses.splits(step):
                raise Invalid("the premise is not the disjunction of the clause's literals")
        elif not self.has_shape(rule):
            raise Invalid(f"the clause does not have the shape of {rule}")
        collect_garbage()
        return self.accept()

    def require_form(self, rule: str) -> cython.int:
        step = self.step
        if rule not in self.rules:
            where = f" in format {step.format}" if rule in RULES else ""
            raise Invalid(f"{rule[:LONGEST_RULE_NAME]} is not a rule that can be checked{where}")
        if step.premises.empty() == (rule in WITH_PREMISES):
            raise Invalid(f"{rule} {'needs' if step.premises.empty() else 'takes no'} premises")
        if not step.arguments.empty() and rule not in WITH_ARGUMENTS:
            raise Invalid(f"{rule} takes no arguments")
        if not step.discharged.empty() and rule != "subproof":
            raise Invalid(f"{rule} discharges nothing")
        return 0

    def has_shape(self, rule: str) -> cython.bint:
        step = self.step
        step.premise = NO_TERM
        if step.premises.size() == 1:
            step.premise = self.clauses.units[step.premises[0]]
        if rule in BY_SHAPE:
            return BY_SHAPE[rule](step)
        if rule == "symmetry":
            return self.breaks_symmetry()
        if rule == "evaluate":
            return self.identities.evaluate(step)
        if rule == "poly_simp":
            return self.identities.poly_simp(step)
        return forall_inst(step, self.binders) if rule == "forall_inst" else arrays_ext(step, self.binders)

    def breaks_symmetry(self) -> cython.bint:
        from farkas.solver.checker.symmetry import Symmetries

        step = self.step
        if self.symmetries is None:
            self.symmetries = Symmetries(step.terms, list(self.assertions))
        literals = [step.literals[position] for position in range(step.literals.size())]
        return not self.subproofs and self.symmetries.admits(step.premise, literals)

    def accept(self) -> ClauseId:
        self.is_refuted = self.step.literals.empty() and not self.subproofs
        return self.clauses.add(self.step)

    # ---- Subproofs. The caller keeps the clauses of a closed one from being premises.

    def open(self) -> cython.int:
        if self.step.format < FULL_FORMAT:
            raise Invalid(f"format {self.step.format} has no subproofs")
        if self.has_variables():
            raise Invalid("a subproof with variables can hold no other")
        self.subproofs.append(Subproof(self.clauses.units.size()))
        self.is_refuted = False
        return 0

    def fix(self, variable: TermId) -> cython.int:
        """For the anchor just opened, like `assign`. The variable is new."""
        if self.has_assignments():
            raise Invalid(MIXED_ANCHOR)
        cython.cast(Subproof, self.subproofs[-1]).fixed.append(variable)
        return 0

    def assign(self, variable: TermId, value: TermId) -> cython.int:
        subproof: Subproof = self.subproofs[-1]
        if subproof.fixed:
            raise Invalid(MIXED_ANCHOR)
        if self.step.terms.terms[variable].sort != self.step.terms.terms[value].sort:
            raise Invalid("a value does not have the sort of its variable")
        value = self.in_context(value)
        self.require_closed(value)
        subproof.assigned.append(variable)
        subproof.values.append(value)
        return 0

    def close(self, rule: str) -> ClauseId:
        step = self.step
        self.require_form(rule)
        subproof: Subproof = self.subproofs.pop()
        latest = self.clauses.units.size() - 1
        if rule not in CLOSING:
            raise Invalid(f"{rule} cannot end a subproof")
        if latest < subproof.first:
            raise Invalid("the subproof is empty")
        if rule == "subproof":
            is_valid = not subproof.fixed and not subproof.assigned and self.discharges(subproof, latest)
        elif rule == "bind":
            is_valid = binds(step, self.binders, subproof.fixed, self.clauses.units[latest])
        else:
            kind = Kind.EXISTS if rule == "sko_ex" else Kind.FORALL
            equation = self.clauses.units[latest]
            is_valid = skolemizes(step, self.binders, kind, subproof.assigned, subproof.values, equation)
        if not is_valid:
            raise Invalid(f"the clause does not follow from the subproof by {rule}")
        for formula in step.literals:
            self.require_closed(formula)
        return self.accept()

    def discharges(self, subproof: Subproof, latest: ClauseId) -> cython.bint:
        """(cl (not a) ... (not z) F), for all the assumptions a to z and the latest formula F."""
        step, count = self.step, len(subproof.assumptions)
        if step.discharged.size() != count or step.literals.size() != count + 1:
            return False
        for position in range(count):
            if step.discharged[position] != subproof.assumptions[position]:
                return False
            if negated(step.terms, step.literals[position]) != self.clauses.units[step.discharged[position]]:
                return False
        if self.clauses.is_empty(latest):
            return step.literals.back() == FALSE_TERM
        return step.literals.back() == self.clauses.units[latest]

    def has_variables(self) -> cython.bint:
        return self.has_assignments() or bool(
            self.subproofs and cython.cast(Subproof, self.subproofs[-1]).fixed
        )

    def has_assignments(self) -> cython.bint:
        return len(self.subproofs) > 0 and len(cython.cast(Subproof, self.subproofs[-1]).assigned) > 0

    def in_context(self, term: TermId) -> TermId:
        subproof: Subproof = self.subproofs[-1]
        return self.binders.substitution.apply(term, subproof.assigned, subproof.values)

    def require_closed(self, term: TermId) -> cython.int:
        if self.binders.substitution.free(term):
            raise Invalid("a variable is used outside its binder")
        return 0
