"""The loop over a script's commands, and those that change its state: options, declarations, assertions.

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
from farkas.frontend.process.limits import peak_megabytes
from farkas.parser import logics
from farkas.parser.errors import Aftermath, Refusal, RefusedQuestion, ScriptError
from farkas.parser.spelling import unquoted

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

    from farkas.frontend.dialogue.doubt import Doubt
    from farkas.parser.strict import Strictness

UNSUPPORTED = "unsupported"
PROOF_FORMAT = "; farkas proof, format 3\n"
INFO = {
    ":name": '"farkas"',
    ":version": f'"{VERSION}"',
    ":authors": '"the farkas developers"',
    ":error-behavior": "continued-execution",
}


class Session:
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
            "objective": self.add_objective,
            "pop": self.pop,
            "push": self.push,
            "recursion": self.define_recursively,
            "reset": self.reset,
            "reset-assertions": self.reset_assertions,
            "set-info": self.ignore,
            "set-logic": self.set_logic,
            "set-option": self.set_option,
        }
        questions = self.questions()
        if chosen.get("parse-only"):
            questions = dict.fromkeys(questions, self.ignore)
        self.handlers = changes | questions
        self.start()

    def questions(self) -> "dict[str, Callable[..., str | None]]":
        """The handlers of the commands that change nothing."""
        return {
            "get-assertions": self.get_assertions,
            "get-info": self.get_info,
            "get-option": self.get_option,
        }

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

    def abstain(self) -> str:
        """Answers a check without solving."""
        self.outcome = Outcome(self.stack, self.limits, [])
        self.outcome.withdraw()
        return self.outcome.answer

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
        self.reader.drop_objectives(0)
        self.stack: AssertionStack = AssertionStack(self.reader, self.fresh_solver())
        self.stack.define(definitions)

    def fresh_solver(self) -> object:
        team = () if self.values["jobs"] == 1 or self.values["cluster"] else (self.options.team(),)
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

    # ---- Options and information

    def set_option(self, keyword: str, text: str) -> str | None:
        name = dialects.our_name(keyword[1:], text)
        if name not in OPTIONS or OPTIONS[name] in RUN + HIDDEN:
            return None if dialects.may_ignore(name, text) else UNSUPPORTED
        try:
            value = OPTIONS[name].parse(dialects.our_value(name, text))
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
        if self.reader.term_actions.labels:
            position = self.stack.formulas.size()
            self.stack.groups += [(group, position) for group in self.reader.groups_of(formula)]
        self.stack.add(formula, name if self.values["produce-unsat-cores"] else None, text)
        self.is_starting, self.outcome = False, None

    def add_objective(self, entry: object) -> None:
        self.reader.objectives().add(entry, self.stack.depth)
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
