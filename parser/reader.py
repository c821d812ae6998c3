"""Reads a script one command at a time. The package's face to the front end.

A command comes out as a tuple of its name and its arguments, with terms checked and built. Any declaration or
definition comes out as just "declared": it has taken effect already. Only a recursive one comes out as
"recursion", with the formulas that it asserts.
"""

import cython
from cython.cimports.farkas.parser.declarations import DeclarationActions
from cython.cimports.farkas.parser.driver import Driver, Item, produce
from cython.cimports.farkas.parser.lexer import Lexer, Token
from cython.cimports.farkas.parser.names import Names
from cython.cimports.farkas.parser.operators import Dialect
from cython.cimports.farkas.parser.reader import Mark
from cython.cimports.farkas.parser.sorts import SortActions
from cython.cimports.farkas.parser.symbols import Role, Symbols
from cython.cimports.farkas.parser.terms import TermActions
from cython.cimports.farkas.solver.terms.signature import is_numeric
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    NO_TERM,
    TRUE_TERM,
    Flaw,
    Sort,
    TermId,
    TermStore,
    Trait,
)

from farkas.parser import unsupported
from farkas.parser.errors import (
    Garbled,
    Refusal,
    RefusedDefinition,
    RefusedQuestion,
    ScriptError,
    counted,
    excerpt,
)
from farkas.parser.operators import FIXED, YIELDING
from farkas.parser.spelling import SORT_NAMES
from farkas.parser.tables import WORDS

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

LONGEST_COUNT = 18  # digits, for push and pop
GROUP = ":interpolation-group"
CUT_OFF = "the input ends inside the command that starts on line {}: it is cut off, or a ) is missing"


class Reader:
    def __init__(self, read: object) -> None:
        """`read()` returns the next bytes of the script, and none at its end."""
        self.terms = TermStore()
        self.names = Names()
        self.lexer = Lexer(read, self.names)
        self.driver = Driver(self.lexer)
        self.symbols = Symbols(self.names, self.terms)
        self.sort_actions = SortActions(self.driver, self.symbols)
        self.term_actions = TermActions(self.driver, self.symbols, self.sort_actions, self.terms)
        self.term_actions.operators.dialect = Dialect.Z3
        self.term_actions.heeds_losses = True
        declaration_actions = DeclarationActions(self.driver, self.symbols, self.term_actions)
        self.driver.connect(self, declaration_actions, self.term_actions, self.sort_actions)

        self.symbols.add_fallbacks()
        for row, operator in enumerate(YIELDING + FIXED):
            self.symbols.add(self.names.intern_text(operator[0]), Role.OPERATOR, row)
        self.symbols.yielding = self.symbols.fallbacks + len(YIELDING)
        self.symbols.add(self.names.intern_text("true"), Role.DEFINITION, TRUE_TERM)
        self.symbols.add(self.names.intern_text("false"), Role.DEFINITION, FALSE_TERM)
        for sort, name in enumerate(SORT_NAMES):
            self.symbols.add(self.names.intern_text(name), Role.SORT, sort)
        self.symbols.built_in = self.symbols.declarations.size()
        self.built_in = self.before_command = self.mark()
        self.damage: Any = None  # of the latest command, once damage.py has assessed it

    def read(self) -> tuple[object, ...] | None:
        """The next command, or None at the end. A faulty one is read in full before the error is raised."""
        self.symbols.unbind(0)
        if self.symbols.declarations.size() == self.before_command.declarations:
            self.names.truncate(self.before_command.names)  # they were all local
        self.before_command = self.mark()
        self.had_real_numerals = self.sort_actions.real_numerals
        self.earlier_damage, self.damage = self.damage, None
        self.term_actions.begin_command()
        self.term_actions.elements.clear()
        try:
            return self.driver.next_command()
        except ScriptError as error:
            self.recover(error)
            raise

    def recover(self, error: ScriptError) -> None:
        self.symbols.unbind(0)
        del self.term_actions.labels[self.before_command.labels :]
        # A refused command that was read in full keeps its names, so that their uses are refused too.
        if self.lexer.depth > 0 or not isinstance(error, Refusal):
            self.undo_command()
        # A last token that looks wrong was probably cut in two, unless it is a quote that never ends.
        is_last_token = self.lexer.exhausted and self.lexer.end == self.lexer.size
        is_symptom = is_last_token and self.lexer.text[self.lexer.start] not in b'|"'
        if not self.lexer.skip_command():
            self.is_cut_off = True
            cut_off = CUT_OFF.format(self.lexer.place(self.driver.command_start).line)
            error.cause = cut_off if is_symptom else f"{error.cause}; {cut_off}"

    def distrust_name(self) -> None:
        """If the command just assessed was to declare a name, its uses fail until it is declared anew."""
        if self.damage is not None and self.damage.name is not None:
            self.symbols.lose(self.names.intern_text(self.damage.name))

    def explain(self, error: ScriptError) -> str:
        """The message for an error in the latest command."""
        place = self.lexer.place(self.driver.command_start if error.offset is None else error.offset)
        return f"line {place.line} column {place.column}: {error.cause}"

    # ---- Scopes

    def mark(self) -> Mark:
        signature = self.terms.signature
        return Mark(
            self.names.entries.size(),
            self.symbols.declarations.size(),
            self.terms.terms.size(),
            signature.sorts.size(),
            signature.functions.size(),
            len(self.term_actions.labels),
        )

    def restore(self, mark: Mark) -> None:
        """Forgets the declarations, terms, sorts, functions and labels that came after the mark."""
        self.symbols.truncate(mark.declarations)
        self.names.truncate(mark.names)
        self.terms.truncate(mark.terms)
        self.terms.signature.truncate(mark.sorts, mark.functions)
        self.term_actions.macros.truncate(mark.terms)
        del self.term_actions.labels[mark.labels :]
        if self.symbols.stand_ins is not None:
            self.symbols.stand_ins.truncate(mark.terms, mark.functions)

    def objectives(self) -> "Any":
        if self.term_actions.objectives is None:
            from farkas.parser.objectives import Objectives

            self.term_actions.objectives = Objectives(self.driver, self.term_actions.operators, read_constant)
        return self.term_actions.objectives

    def drop_objectives(self, depth: int) -> None:
        """Those from this depth on. They go with their scope even if declarations do not."""
        if self.term_actions.objectives is not None:
            self.term_actions.objectives.keep_below(depth)

    def undo_command(self) -> None:
        self.restore(self.before_command)
        self.sort_actions.real_numerals = self.had_real_numerals

    def use_real_numerals(self, wanted: bool) -> None:
        self.sort_actions.real_numerals = wanted

    # ---- Questions from the front end

    def argument_text(self, position: cython.int) -> str:
        """An argument of the latest command as it was written, on one line."""
        item = self.driver.items[1 + position]
        return self.lexer.one_line(item.start, item.end)

    def declared_functions(self) -> list[tuple[str, list[int], int, int]]:
        """Those that a model defines: the name, argument sorts, sort, and function or variable of each."""
        functions, holds_stand_in = [], self.terms.signature.holds_stand_in
        for entry in self.symbols.declarations:
            if entry.role in (Role.CONSTANT, Role.FUNCTION) and not entry.is_recursive:
                sorts = [
                    self.symbols.signatures[entry.first_sort + position] for position in range(entry.arity)
                ]
                if self.symbols.stand_ins is None or not any(map(holds_stand_in, [*sorts, entry.sort])):
                    functions.append((self.names.text(entry.name), sorts, entry.sort, entry.value))
        return functions

    def elements(self) -> list[tuple[int, int]]:
        """The abstract values in the latest command: the variable for each, and the number in its name."""
        elements = self.term_actions.elements.items()
        return [(variable, int(name.rpartition("_")[2])) for (name, _), variable in elements]

    def model_additions(self) -> list[tuple[int, int]]:
        """Each variable that `model-add` has given a term, with that term."""
        additions = []
        for entry in self.symbols.declarations:
            if entry.role == Role.ADDITION:
                variable = self.symbols.constant(entry.name, self.terms.terms[entry.value].sort)
                additions.append((variable, entry.value))
        return additions

    def named_formulas(self) -> list[tuple[str, int]]:
        formulas = []
        for entry in self.symbols.declarations:
            if entry.role == Role.LABEL and entry.value >= 0:
                term = self.terms.terms[entry.value]
                if term.sort == Sort.BOOL and not (
                    term.flaws & ~Flaw.NONLINEAR or term.traits & Trait.STAND_INS
                ):
                    formulas.append((self.names.text(entry.name), entry.value))
        return formulas

    def labels(self) -> list[tuple[str, int, bool]]:
        """The name and closed formula of each `:lblpos` and `:lblneg`, and whether it is the former."""
        labels = self.term_actions.labels
        return [(name, term, keyword == ":lblpos") for name, term, keyword in labels if keyword != GROUP]

    def groups_of(self, formula: int) -> list[str]:
        """The interpolation groups that the latest command has put it in."""
        labels = self.term_actions.labels[self.before_command.labels :]
        return [name for name, term, keyword in labels if term == formula and keyword == GROUP]

    # ---- The grammar's actions for the commands that the front end carries out

    def assertion(self) -> tuple[object, ...]:
        """With the name that the whole formula was given last, which is the outermost, or None."""
        item = self.driver.items[1]
        if item.value >= 0:
            self.term_actions.operators.converted(item, Sort.BOOL)
        self.require_supported(item, Refusal)
        for index in reversed(range(self.before_command.declarations, self.symbols.declarations.size())):
            if self.symbols.declarations[index].value == item.value:
                return "assert", item.value, self.names.text(self.symbols.declarations[index].name)
        return "assert", item.value, None

    def define_recursion(self) -> tuple[str, list[int]]:
        """Unlike other definitions this one asserts something: `f = f + 1` has no model."""
        functions, axioms = self.driver.items[1].value, []
        if self.driver.count - 2 != functions:
            raise ScriptError(f"expected a body for each of {counted(functions, 'function')}")
        for item in self.driver.items[2 : self.driver.count]:
            self.require_supported(item, RefusedDefinition)
            axioms.append(item.value)
        return "recursion", axioms

    def command_with_assumptions(self) -> tuple[str, list[int]]:
        assumptions = []
        for item in self.driver.items[1 : self.driver.count]:
            self.require_supported(item, RefusedQuestion)
            if self.term_actions.operators.dialect == Dialect.LENIENT:  # format 1 did not count such a check
                self.require_value(item)
                if self.terms.terms[item.value].flaws:
                    raise self.refusal(item, unsupported.NONLINEAR, RefusedQuestion)
            assumptions.append(self.term_actions.operators.converted(item, Sort.BOOL))
        return self.command_name(), assumptions

    def command_with_terms(self) -> tuple[str, list[int]]:
        return self.command_name(), self.terms_with_values()

    def command_with_term(self) -> tuple[str, int]:
        """The attributes after it tune Z3, and mean nothing here."""
        self.require_supported(self.driver.items[1], RefusedQuestion)
        if self.command_name() == "eval":
            self.require_value(self.driver.items[1])
        return self.command_name(), self.driver.items[1].value

    def command_with_count(self) -> tuple[str, int]:
        if self.driver.count == 1:
            return self.command_name(), 1
        item = self.driver.items[1]
        if item.end - item.start > LONGEST_COUNT:
            raise ScriptError(f"the number of scopes is past the limit of {LONGEST_COUNT} digits", item.start)
        return self.command_name(), int(self.lexer.spelling(item.start, item.end))

    def command_with_tokens(self) -> tuple[str, ...]:
        items, count = self.driver.items, self.driver.count
        return tuple([self.lexer.spelling(item.start, item.end) for item in items[:count]])

    def set_option(self) -> tuple[str, str, str]:
        keyword = self.driver.items[1]
        return "set-option", self.argument_text(0), self.lexer.one_line(keyword.end, self.driver.end - 1)

    def option(self) -> None:
        """Leaves one item for all of its text, which holds the length of the keyword."""
        first = self.driver.items[0]
        produce(self.driver, first.end - first.start)

    def objective(self) -> tuple[object, ...]:
        return self.objectives().objective(self.supported_terms(Refusal))

    def soft_assertion(self) -> tuple[object, ...]:
        self.supported_terms(Refusal)
        return self.objectives().soft_assertion()

    def model_choice(self) -> tuple[object, ...]:
        return self.objectives().model_choice(self.terms_with_values())

    def enumeration(self) -> tuple[object, ...]:
        return self.objectives().enumeration(self.terms_with_values())

    def interpolation(self) -> tuple[object, ...]:
        from farkas.parser.interpolation import Request

        return Request(self.driver).command(self.command_name())

    def lone_formula(self) -> int:
        self.require_supported(self.driver.items[1], RefusedQuestion)
        return self.term_actions.operators.converted(self.driver.items[1], Sort.BOOL)

    def set_info(self) -> tuple[str]:
        """What a script says about itself never gets further than this."""
        return ("set-info",)

    def unknown_command(self) -> None:
        from farkas.parser.diagnosis import unknown_command

        item = self.driver.items[0]
        raise Garbled(unknown_command(self.lexer.spelling(item.start, item.end)), item.start)

    def command_name(self) -> str:
        return WORDS[self.driver.items[0].value]

    def supported_terms(self, error: type[ScriptError]) -> list[int]:
        """The command's arguments before any options."""
        terms = []
        for item in self.driver.items[1 : self.driver.count]:
            if item.token != Token.KEYWORD:
                self.require_supported(item, error)
                terms.append(item.value)
        return terms

    def terms_with_values(self) -> list[int]:
        terms = self.supported_terms(RefusedQuestion)
        for item in self.driver.items[1 : 1 + len(terms)]:
            self.require_value(item)
        return terms

    def require_supported(self, item: Item, error: type[ScriptError]) -> None:
        feature = item.value
        if item.value >= 0:
            if not self.terms.terms[item.value].flaws & Flaw.OVERSIZED:
                return
            feature = unsupported.LARGE_CONSTANT
            item = self.term_actions.first_flawed
        raise self.refusal(item, feature, error)

    def require_value(self, item: Item) -> None:
        if self.terms.terms[item.value].traits & Trait.STAND_INS:
            raise self.refusal(item, unsupported.STAND_IN_VALUES, RefusedQuestion)

    def refusal(self, item: Item, feature: cython.int, error: type[ScriptError]) -> ScriptError:
        culprit = excerpt(self.lexer.one_line(item.start, item.end))
        return error(f"{unsupported.CAUSES[feature]}: {culprit}", item.start)


def read_constant(text: str) -> object:
    """The number that a term without names stands for, or None."""
    chunks = iter([f"(simplify {text})".encode("utf-8", "surrogateescape")])
    reader = Reader(lambda: next(chunks, b""))
    try:
        command: Any = reader.read()
    except ScriptError:
        return None
    term: TermId = command[1]
    constant = reader.terms.terms[term].constant
    if constant == NO_TERM or not is_numeric(reader.terms.terms[term].sort):
        return None
    return reader.terms.number_value(constant)
