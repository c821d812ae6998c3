"""Reads one proof or model in the symbols and terms of a script, and hands it to the checker.

Numerals are Int and decimals Real, whatever the logic. Afterwards the script's reader is as it was.
"""

import cython
from cython.cimports.farkas.parser.alethe import ProofActions
from cython.cimports.farkas.parser.declarations import DeclarationActions
from cython.cimports.farkas.parser.driver import Driver
from cython.cimports.farkas.parser.framing import Framing
from cython.cimports.farkas.parser.macros import Macros
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.reader import Reader
from cython.cimports.farkas.parser.sorts import SortActions
from cython.cimports.farkas.parser.symbols import Role
from cython.cimports.farkas.parser.terms import TermActions
from cython.cimports.farkas.solver.checker.checker import Checker
from cython.cimports.farkas.solver.checker.step import FULL_FORMAT
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import FunctionKind, is_object
from cython.cimports.farkas.solver.terms.store import NO_TERM, Sort, TermId, constant_value, is_constant

from farkas.parser import tables, unsupported
from farkas.parser.errors import ScriptError, excerpt
from farkas.parser.spelling import BY_ZERO_NAMES, OPERATOR_NAMES, SORT_NAMES
from farkas.solver.checker.step import Invalid


@cython.final
@cython.cclass
class GivenModel:
    """What a model says."""

    macros: Macros
    values = cython.declare(dict, visibility="readonly")  # by variable: a term
    functions = cython.declare(dict, visibility="readonly")  # by function: its parameters and its body
    elements = cython.declare(dict, visibility="readonly")  # by name and sort: a variable; they are distinct
    by_zero: dict[int, int]  # by Kind of division: the body of the function that it is when the divisor is 0

    def __init__(self, actions: TermActions) -> None:
        self.macros = actions.macros
        self.values = {}
        self.functions = {}
        self.elements = actions.elements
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


def read_certificate(reader: Reader, framing: Framing, assertions: list[int]) -> GivenModel | None:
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
class CertificateActions(ProofActions):
    framing: Framing
    model: GivenModel
    divisions: set[int | None]  # the kinds that have a definition all to themselves

    def __init__(self, reader: Reader, framing: Framing, assertions: list[int]) -> None:
        self.framing = framing
        self.symbols = reader.symbols
        framing.lexer.names = reader.names
        self.driver = Driver(framing.lexer, tables.Certificate)
        sort_actions = SortActions(self.driver, self.symbols)
        self.term_actions = TermActions(self.driver, self.symbols, sort_actions, reader.terms)
        self.term_actions.macros = reader.term_actions.macros
        self.term_actions.operators.keeps_long_xor = framing.format < FULL_FORMAT
        declaration_actions = DeclarationActions(self.driver, self.symbols, self.term_actions)
        self.driver.connect(declaration_actions, self.term_actions, sort_actions, self)
        self.checker = Checker(reader.terms, assertions, framing.format, framing.is_strict)
        self.model = GivenModel(self.term_actions)
        self.divisions = set()
        self.is_proof = framing.promises_proof

    def read(self) -> GivenModel | None:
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
        if not self.anchors.empty():
            name = self.symbols.mention(self.anchors.back().name)
            raise self.located(f"the proof ends here, inside the subproof {name}", None)
        if not self.checker.is_refuted:
            cause = "the proof ends here, and not with the empty clause"
            raise self.located(cause, None)
        return None

    def located(self, cause: str, offset: int | None) -> Exception:
        """Names the latest command."""
        where = f"line {self.framing.line(self.driver.command_start if offset is None else offset)}"
        if self.driver.stack.size() >= 2:
            word = tables.Certificate.WORDS[self.driver.stack[0].value]
            place: cython.int = 2 if word == "anchor" else 1
            if place < self.driver.stack.size():
                where = f"{word} {self.symbols.mention(self.driver.stack[place].value)}, {where}"
        return Invalid(f"{where}: {cause}")

    def application(self) -> None:
        """Here `div`, `abs` and their like are operators even if the script has taken the name.

        But a model must be able to name a constructor.
        """
        actions, items, count = self.term_actions, self.driver.items, self.driver.count
        if actions.pass_on_unsupported(items + 1, count - 1):
            return
        meaning = self.symbols.names.entries[items[0].value].function
        while meaning != NONE and self.symbols.declarations[meaning].role != Role.OPERATOR:
            is_member: cython.bint = self.symbols.declarations[meaning].role in (Role.MEMBER, Role.GENERIC)
            meaning = NONE if is_member and not self.is_proof else self.symbols.declarations[meaning].shadowed
        if meaning == NONE:
            actions.produce_term(actions.apply(items[0], items + 1, count - 1, NONE))
        else:
            row = self.symbols.declarations[meaning].value
            actions.produce_term(actions.operators.apply(row, items + 1, count - 1, items[0].start))

    def other_command(self) -> None:
        name = excerpt(self.driver.lexer.spelling(self.driver.start, self.driver.end))
        raise Invalid(f"{name} is not a command of a proof or a model")

    def begin_entry(self) -> None:
        if self.is_proof:
            raise Invalid("a proof has only the commands assume, step and anchor")
        self.is_model = True
        self.symbols.unbind(0)

    def declare_element(self) -> bool:
        """Items: `declare-fun`, the name, the sort."""
        self.begin_entry()
        symbol, sort = self.driver.items[1], self.driver.items[2].value
        if sort < 0 or not self.symbols.terms.signature.is_declared(sort):
            raise Invalid("a model declares only the elements of declared sorts")
        self.symbols.declare(symbol, Role.LABEL, self.term_actions.element(symbol, sort))
        return True

    def bound_universe(self) -> bool:
        """That a sort has no other elements is ignored: here it is infinite."""
        self.begin_entry()
        return True

    def define_value(self) -> bool:
        """Items: `define-fun`, the name, each parameter's name and sort, the sort, the value."""
        self.begin_entry()
        items, count = self.driver.items, self.driver.count
        terms = self.symbols.terms
        name, sort = items[1].value, items[count - 2].value
        if sort < 0:
            raise Invalid(unsupported.CAUSES[sort])
        if terms.signature.holds_stand_in(sort):
            raise Invalid(unsupported.CAUSES[unsupported.STAND_IN_VALUES])
        if count > 4:
            self.define_function_value()
            return True
        variable = self.symbols.constant(name, sort)
        if variable == NONE:
            raise Invalid(
                f"the script declares no such constant of sort {excerpt(terms.signature.sort_names[sort])}"
            )
        if variable in self.model.values:
            raise Invalid("it has a value already")
        if not is_constant(terms, self.linear_term(items[3])) and not is_object(cython.cast(Sort, sort)):
            raise Invalid("the value is not a constant")
        self.model.values[variable] = self.term_actions.operators.converted(items[3], cython.cast(Sort, sort))
        return True

    def define_function_value(self) -> None:
        """If the script has a `div0` of its own, a second definition is for division by zero alone."""
        items, count = self.driver.items, self.driver.count
        domain, sort = [items[position].value for position in range(3, count - 2, 2)], items[count - 2].value
        function, division = (
            self.function_named(items[1].value, domain, sort),
            self.division_named(domain, sort),
        )
        if function is None and division is None:
            raise Invalid("the script declares no such function")
        body = items[count - 1].value
        if body >= 0:
            body = self.term_actions.operators.converted(items[count - 1], cython.cast(Sort, sort))
        elif division is not None:
            raise Invalid(unsupported.CAUSES[body])
        is_first = function is not None and function not in self.model.functions
        if not is_first and (division is None or division in self.divisions):
            raise Invalid("it has a value already")
        if is_first:
            parameters = [self.model.macros.parameter(position, each) for position, each in enumerate(domain)]
            self.model.functions[function] = parameters, body if body >= 0 else None
        else:
            self.divisions.add(division)
        if division is not None:
            self.model.by_zero[division] = body

    def division_named(self, domain: list[int], sort: int) -> int | None:
        for operator, (name, sort_name) in BY_ZERO_NAMES.items():
            if name == self.symbols.names.text(self.driver.items[1].value):
                if [*domain, sort] == [SORT_NAMES.index(sort_name)] * 3:
                    return OPERATOR_NAMES.index(operator)
        return None

    def function_named(self, name: cython.int, domain: list[int], sort: int) -> int | None:
        """A declared one or a selector."""
        if min(domain) < 0:
            return None
        functions = [self.symbols.member(name, domain[0], FunctionKind.SELECTOR)]
        meaning = self.symbols.names.entries[name].function
        while meaning != NONE:
            if self.symbols.declarations[meaning].role == Role.FUNCTION:
                functions.append(self.symbols.declarations[meaning].value)
            meaning = self.symbols.declarations[meaning].shadowed
        signature = self.symbols.terms.signature
        for function in functions:
            if (
                function != NONE
                and signature.domain(function) == domain
                and signature.result(function) == sort
            ):
                return function
        return None
