"""Reads one proof or model in the symbols and terms of a script, and hands it to the checker.

Each step is checked as soon as it is read, so a premise can only be an earlier command. Numerals are Int and
decimals Real, whatever the logic. Afterwards the script's reader is as it was.
"""

import cython
from cython.cimports.farkas.parser.declarations import DeclarationActions
from cython.cimports.farkas.parser.driver import Driver, Item
from cython.cimports.farkas.parser.framing import Framing
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.macros import Macros
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.reader import Reader
from cython.cimports.farkas.parser.sorts import SortActions
from cython.cimports.farkas.parser.symbols import Role, Symbols
from cython.cimports.farkas.parser.terms import TermActions
from cython.cimports.farkas.solver.checker.checker import Checker
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import NO_TERM, Flaw, Sort, TermId, constant_value, is_constant

from farkas.parser import tables, unsupported
from farkas.parser.errors import ScriptError, excerpt
from farkas.parser.spelling import BY_ZERO_NAMES, OPERATOR_NAMES, SORT_NAMES
from farkas.solver.checker.step import Invalid

RULE = cython.declare(cython.int, Token.FIRST_WORD + tables.Certificate.WORDS.index(":rule"))
PREMISES = cython.declare(cython.int, Token.FIRST_WORD + tables.Certificate.WORDS.index(":premises"))
ARGUMENTS = cython.declare(cython.int, Token.FIRST_WORD + tables.Certificate.WORDS.index(":args"))


@cython.final
@cython.cclass
class Interpretation:
    """What a model says."""

    macros: Macros
    values = cython.declare(dict, visibility="readonly")  # by variable: a constant
    by_zero: dict[int, int]  # by Kind of division: the body of the function that it is when the divisor is 0

    def __init__(self, macros: Macros) -> None:
        self.macros = macros
        self.values = {}
        self.by_zero = {}

    def divided_by_zero(self, kind: int, sort: Sort, dividend: TermId) -> int | None:
        """A constant; NO_TERM if the model's function yields none, and None if it has no such function."""
        if kind not in self.by_zero:
            return None
        terms = self.macros.terms
        arguments = cython.declare(TermId[2])
        arguments[0] = terms.number(constant_value(terms, dividend), sort)
        arguments[1] = terms.number(Q.of(0), sort)
        self.macros.allowance = unsupported.LARGEST_EXPANSION
        result = self.macros.expand(self.by_zero[kind], arguments, 2)
        return NO_TERM if result == NO_TERM or terms.terms[result].flaws else terms.terms[result].constant


def read_certificate(reader: Reader, framing: Framing, assertions: list[int]) -> Interpretation | None:
    """Returns None for a valid proof, and for a model what it says. Or raises Invalid.

    A model's constants are new terms, so after a model the store keeps what was added to it.
    """
    terms, mark = reader.terms, reader.mark()
    uses = cython.declare(vector[cython.uchar])  # they steer the solver, and `restore` leaves them alone
    for term in range(mark.terms):
        uses.push_back(terms.terms[term].uses)
    actions = CertificateActions(reader, framing, assertions)
    model = None
    try:
        model = actions.read()
        return model
    finally:
        actions.driver.actions = []  # breaks the cycle, so that the clauses are freed at once
        reader.symbols.unbind(0)
        if model is None:
            reader.restore(mark)
            for term in range(mark.terms):
                terms.terms[term].uses = uses[term]


@cython.final
@cython.cclass
class CertificateActions:
    framing: Framing
    driver: Driver
    symbols: Symbols
    term_actions: TermActions
    checker: Checker
    clause_by_name: vector[cython.int]
    model: Interpretation
    is_model: cython.bint
    is_proof: cython.bint

    def __init__(self, reader: Reader, framing: Framing, assertions: list[int]) -> None:
        self.framing = framing
        self.symbols = reader.symbols
        framing.lexer.names = reader.names
        self.driver = Driver(framing.lexer, tables.Certificate)
        sort_actions = SortActions(self.driver, self.symbols)
        self.term_actions = TermActions(self.driver, self.symbols, sort_actions, reader.terms)
        self.term_actions.macros = reader.term_actions.macros
        declaration_actions = DeclarationActions(self.driver, self.symbols, self.term_actions)
        self.driver.connect(declaration_actions, self.term_actions, sort_actions, self)
        self.checker = Checker(reader.terms, assertions)
        self.model = Interpretation(self.term_actions.macros)
        self.is_proof = framing.promises_proof

    def read(self) -> Interpretation | None:
        last_name: cython.int = NONE
        while self.framing.has_command():
            self.term_actions.begin_command()
            try:
                self.driver.next_command()
            except ScriptError as error:
                is_cut = self.driver.lexer.depth > 0 and self.driver.lexer.end == self.driver.lexer.size
                is_cut = is_cut and self.driver.lexer.exhausted
                cause = "the file ends inside it: it is cut off, or a ) is missing" if is_cut else error.cause
                raise self.located(cause, error.offset) from None
            except Invalid as error:
                raise self.located(str(error), None) from None
            last_name = self.driver.items[1].value
        if self.is_model or (self.framing.is_wrapped and not self.is_proof):
            return self.model
        if last_name == NONE:
            raise ScriptError("the proof has no steps")
        if not self.checker.is_refuted:
            cause = "the proof ends here, and not with the empty clause"
            raise self.located(cause, None)
        return None

    def located(self, cause: str, offset: int | None) -> Exception:
        """Names the latest command."""
        where = f"line {self.framing.line(self.driver.command_start if offset is None else offset)}"
        if self.driver.stack.size() >= 2:
            word = tables.Certificate.WORDS[self.driver.stack[0].value]
            where = f"{word} {self.symbols.mention(self.driver.stack[1].value)}, {where}"
        return Invalid(f"{where}: {cause}")

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def term(self, item: Item) -> TermId:
        """The checker relies on terms being linear, and on the constants that they fold to being exact."""
        if item.value < 0:
            raise ScriptError(unsupported.CAUSES[item.value], item.start)
        flaws: cython.int = self.symbols.terms.terms[item.value].flaws
        if flaws:
            feature = unsupported.LARGE_CONSTANT if flaws & Flaw.OVERSIZED else unsupported.NONLINEAR
            feature = unsupported.LONG_DISTINCT if flaws == Flaw.TOO_MANY_PAIRS else feature
            raise ScriptError(unsupported.CAUSES[feature], item.start)
        return item.value

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def formula(self, item: Item) -> TermId:
        if self.symbols.terms.terms[self.term(item)].sort != Sort.BOOL:
            raise self.term_actions.operators.mismatch(item, "Bool")
        return item.value

    def application(self) -> None:
        """Here `div`, `abs` and their like are operators even if the script has taken the name."""
        actions, items, count = self.term_actions, self.driver.items, self.driver.count
        if actions.pass_on_unsupported(items + 1, count - 1):
            return
        meaning = self.symbols.names.entries[items[0].value].function
        while meaning != NONE and self.symbols.declarations[meaning].role != Role.OPERATOR:
            meaning = self.symbols.declarations[meaning].shadowed
        if meaning == NONE:
            actions.produce_term(actions.apply(items[0], items + 1, count - 1, NONE))
        else:
            row = self.symbols.declarations[meaning].value
            actions.produce_term(actions.operators.apply(row, items + 1, count - 1, items[0].start))

    def other_command(self) -> None:
        name = excerpt(self.driver.lexer.spelling(self.driver.start, self.driver.end))
        raise Invalid(f"{name} is not a command of a proof or a model")

    # ---- Proofs

    def assume(self) -> bool:
        self.name_clause(self.checker.assume(self.formula(self.driver.items[2])))
        return True

    def step(self) -> bool:
        """Items: `step`, the name, `cl`, the literals, then each keyword with what follows it."""
        step = self.checker.step
        step.clear()
        item, end = self.driver.items + 3, self.driver.items + self.driver.count
        while item.token != RULE:
            step.literals.push_back(self.formula(item[0]))
            item += 1
        rule = self.symbols.names.text(item[1].value)
        item += 2
        while item != end and item.token != ARGUMENTS:
            if item.token != PREMISES:
                step.premises.push_back(self.clause_named(item[0]))
            item += 1
        for position in range(1, end - item):
            step.arguments.push_back(self.term(item[position]))
        self.name_clause(self.checker.derive(rule))
        return True

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def clause_named(self, name: Item) -> cython.int:
        if name.value >= self.clause_by_name.size() or self.clause_by_name[name.value] == NONE:
            raise ScriptError(
                f"the premise {self.symbols.mention(name.value)} is no earlier step", name.start
            )
        return self.clause_by_name[name.value]

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def name_clause(self, clause: cython.int) -> cython.int:
        name = self.driver.items[1].value
        if self.is_model:
            raise Invalid("a model has no steps")
        if name >= self.clause_by_name.size():
            self.clause_by_name.resize(name + 1, NONE)
        if self.clause_by_name[name] != NONE:
            raise Invalid("an earlier step has this name")
        self.clause_by_name[name] = clause
        self.is_proof = True
        return 0

    # ---- Models

    def define_value(self) -> bool:
        """Items: `define-fun`, the name, each parameter's name and sort, the sort, the value."""
        if self.is_proof:
            raise Invalid("a proof has only the commands assume and step")
        self.is_model = True
        self.symbols.unbind(0)
        items, count = self.driver.items, self.driver.count
        name, sort = items[1].value, items[count - 2].value
        if sort < 0:
            raise Invalid(unsupported.CAUSES[sort])
        if count > 4:
            self.define_function_value()
            return True
        variable = self.symbols.constant(name, sort)
        if variable == NONE:
            raise Invalid(f"the script declares no such constant of sort {SORT_NAMES[sort]}")
        if variable in self.model.values:
            raise Invalid("it has a value already")
        if not is_constant(self.symbols.terms, self.term(items[3])):
            raise Invalid("the value is not a constant")
        value = self.term_actions.operators.converted(items[3], cython.cast(Sort, sort))
        self.model.values[variable] = self.symbols.terms.terms[value].constant
        return True

    def define_function_value(self) -> None:
        """It matters only for division by zero: the script's own are in no assertion that can be read."""
        items, count = self.driver.items, self.driver.count
        sorts = [items[position].value for position in (*range(3, count - 2, 2), count - 2)]
        for operator, (name, sort) in BY_ZERO_NAMES.items():
            if name == self.symbols.names.text(items[1].value) and sorts == [SORT_NAMES.index(sort)] * 3:
                kind = OPERATOR_NAMES.index(operator)
                if kind in self.model.by_zero:
                    raise Invalid("it has a value already")
                if items[count - 1].value < 0:
                    raise Invalid(unsupported.CAUSES[items[count - 1].value])
                self.model.by_zero[kind] = self.term_actions.operators.converted(items[count - 1], sorts[0])
                return
        meaning = self.symbols.names.entries[items[1].value].function
        while meaning != NONE and self.symbols.declarations[meaning].role != Role.FUNCTION:
            meaning = self.symbols.declarations[meaning].shadowed
        if meaning == NONE:
            raise Invalid("the script declares no such function")
