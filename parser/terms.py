"""The grammar's actions for terms. Each leaves one item, whose value is a term or an unsupported feature."""

import cython
from cython.cimports.farkas.parser import numerals
from cython.cimports.farkas.parser.driver import Driver, Item, pass_on, produce
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.macros import Macros
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.operators import Dialect, Operators
from cython.cimports.farkas.parser.sorts import SortActions
from cython.cimports.farkas.parser.symbols import Declaration, Role, Symbols, is_plain
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.terms.store import NO_TERM, Kind, Sort, TermStore, constant_value

from farkas.parser import unsupported
from farkas.parser.errors import ScriptError, counted

LARGEST_EXPANSION = cython.declare(cython.long, unsupported.LARGEST_EXPANSION)
Z3_ARITHMETIC = ("rem", "^", "**")
Z3_COUNTING = ("at-most", "at-least", "pble", "pbge", "pbeq")


class TermActions:
    def __init__(self, driver: Driver, symbols: Symbols, sorts: SortActions, terms: TermStore) -> None:
        self.driver = driver
        self.symbols = symbols
        self.sorts = sorts
        self.terms = terms
        self.operators = Operators(terms)
        self.macros = Macros(terms)

    def begin_command(self) -> None:
        self.macros.allowance = LARGEST_EXPANSION
        self.first_flawed = Item(Token.END, NO_TERM, 0, 0)

    def produce_term(self, term: cython.int) -> cython.int:
        produce(self.driver, term)
        if term >= 0 and self.terms.terms[term].flaws and self.first_flawed.value == NO_TERM:
            self.first_flawed = self.driver.stack.back()
        return 0

    def pass_on_unsupported(self, operands: cython.pointer[Item], count: cython.int) -> cython.bint:
        """If an operand is unsupported, makes it the result and returns true."""
        for position in range(count):
            if operands[position].value < 0:
                pass_on(self.driver, operands[position])
                return True
        return False

    # ---- Constants and applications

    def symbol(self) -> None:
        self.produce_term(self.apply(self.driver.items[0], cython.NULL, 0, NONE))

    def number(self) -> None:
        token = self.driver.items[0]
        text = self.driver.lexer.text.data() + token.start
        self.produce_term(self.numeral(text, token.end - token.start, False))

    def application(self) -> None:
        items, count = self.driver.items, self.driver.count
        if not self.pass_on_unsupported(items + 1, count - 1):
            self.produce_term(self.apply(items[0], items + 1, count - 1, NONE))

    def ascription(self) -> None:
        """`(as name sort)`, alone or applied."""
        items, count = self.driver.items, self.driver.count
        if not self.pass_on_unsupported(items + 2, count - 2):
            result = items[1]
            result.value = self.apply(items[1], items + 3, count - 3, items[2].value)
            if result.value >= 0:
                result.value = self.operators.converted(result, cython.cast(Sort, items[2].value))
            self.produce_term(result.value)

    def count_indices(self) -> None:
        """Notes their number in the item of `_`, since nothing else tells them from the arguments."""
        self.driver.items[0].value = self.driver.count - 2

    def indexed_application(self) -> None:
        items, index_count = self.driver.items, self.driver.items[0].value
        name = self.symbols.names.text(items[1].value)
        if name == "divisible":
            self.divisible(index_count)
        elif name not in Z3_COUNTING or self.operators.dialect != Dialect.Z3:
            self.foreign_identifier()
        elif not self.pass_on_unsupported(items + 2 + index_count, self.driver.count - 2 - index_count):
            self.produce_term(self.z3_operators().pseudo_boolean(name, index_count))

    def divisible(self, index_count: cython.int) -> cython.int:
        items, index = self.driver.items, self.driver.items[2]
        digits = self.driver.lexer.spelling(index.start, index.end)
        if self.driver.count != 4 or index_count != 1 or not digits.isdigit() or not digits.strip("0"):
            raise ScriptError("divisible takes one positive index and one argument", self.driver.start)
        items[2].value = self.numeral(self.driver.lexer.text.data() + index.start, len(digits), False)
        if not self.pass_on_unsupported(items + 2, 2):
            dividend = self.operators.converted(items[3], Sort.INT)
            divisor = self.terms.number(constant_value(self.terms, items[2].value), Sort.INT)
            remainder = self.operators.binary(Kind.MOD, Sort.INT, dividend, divisor)
            zero = self.terms.number(Q.of(0), Sort.INT)
            self.produce_term(self.operators.binary(Kind.EQUAL, Sort.BOOL, remainder, zero))
        return 0

    def z3_operators(self) -> object:
        from farkas.parser.z3_operators import Z3Operators

        return Z3Operators(self.driver, self.operators, self.sorts.real_numerals)

    def apply(
        self, head: Item, operands: cython.pointer[Item], count: cython.int, sort: cython.int
    ) -> cython.int:
        """`sort` is the one that `as` asks for, or NONE."""
        name = cython.address(self.symbols.names.entries[head.value])
        if name.local != NONE:
            value = self.symbols.locals[name.local].value
            if count > 0 and value >= 0:
                raise ScriptError(f"{self.symbols.mention(head.value)} takes no arguments", head.start)
            return value
        meaning = name.function
        if meaning != NONE and not is_plain(self.symbols, self.symbols.declarations.data() + meaning):
            meaning = self.symbols.resolve(head, operands, count, sort, self.heeds_losses)
        if meaning == NONE:
            return self.undeclared(head, count)
        declaration = self.symbols.declarations[meaning]
        if declaration.role == Role.OPERATOR:
            return self.operators.apply(declaration.value, operands, count, head.start)
        if declaration.role == Role.FUNCTION:
            return unsupported.FUNCTIONS
        if declaration.value >= 0 and count != declaration.arity:
            wanted = counted(declaration.arity, "argument")
            raise ScriptError(f"{self.symbols.mention(head.value)} takes {wanted}, not {count}", head.start)
        if count == 0 or declaration.value < 0:
            return declaration.value
        return self.expand(declaration, operands)

    def expand(self, definition: Declaration, operands: cython.pointer[Item]) -> cython.int:
        self.arguments.clear()
        for position in range(definition.arity):
            sort = cython.cast(Sort, self.symbols.signatures[definition.first_sort + position])
            self.arguments.push_back(self.operators.converted(operands[position], sort))
        term = self.macros.expand(definition.value, self.arguments.data(), definition.arity)
        return unsupported.LARGE_EXPANSION if term == NO_TERM else term

    def undeclared(self, symbol: Item, count: cython.int) -> cython.int:
        if self.heeds_losses and self.symbols.names.entries[symbol.value].function != NONE:  # it was lost
            raise self.unknown(symbol, count)
        text = self.driver.lexer.text.data() + symbol.start
        if count == 0 and numerals.is_negative_number(text, symbol.end - symbol.start):
            return self.numeral(text + 1, symbol.end - symbol.start - 1, True)
        name = self.symbols.names.text(symbol.value)
        if name in Z3_ARITHMETIC and self.operators.dialect == Dialect.Z3:
            return self.z3_operators().arithmetic(name, count, symbol.start)
        feature = unsupported.feature_named(name, unsupported.FUNCTION_NAMES)
        if feature is None:
            raise self.unknown(symbol, count)
        return feature

    def unknown(self, symbol: Item, count: cython.int) -> ScriptError:
        noun = "function" if count else "constant"
        return ScriptError(f"unknown {noun} {self.symbols.mention(symbol.value)}", symbol.start)

    def numeral(self, text: cython.p_const_char, length: cython.int, is_negative: cython.bint) -> cython.int:
        return numerals.term_for(self.terms, text, length, is_negative, self.sorts.real_numerals)

    # ---- Binders. A header leaves one item, which holds the number of locals outside it.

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
        outside = self.symbols.locals.size()
        for position in range(1, self.driver.count, 2):
            self.symbols.bind(self.driver.items[position].value, unsupported.QUANTIFIERS)
        produce(self.driver, outside)

    def open_pattern(self) -> None:
        outside = self.symbols.locals.size()
        for position in range(self.driver.count):
            self.symbols.bind(self.driver.items[position].value, unsupported.DATATYPES)
        produce(self.driver, outside)

    def close_binder(self) -> None:
        header = self.driver.items[0]
        self.symbols.unbind(header.value)
        is_lambda = self.driver.lexer.text[header.start] == ord("l")
        produce(self.driver, unsupported.HIGHER_ORDER if is_lambda else unsupported.QUANTIFIERS)

    # ---- Annotations

    def attribute(self) -> None:
        """Leaves the name that `:named` gives. Other attributes mean nothing to farkas."""
        items = self.driver.items
        if self.driver.lexer.spelling(items[0].start, items[0].end) != ":named":
            produce(self.driver, NONE)
        elif self.driver.count == 2 and items[1].token == Token.SYMBOL and items[1].end == self.driver.end:
            pass_on(self.driver, items[1])
        else:
            raise ScriptError(":named needs a symbol", items[0].start)

    def annotation(self) -> None:
        items = self.driver.items
        term = items[1].value
        for position in range(2, self.driver.count):
            if items[position].value == NONE:
                continue
            if term >= 0 and not self.symbols.locals.empty() and self.macros.is_open(term):
                raise ScriptError("a named term must not mention a parameter", items[position].start)
            self.symbols.declare(items[position], Role.LABEL, term)
        if not self.pass_on_unsupported(items + 1, 1):
            produce(self.driver, term)

    # ---- Other theories

    def match(self) -> None:
        produce(self.driver, unsupported.DATATYPES)

    def foreign_literal(self) -> None:
        is_string = self.driver.items[0].token == Token.STRING
        produce(self.driver, unsupported.STRINGS if is_string else unsupported.BIT_VECTORS)

    def foreign_identifier(self) -> None:
        symbol = self.driver.items
        while symbol.token != Token.SYMBOL:  # past `as` and `_`
            symbol += 1
        feature = unsupported.feature_named(self.symbols.names.text(symbol.value), unsupported.FUNCTION_NAMES)
        produce(self.driver, feature or unsupported.OTHER_THEORIES)
