"""Carries out a script's commands: here the checks and the questions, and in `Session` the rest."""

from cython.cimports.farkas.frontend.dialogue.outcome import Outcome
from cython.cimports.farkas.frontend.dialogue.session import Session

from farkas.frontend.dialogue.session import PROOF_FORMAT
from farkas.frontend.formats.printing import attributes, listed
from farkas.frontend.options.table import OPTIONS, OptionError
from farkas.frontend.process.limits import REASONS
from farkas.parser.errors import ScriptError
from farkas.solver.settings import OutOfReach

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from farkas.frontend.dialogue.tactics import Tactics

NO_MODEL = "model is not available: "  # Z3's words, without which JKind gives up


class Interpreter(Session):
    def questions(self) -> "dict[str, Callable[..., str | None]]":
        return Session.questions(self) | {
            "apply": self.apply,
            "check-allsat": self.check_allsat,
            "check-sat": self.check_sat,
            "check-sat-assuming": self.check_sat_assuming,
            "check-sat-using": self.check_sat_using,
            "display": self.display,
            "echo": self.echo,
            "eval": self.evaluate,
            "get-assignment": self.get_assignment,
            "get-interpolant-between": self.get_interpolant_between,
            "get-interpolant-for-goal": self.get_interpolant_for_goal,
            "get-interpolant-of-groups": self.get_interpolant_of_groups,
            "get-interpolants": self.get_interpolants,
            "get-model": self.get_model,
            "get-objectives": self.get_objectives,
            "get-proof": self.get_proof,
            "get-qe": self.get_qe,
            "get-qe-disjunct": self.get_qe_disjunct,
            "get-unsat-assumptions": self.get_unsat_assumptions,
            "get-unsat-core": self.get_unsat_core,
            "get-value": self.get_value,
            "in-objective-model": self.ask_in_objective_model,
            "labels": self.labels,
            "load-objective-model": self.load_objective_model,
            "simplify": self.simplify,
        }

    def echo(self, string: str) -> str:
        return string

    def display(self, term: int) -> str:
        from farkas.frontend.formats.notation import term_text

        return term_text(self.reader, term)

    def simplify(self, term: int) -> str:
        from farkas.solver.terms.simplifier import Simplifier

        return self.display(Simplifier(self.reader.terms).simplified(term))

    # ---- Checking

    def check_sat(self, assumptions: list[int]) -> str:
        """Assumptions are Z3's extension here, so its kind of core goes with them."""
        return self.check(assumptions, True)

    def check_sat_assuming(self, assumptions: list[int]) -> str:
        return self.check(assumptions, bool(self.values["assumptions-in-cores"]))

    def check_sat_using(self, *tactic: str) -> str:
        """Of Z3's tactics, only an outermost `(try-for ... ms)` means anything to us."""
        usual = self.limits.check_milliseconds
        if tactic[:1] == ("try-for",):
            try:
                milliseconds = max(OPTIONS["check-time-limit"].parse(tactic[-1]), 1)
            except OptionError:
                raise ScriptError("try-for takes a tactic and a number of milliseconds") from None
            self.limits.check_milliseconds = min(milliseconds, usual or milliseconds)
        try:
            return self.check([], False)
        finally:
            self.limits.check_milliseconds = usual

    def check(self, assumptions: list[int], cores_list_assumptions: bool) -> str:
        self.is_starting, self.outcome = False, None
        if self.doubt is not None and self.doubt.covers("unsat"):
            self.checks += 1
            return self.abstain()
        outcome = Outcome(self.stack, self.limits, assumptions)
        if objectives := self.stack.objectives():
            from farkas.frontend.dialogue.optima import Optima

            outcome.optima = Optima(objectives)
        self.solve(outcome)
        self.checks += 1  # or else `fail` counts it
        outcome.number = self.checks
        self.outcome = outcome
        if self.doubt is not None and self.doubt.covers(outcome.answer):
            outcome.withdraw()
        if outcome.answer == "unsat" and assumptions:
            outcome.assumption_texts = [self.reader.argument_text(index) for index in range(len(assumptions))]
            outcome.cores_list_assumptions = cores_list_assumptions
        try:
            self.back_up(outcome)
        except ScriptError as error:
            self.output.error(self.reader.explain(error))
        if self.values["verbosity"]:
            self.output.comment(listed(attributes(self.statistics())))
        if outcome.answer == "sat" and self.values["print-model"]:
            return f"sat\n{outcome.model_text()}"
        return outcome.answer

    def solve(self, outcome: Outcome) -> None:
        solver = self.stack.solver
        if is_verbose := self.values["verbose"]:
            from farkas.frontend.process.progress import Progress

            progress = Progress(self.limits, solver.counters)
        self.limits.begin_solving()
        try:
            if outcome.optima is None:
                outcome.answer = solver.check(outcome.assumptions)
            else:
                priority = self.values["objective-priority"]
                outcome.answer = outcome.optima.find(outcome, priority, self.output if is_verbose else None)
        except OutOfReach as error:
            raise ScriptError(str(error)) from None
        finally:
            stop = self.limits.end_solving()
            if is_verbose:
                progress.conclude(outcome.answer)
        outcome.has_model = outcome.answer == "sat"
        if outcome.answer == "unknown":
            outcome.reason = REASONS.get(stop, "incomplete")
            outcome.has_model = not stop and solver.is_incomplete
        if outcome.optima is not None:
            outcome.has_model = outcome.optima.has_model()

    def back_up(self, outcome: Outcome) -> None:
        """Checks the answer, and files its proof, as far as the options ask."""
        optima, is_certified = outcome.optima, self.values["certify"]
        if outcome.answer == "sat" and (self.values["check-model"] or is_certified):
            outcome.check_model() if optima is None else optima.check_models(outcome)
        if optima is not None and (outcome.answer == "sat" or optima.ends_front()):
            if is_certified and outcome.answer != "unknown":
                outcome.certify(optima.optimizer.claims(), self.fresh_solver)
            return
        if outcome.answer == "unsat" and is_certified:
            outcome.check_proof()
        if outcome.answer == "unsat" and self.values["proof"]:
            self.output.write_file(
                str(self.values["proof"]), "ab", b"; check %d\n" % self.checks, outcome.proof_text()
            )

    # ---- After a check

    def outcome_for(self, command: str, answer: str, option: str) -> Outcome:
        if not (self.options.settings.produce_proofs if option == "produce-proofs" else self.values[option]):
            raise ScriptError(f"{command} needs (set-option :{option} true)")
        needs = f"{NO_MODEL if answer == 'sat' else ''}{command} needs"
        if self.outcome is None:
            raise ScriptError(f"{needs} a check-sat after the last assert, push or pop")
        has_best_model = answer == "sat" and self.outcome.optima is not None and self.outcome.has_model
        if self.outcome.answer != answer and not has_best_model:
            raise ScriptError(f"{needs} the answer {answer}, and the last one was {self.outcome.answer}")
        return self.outcome

    def get_model(self) -> str:
        return self.outcome_for("get-model", "sat", "produce-models").model_text()

    def get_value(self, terms: list[int]) -> str:
        outcome = self.outcome_for("get-value", "sat", "produce-models")
        outcome.prepare_to_evaluate(terms)
        pairs = [
            f"({self.reader.argument_text(index)} {outcome.value_text(term)})"
            for index, term in enumerate(terms)
        ]
        return listed(pairs)

    def evaluate(self, term: int) -> str:
        outcome = self.outcome_for("eval", "sat", "produce-models")
        outcome.prepare_to_evaluate([term])
        return outcome.value_text(term)

    def get_assignment(self) -> str:
        return self.outcome_for("get-assignment", "sat", "produce-assignments").assignment_text()

    def labels(self) -> str:
        from farkas.frontend.dialogue.labels import Justification

        if self.outcome is None or self.outcome.answer == "unsat":
            raise ScriptError("labels needs the answer sat or unknown after the last assert, push or pop")
        names = Justification(self.outcome, self.fresh_solver).labels() if self.outcome.has_model else []
        return listed(["labels", *names])

    def get_unsat_core(self) -> str:
        outcome = self.outcome_for("get-unsat-core", "unsat", "produce-unsat-cores")
        return outcome.core_text(self.values["minimize-cores"])

    def get_unsat_assumptions(self) -> str:
        outcome = self.outcome_for("get-unsat-assumptions", "unsat", "produce-unsat-assumptions")
        return listed(outcome.unsat_assumptions(self.values["minimize-cores"]))

    def get_proof(self) -> str:
        outcome = self.outcome_for("get-proof", "unsat", "produce-proofs")
        commands = outcome.proof_text().decode("utf-8", "surrogateescape")
        return f"(\n{PROOF_FORMAT}; check {outcome.number}\n{commands})"

    # ---- Optima, and all solutions

    def get_objectives(self) -> str:
        if self.outcome is not None and self.outcome.optima is not None:
            return self.outcome.optima.text()
        if self.stack.objectives():
            raise ScriptError(
                "get-objectives needs a check-sat after the last objective, assert, push or pop"
            )
        return "(objectives\n)"

    def optima_for(self, command: str) -> "Any":
        optima = self.outcome_for(command, "sat", "produce-models").optima
        if optima is None:
            raise ScriptError("the last check had no objectives")
        return optima

    def load_objective_model(self, index: int) -> None:
        self.optima_for("load-objective-model").choose(self.outcome, index)

    def ask_in_objective_model(self, index: int, command: str, *arguments: object) -> str:
        optima = self.optima_for(command)
        usual = optima.chosen
        optima.choose(self.outcome, index)
        try:
            return self.handlers[command](*arguments)
        finally:
            optima.choose(self.outcome, usual)

    def check_allsat(self, terms: list[int], limit: int | None, is_counting: bool) -> str:
        from farkas.frontend.dialogue.enumeration import Enumeration

        self.is_starting = False
        return Enumeration(terms, limit, is_counting).run(self)

    # ---- Interpolants

    def interpolants(self) -> "Any":
        if self.interpolation is None:
            from farkas.frontend.dialogue.interpolants import Interpolants

            self.interpolation = Interpolants(self)
        return self.interpolation

    def get_interpolants(self, parts: "list[Any]", parents: list[int]) -> str:
        outcome = self.outcome_for("get-interpolants", "unsat", "produce-interpolants")
        return self.interpolants().of_tree(outcome, parts, parents)

    def get_interpolant_of_groups(self, groups: "list[Any]") -> str:
        outcome = self.outcome_for("get-interpolant", "unsat", "produce-interpolants")
        return self.interpolants().of_groups(outcome, groups)

    def get_interpolant_between(self, first: int, second: int) -> str:
        return self.interpolants().between(first, second)

    def get_interpolant_for_goal(self, name: str, goal: int) -> str:
        return self.interpolants().for_goal(name, goal)

    # ---- Eliminating quantifiers

    def tactics(self, answer: str) -> "Tactics":
        """Their results need as much trust in the script as this answer would."""
        from farkas.frontend.dialogue.tactics import Tactics

        if self.doubt is not None and self.doubt.covers(answer):
            raise ScriptError("a command that failed earlier may have changed the result")
        return Tactics(self.stack, self.limits, self.fresh_solver)

    def apply(self, *tokens: str) -> str:
        return self.tactics("sat").goals_text()

    def get_qe(self, formula: int) -> str:
        return self.display(self.tactics("unsat").quantifier_free(formula))

    def get_qe_disjunct(self, formula: int) -> str:
        return self.display(self.tactics("unsat").next_disjunct(formula))
