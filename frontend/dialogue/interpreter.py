"""Carries out a script's commands.

A handler returns its reply, or None for `success`. To fail it raises ScriptError, before it changes anything.
"""

from cython.cimports.farkas.frontend.dialogue.assertions import AssertionStack
from cython.cimports.farkas.frontend.dialogue.outcome import Outcome
from cython.cimports.farkas.frontend.process.limits import Limits, now
from cython.cimports.farkas.frontend.process.output import Output
from cython.cimports.farkas.parser.reader import Reader
from cython.cimports.farkas.solver.numbers.heap import collect_garbage

from farkas.frontend import VERSION
from farkas.frontend.formats.printing import attributes, listed, listed_in_lines
from farkas.frontend.options import dialects
from farkas.frontend.options.table import HIDDEN, OPTIONS, PROVING, RUN, STARTING, OptionError, Options, Value
from farkas.frontend.process.limits import REASONS, peak_megabytes
from farkas.parser import logics
from farkas.parser.errors import Aftermath, Refusal, RefusedQuestion, ScriptError
from farkas.parser.spelling import unquoted
from farkas.solver.settings import OutOfReach

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

    from farkas.frontend.dialogue.doubt import Doubt
    from farkas.frontend.dialogue.tactics import Tactics
    from farkas.parser.strict import Strictness

UNSUPPORTED = "unsupported"
NO_MODEL = "model is not available: "  # Z3's words, without which JKind gives up
PROOF_FORMAT = "; farkas proof, format 2\n"
INFO = {
    ":name": '"farkas"',
    ":version": f'"{VERSION}"',
    ":authors": '"the farkas developers"',
    ":error-behavior": "continued-execution",
}


class Interpreter:
    def __init__(
        self,
        reader: Reader,
        output: Output,
        limits: Limits,
        new_solver: "Callable[..., object]",
        chosen: dict[str, Value],
        is_terminal: bool = False,
    ) -> None:
        """`new_solver` takes the arguments of `Solver`, or with more jobs than one, of `ParallelSolver`."""
        self.reader = reader
        self.output = output
        self.limits = limits
        self.new_solver = new_solver
        self.chosen = chosen
        self.is_terminal = is_terminal
        self.doubt: Doubt | None = None
        self.strictness: Strictness | None = None
        if chosen.get("strict"):
            from farkas.parser import strict

            self.strictness = strict.Strictness(reader)
        changes: dict[str, Callable[..., str | None]] = {
            "assert": self.add_assertion,
            "declared": self.declared,
            "exit": self.exit,
            "pop": self.pop,
            "push": self.push,
            "recursion": self.define_recursively,
            "reset": self.reset,
            "reset-assertions": self.reset_assertions,
            "set-info": self.ignore,
            "set-logic": self.set_logic,
            "set-option": self.set_option,
        }
        questions: dict[str, Callable[..., str | None]] = {
            "apply": self.apply,
            "check-sat": self.check_sat,
            "check-sat-assuming": self.check_sat_assuming,
            "check-sat-using": self.check_sat_using,
            "display": self.display,
            "echo": self.echo,
            "eval": self.evaluate,
            "get-assertions": self.get_assertions,
            "get-assignment": self.get_assignment,
            "get-info": self.get_info,
            "get-interpolants": self.decline,
            "get-model": self.get_model,
            "get-option": self.get_option,
            "get-proof": self.get_proof,
            "get-qe": self.get_qe,
            "get-qe-disjunct": self.get_qe_disjunct,
            "get-unsat-assumptions": self.get_unsat_assumptions,
            "get-unsat-core": self.get_unsat_core,
            "get-value": self.get_value,
            "labels": self.labels,
            "simplify": self.simplify,
        }
        if chosen.get("parse-only"):
            questions = dict.fromkeys(questions, self.ignore)
        self.handlers = changes | questions
        self.start()

    @staticmethod
    def version_line() -> str:
        return f"farkas {VERSION}"

    def run(self) -> None:
        if self.values["core"]:
            raise OptionError("--core is for DIMACS input; a script has get-unsat-core")
        if self.values["proof"]:
            self.output.write_file(str(self.values["proof"]), "wb", PROOF_FORMAT.encode())
        while not self.has_exited:
            collect_garbage()
            try:
                before = now()
                command = self.reader.read()
                self.reading_seconds += now() - before
                if command is None:
                    break
                reply = self.handlers[command[0]](*command[1:])
            except ScriptError as error:
                self.fail(error)
                continue
            if reply is not None:
                self.output.reply(reply)
            elif self.values["print-success"]:
                self.output.reply("success")
        if self.values["stats"]:
            self.output.reply(self.get_info(":all-statistics"))

    def fail(self, error: ScriptError) -> None:
        """Whoever is sure to see the error can mend the script. Anyone else may read only the verdicts."""
        if not isinstance(error, Aftermath):
            self.output.error(self.reader.explain(error))
        is_heard = self.is_terminal or self.values["print-success"] or self.values["forgive-errors"]
        from farkas.parser.damage import assess

        damage = assess(self.reader, error)
        self.checks += damage.checks
        if isinstance(error, Refusal):
            self.is_starting, self.outcome = False, None
        elif damage.checks and isinstance(error, RefusedQuestion):
            self.outcome = None
        if isinstance(error, Refusal) or not is_heard:
            from farkas.frontend.dialogue import doubt

            self.doubt = self.doubt or doubt.Doubt()
            self.doubt.add(damage, self.stack.depth, self.has_lasting_declarations())
        if is_heard:
            return
        self.reader.distrust_name()
        for _ in range(0 if self.values["parse-only"] else damage.checks):
            self.output.reply(self.abstain())

    def has_lasting_declarations(self) -> bool:
        """Whether they outlast `reset-assertions`."""
        return bool(self.values["global-declarations"])

    # ---- Starting and ending

    def start(self) -> None:
        self.options = Options(self.chosen)
        self.values = self.options.values
        for name, value in self.values.items():
            self.obey(name, value)
        self.start_script()

    def start_script(self) -> None:
        self.reader.use_real_numerals(False)
        self.reader.restore(self.reader.built_in)
        self.start_stack([])
        self.is_starting = True
        self.doubt = None
        if self.strictness is not None:
            self.strictness.logic = ""

    def start_stack(self, definitions: list[int]) -> None:
        self.outcome = None
        self.stack: AssertionStack = AssertionStack(self.reader, self.fresh_solver())
        self.stack.define(definitions)

    def fresh_solver(self) -> object:
        team = () if self.values["jobs"] == 1 else (self.options.team(),)
        return self.new_solver(self.reader.terms, self.options.settings, self.limits.budget, *team)

    def reset(self) -> str | None:
        """A client that hears `success` waits for it here too, although the option is reset."""
        reply = "success" if self.values["print-success"] else None
        self.start()
        return reply

    def reset_assertions(self) -> None:
        if self.values["global-declarations"]:
            self.start_stack(self.stack.definitions)
        else:
            self.reader.restore(self.reader.built_in)
            self.start_stack([])
        if self.doubt is not None:
            self.doubt.follow_reset_assertions()

    def set_logic(self, symbol: str) -> str | None:
        if not self.is_starting:
            raise ScriptError("set-logic comes once, before any declaration or assertion")
        if not logics.is_logic(unquoted(symbol)):
            return UNSUPPORTED
        self.reader.use_real_numerals(logics.has_only_reals(unquoted(symbol)))
        self.is_starting = False
        if self.strictness is not None:
            self.strictness.logic = unquoted(symbol)
        return None

    def exit(self) -> None:
        self.has_exited = True

    def ignore(self, *arguments: object) -> None:
        pass

    def decline(self, *arguments: object) -> str:
        return UNSUPPORTED

    def echo(self, string: str) -> str:
        return string

    def display(self, term: int) -> str:
        from farkas.frontend.formats.notation import term_text

        return term_text(self.reader, term)

    def simplify(self, term: int) -> str:
        from farkas.solver.terms.simplifier import Simplifier

        return self.display(Simplifier(self.reader.terms).simplified(term))

    # ---- Options and information

    def set_option(self, keyword: str, text: str) -> str | None:
        name = dialects.our_name(keyword[1:], text)
        if name not in OPTIONS or OPTIONS[name] in RUN + HIDDEN:
            return None if dialects.may_ignore(name, text) else UNSUPPORTED
        try:
            value = OPTIONS[name].parse(text)
            before = self.values[name]
            if self.strictness is not None and name in STARTING and not self.is_starting:
                raise OptionError(f"the standard wants {name} set before set-logic")
            if value != before:
                self.require_changeable(name)
                self.obey(name, value)
            self.options.set(name, value)
            if name in PROVING and value != before:
                self.outcome = None  # it was not recorded that way
        except OptionError as error:
            raise ScriptError(str(error)) from None
        return None

    def require_changeable(self, name: str) -> None:
        """The standard wants these set before the logic. We insist only where it is too late indeed."""
        if name in ("produce-assertions", "produce-unsat-cores") and not self.stack.formulas.empty():
            raise OptionError(f"{name} cannot change while there are assertions")
        if name == "global-declarations" and self.stack.depth:
            raise OptionError(f"{name} cannot change inside a scope")

    def obey(self, name: str, value: Value) -> None:
        if name == "regular-output-channel":
            self.output.redirect_regular(value)
        elif name == "diagnostic-output-channel":
            self.output.redirect_diagnostic(value)
        elif name == "check-time-limit":
            self.limits.check_milliseconds = value
        elif name == "reproducible-resource-limit":
            self.limits.check_resources = value

    def get_option(self, keyword: str) -> str:
        name = dialects.our_name(keyword[1:])
        if name in OPTIONS:
            return OPTIONS[name].show(self.values[name])
        return "false" if name in dialects.MISSING else UNSUPPORTED

    def get_info(self, keyword: str) -> str:
        if keyword == ":all-statistics":
            return "(" + "\n ".join(attributes(self.statistics())) + ")"
        if keyword == ":assertion-stack-levels":
            return f"({keyword} {self.stack.depth})"
        if keyword == ":reason-unknown":  # Why3 asks after any answer
            return listed([keyword, (self.outcome is not None and self.outcome.reason) or '""'])
        return f"({keyword} {INFO[keyword]})" if keyword in INFO else UNSUPPORTED

    def statistics(self) -> dict[str, int | float]:
        return {
            **self.stack.solver.statistics(),
            "reading-seconds": self.reading_seconds,
            "total-seconds": now() - self.limits.start,
            "peak-megabytes": peak_megabytes(),
        }

    # ---- The assertion stack

    def declared(self) -> None:
        """The model stays at hand, as in Z3: a new name cannot spoil it."""
        self.is_starting = False
        if self.strictness is not None:
            self.outcome = None

    def add_assertion(self, formula: int, name: str | None) -> None:
        text = self.reader.argument_text(0) if self.values["produce-assertions"] else None
        self.stack.add(formula, name if self.values["produce-unsat-cores"] else None, text)
        self.is_starting, self.outcome = False, None

    def define_recursively(self, formulas: list[int]) -> None:
        self.stack.define(formulas)
        self.is_starting, self.outcome = False, None

    def push(self, levels: int) -> None:
        self.stack.push(levels)
        self.is_starting, self.outcome = False, None

    def pop(self, levels: int) -> None:
        self.stack.pop(levels, self.values["global-declarations"])
        self.is_starting, self.outcome = False, None
        if self.doubt is not None:
            self.doubt.follow_pop(self.stack.depth)

    def get_assertions(self) -> str:
        if not self.values["produce-assertions"]:
            raise ScriptError("get-assertions needs (set-option :produce-assertions true)")
        return listed_in_lines(self.stack.texts)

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
            outcome.answer = solver.check(outcome.assumptions)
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

    def abstain(self) -> str:
        """Answers a check without solving."""
        self.outcome = Outcome(self.stack, self.limits, [])
        self.outcome.withdraw()
        return self.outcome.answer

    def back_up(self, outcome: Outcome) -> None:
        """Checks the answer, and files its proof, as far as the options ask."""
        if outcome.answer == "sat" and (self.values["check-model"] or self.values["certify"]):
            outcome.check_model()
        if outcome.answer == "unsat" and self.values["certify"]:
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
        if self.outcome.answer != answer:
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
