"""The grammar's actions for the terms that bind names or annotate. `Applications` has those for the rest."""

import cython
from cython.cimports.farkas.parser.applications import Applications
from cython.cimports.farkas.parser.driver import Driver, pass_on, produce
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.operators import Dialect
from cython.cimports.farkas.parser.sorts import SortActions
from cython.cimports.farkas.parser.symbols import Role, Symbols
from cython.cimports.farkas.solver.terms.signature import SortKind
from cython.cimports.farkas.solver.terms.store import NO_TERM, Kind, Sort, TermId, TermStore

from farkas.parser import unsupported
from farkas.parser.errors import ScriptError
from farkas.parser.tables import WORDS

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

HINTS = (":pattern", ":qid", ":weight")
LABELS = (":lblpos", ":lblneg", ":interpolation-group")


class TermActions(Applications):
    def __init__(self, driver: Driver, symbols: Symbols, sorts: SortActions, terms: TermStore) -> None:
        super().__init__(driver, symbols, sorts, terms)
        self.labels: list[tuple[str, int, str]] = []
        self.binders: Any = None

    def begin_command(self) -> None:
        Applications.begin_command(self)
        self.subjects.clear()
        self.binders = None

    # ---- Binders. A header's first item holds the number of locals outside it.

    def open_let(self) -> None:
        items = self.driver.items
        outside = self.symbols.locals.size()
        for position in range(1, self.driver.count, 2):
            self.symbols.bind_once(items[position], items[position + 1].value, outside)
        produce(self.driver, outside)

    def close_let(self) -> None:
        self.symbols.unbind(self.driver.items[0].value)
        if not self.pass_on_unsupported(self.driver.items + 1, 1):
            produce(self.driver, self.driver.items[1].value)

    def open_binder(self) -> None:
        """Leaves a second item, which holds the kind of quantifier or an unsupported feature."""
        items, count = self.driver.items, self.driver.count
        outside, header = self.symbols.locals.size(), items[0]
        names = [items[position].value for position in range(1, count, 2)]
        sorts = [items[position].value for position in range(2, count, 2)]
        word = WORDS[header.value]
        if word == "lambda":
            header.value = unsupported.HIGHER_ORDER
        elif self.operators.dialect == Dialect.LENIENT or self.quantifiers().is_in_pattern:
            header.value = unsupported.QUANTIFIERS
        elif min(sorts) < 0:
            header.value = min(sorts)
        else:
            header.value = Kind.FORALL if word == "forall" else Kind.EXISTS
            self.binders.enter(names, sorts)
        for name in names if header.value < 0 else ():
            self.symbols.bind(name, header.value)
        produce(self.driver, outside)
        self.driver.stack.push_back(header)

    def close_binder(self) -> None:
        kind, body = self.driver.items[1].value, self.driver.items[2]
        self.symbols.unbind(self.driver.items[0].value)
        if kind < 0:
            produce(self.driver, kind)
        elif body.value < 0:
            self.binders.leave(kind, body.value)
            pass_on(self.driver, body)
        else:
            produce(self.driver, self.binders.leave(kind, self.operators.converted(body, Sort.BOOL)))

    def pattern_members(self) -> list[int]:
        return [item.value for item in self.driver.items[1 : self.driver.count]]

    def quantifiers(self) -> "Any":
        if self.binders is None:
            from farkas.parser.binders import Binders

            self.binders = Binders(self.driver, self.symbols)
        return self.binders

    def is_open(self, term: TermId) -> cython.bint:
        """Whether it mentions a parameter, or a variable of a binder around it."""
        if self.symbols.locals.empty():
            return False
        return self.macros.is_open(term) or (self.binders is not None and self.binders.is_open(term))

    # ---- Matching

    def open_match(self) -> None:
        subject = self.driver.items[1]
        if subject.value >= 0:
            sort: cython.int = self.terms.terms[subject.value].sort
            if self.terms.signature.sorts[sort].kind != SortKind.DATATYPE:
                raise ScriptError("match takes a term of a datatype", subject.start)
        self.subjects.push_back(subject.value)
        pass_on(self.driver, subject)

    def open_pattern(self) -> None:
        self.matching().open_pattern(self.subjects.back())

    def close_case(self) -> None:
        """Its three items stay: the number of locals outside it, its constructor or NONE, its term."""
        self.symbols.unbind(self.driver.items[0].value)

    def match(self) -> None:
        self.subjects.pop_back()
        for position in range(0, self.driver.count, 3):
            if self.pass_on_unsupported(self.driver.items + position, 1):
                return
        self.produce_term(self.matching().match())

    # ---- Annotations

    def open_annotation(self) -> None:
        self.subjects.push_back(self.driver.items[1].value)

    def attribute(self) -> None:
        """Leaves the name that `:named` gives. Unknown attributes mean nothing to farkas."""
        items = self.driver.items
        keyword = self.driver.lexer.spelling(items[0].start, items[0].end)
        has_symbol: cython.bint = self.driver.count == 2 and items[1].token == Token.SYMBOL
        has_symbol = has_symbol and items[1].end == self.driver.end
        if keyword == ":named":
            if not has_symbol:
                raise ScriptError(":named needs a symbol", items[0].start)
            pass_on(self.driver, items[1])
            return
        term: TermId = NO_TERM if self.subjects.empty() else self.subjects.back()
        if term >= 0 and self.terms.terms[term].sort == Sort.BOOL:
            if keyword in HINTS and self.binders is not None:
                subjects, flawed = self.subjects.size(), self.first_flawed
                self.binders.read_hint(term, keyword)
                self.subjects.resize(subjects)  # a pattern that was dropped leaves no trace
                self.first_flawed = flawed
            elif keyword in LABELS and has_symbol and self.heeds_losses and not self.is_open(term):
                self.labels.append((self.symbols.names.text(items[1].value), term, keyword))
        produce(self.driver, NONE)

    def annotation(self) -> None:
        items = self.driver.items
        term = items[1].value
        self.subjects.pop_back()
        for position in range(2, self.driver.count):
            if items[position].value == NONE:
                continue
            if term >= 0 and self.is_open(term):
                noun = "parameter" if self.macros.is_open(term) else "bound variable"
                raise ScriptError(f"a named term must not mention a {noun}", items[position].start)
            if self.elements and self.heeds_losses:
                raise ScriptError("a name must not come after an abstract value", items[position].start)
            self.symbols.declare(items[position], Role.LABEL, term)
        if not self.pass_on_unsupported(items + 1, 1):
            produce(self.driver, term)
