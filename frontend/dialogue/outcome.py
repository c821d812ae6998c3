"""One check: its answer, and the model or the core that the script may then ask about."""

from cython.cimports.farkas.frontend.dialogue.assertions import AssertionStack
from cython.cimports.farkas.frontend.process.limits import Limits
from cython.cimports.farkas.solver.terms.signature import is_object
from cython.cimports.farkas.solver.terms.store import Kind, Sort

from farkas.frontend.formats.printing import (
    by_zero_text,
    definition_text,
    listed,
    listed_in_lines,
    value_text,
)
from farkas.frontend.process.limits import REASONS
from farkas.parser.errors import ScriptError
from farkas.parser.spelling import BY_ZERO_NAMES, OPERATOR_NAMES, SORT_NAMES, quoted_symbol
from farkas.solver.settings import OutOfReach

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

LARGEST_PRODUCT_BITS = 1 << 18


class Outcome:
    def __init__(self, stack: AssertionStack, limits: Limits, assumptions: list[int]) -> None:
        self.stack = stack
        self.limits = limits
        self.assumptions = assumptions
        self.assumption_texts: list[str] = []
        self.evaluator: object = None
        self.writer: object = None
        self.core: frozenset[int] | None = None
        self.answer = "unknown"
        self.reason = ""

    def withdraw(self) -> None:
        """Takes back an answer that cannot be trusted."""
        self.answer = "unknown"
        self.reason = "incomplete"
        if self.optima is not None:
            self.optima.optimizer, self.has_model = None, False

    # ---- After sat

    def formulas(self) -> list[int]:
        return self.stack.assertions() + self.assumptions + self.stack.definitions

    def model(self) -> object:
        if self.evaluator is None:
            self.evaluator = (self.optima or self.stack.solver).model()
            if additions := self.stack.reader.model_additions():
                self.evaluator.assign_unconstrained(additions[::-1], self.formulas())  # in Z3's order
        return self.evaluator

    def value_if_any(self, term: int) -> object:
        """None for a quantified term that the model leaves open."""
        from farkas.solver.models.errors import NoValue

        try:
            return self.model().value(term)
        except NoValue:
            return None

    def value(self, term: int) -> object:
        value = self.value_if_any(term)
        if value is None:
            raise self.refusal("the model does not decide the value of a quantified term")
        return value

    def refusal(self, cause: str) -> ScriptError:
        self.evaluator = self.writer = None  # they know terms that go away with the command
        return ScriptError(cause)

    def check_model(self) -> None:
        violation = self.violation()
        if violation is not None:
            self.withdraw()
            raise ScriptError(f"a bug in farkas: the model violates {violation}")

    def violation(self) -> str | None:
        """The first assertion or assumption that the model makes false."""
        for noun, formulas in (("assertion", self.stack.assertions()), ("assumption", self.assumptions)):
            for position, formula in enumerate(formulas):
                if self.value_if_any(formula) not in (True, None):
                    return f"{noun} {position + 1}"
        return None

    def prepare_to_evaluate(self, terms: list[int]) -> None:
        """Those of the latest command."""
        for variable, k in self.stack.reader.elements():
            self.model().assign_element(variable, k)
        self.require_modest_products(terms)

    def require_modest_products(self, roots: list[int]) -> None:
        """Repeated squaring lets a short nonlinear term have a value that no memory holds."""
        terms = self.stack.reader.terms
        nonlinear = set()
        pending = list(roots)
        while pending:
            term = pending.pop()
            if terms.terms[term].flaws and terms.terms[term].kind < Kind.FORALL and term not in nonlinear:
                nonlinear.add(term)
                pending += terms.describe(term)[2]
        for term in sorted(nonlinear):  # arguments first
            kind, _, arguments = terms.describe(term)
            if kind in (Kind.MULTIPLY, Kind.DIVIDE):
                parts = [part for argument in arguments for part in self.value(argument).as_integer_ratio()]
                if sum([part.bit_length() for part in parts]) > LARGEST_PRODUCT_BITS:
                    raise self.refusal("the value of a nonlinear term is past the limit of 2^18 bits")

    def value_writer(self) -> object:
        if self.writer is None:
            from farkas.frontend.formats.values import ValueWriter

            self.writer = ValueWriter(self.stack.reader, self.model().interpretation(), self.has_z3_elements)
        return self.writer

    def value_text(self, term: int) -> str:
        value, sort = self.value(term), self.stack.reader.terms.terms[term].sort
        return self.value_writer().text(value, sort) if is_object(sort) else value_text(value, sort)

    def model_text(self) -> str:
        """A `div0` of the script's own makes way for that of division by zero, unless it may be in use."""
        terms, formulas = self.stack.reader.terms, self.formulas()
        by_zero = {}
        for kind, results in self.model().divisions_by_zero(formulas).items():
            name, sort_name = BY_ZERO_NAMES[OPERATOR_NAMES[kind]]
            sort = SORT_NAMES.index(sort_name)
            by_zero[name, sort, sort, sort] = definition_text(
                name, [sort_name, sort_name], sort_name, by_zero_text(results, sort)
            )
        has_functions = True in [terms.terms[formula].traits != 0 for formula in formulas]
        definitions = self.value_writer().universes() if has_functions else []
        by_terms = []
        for name, sorts, sort, meaning in self.stack.reader.declared_functions():
            if not sorts:
                sort_name = terms.signature.sort_names[sort]
                definitions.append(definition_text(name, [], sort_name, self.value_text(meaning)))
            elif meaning in self.model().interpretation().definitions:
                by_terms.append(meaning)
            elif has_functions or (name, *sorts, sort) not in by_zero:
                definitions.append(self.value_writer().definition(meaning))
        if has_functions:
            definitions += self.value_writer().term_definitions(by_terms)
            definitions += self.value_writer().selector_definitions()
        return listed_in_lines([*definitions, *by_zero.values()])

    def assignment_text(self) -> str:
        """A quantified formula that the model leaves open is true if it was asserted, or else left out."""
        asserted = set(self.formulas())
        pairs = []
        for name, formula in self.stack.reader.named_formulas():
            value = self.value_if_any(formula)
            if value is not None or formula in asserted:
                pairs.append(f"({quoted_symbol(name)} {value_text(value is None or value, Sort.BOOL)})")
        return listed(pairs)

    # ---- After unsat

    def proof_text(self) -> bytes:
        if self.proof is None:
            from farkas.frontend.formats import proofs

            self.limits.begin_solving()
            try:
                steps = self.stack.solver.proof()
                text = b"" if steps is None else proofs.commands(self.stack.reader, steps, self.limits.budget)
            except OutOfReach as error:
                raise ScriptError(str(error)) from None
            finally:
                stop = self.limits.end_solving()
            if not text:
                raise ScriptError(f"the proof was not finished: {REASONS[stop]}")
            self.proof = text
        return self.proof

    def check_proof(self) -> None:
        from farkas.frontend.check.main import check_proof

        try:
            flaw = check_proof(self.stack.reader, self.formulas(), self.proof_text())
            if flaw is not None:
                raise ScriptError(f"a bug in farkas: the proof is invalid: {flaw}")
        except ScriptError:
            self.withdraw()
            raise

    def certify(self, claims: list[list[int]], fresh_solver: "Callable[[], Any]") -> None:
        """Has each list of formulas refuted, given those of the check, and checks the proof."""
        for claim in claims:
            stack = AssertionStack(self.stack.reader, fresh_solver())
            for formula in self.formulas() + claim:
                stack.add(formula, None, None)
            try:
                Outcome(stack, self.limits, []).refute()
            except ScriptError:
                self.withdraw()
                raise

    def refute(self) -> None:
        self.limits.begin_solving()
        try:
            answer = self.stack.solver.check([])
        finally:
            stop = self.limits.end_solving()
        if answer == "sat":
            raise ScriptError("a bug in farkas: there is a model that it had ruled out")
        if answer == "unknown":
            raise ScriptError(f"the proof was not finished: {REASONS.get(stop, 'incomplete')}")
        self.check_proof()

    def core_members(self, candidates: list[tuple[str, int]], minimize: bool) -> list[str]:
        """The texts of the candidates whose terms are in the core; for equal terms, the first."""
        if self.core is None:
            self.limits.begin_solving()
            self.core = frozenset(self.stack.solver.core(minimize))
            self.limits.end_solving()
        members: dict[int, str] = {}
        for text, term in candidates:
            if term in self.core:
                members.setdefault(term, text)
        return list(members.values())

    def core_text(self, minimize: bool) -> str:
        names = [quoted_symbol(name) for name in self.core_members(self.stack.named, minimize)]
        return listed(names + self.unsat_assumptions(minimize) if self.cores_list_assumptions else names)

    def unsat_assumptions(self, minimize: bool) -> list[str]:
        return self.core_members(list(zip(self.assumption_texts, self.assumptions, strict=False)), minimize)
