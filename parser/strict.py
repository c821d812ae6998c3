"""Rejects what SMT-LIB 2.7 does not allow. Loaded for --strict.

A public method with the name of one of the grammar's actions is called just before that action, on the same
items. What only Z3's dialect has needs no method: without the dialect, the actions reject it themselves.
"""

import cython
from cython.cimports.farkas.parser import numerals
from cython.cimports.farkas.parser.driver import Driver, Item
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.operators import Dialect
from cython.cimports.farkas.parser.reader import Reader
from cython.cimports.farkas.parser.symbols import Role
from cython.cimports.farkas.solver.terms.signature import is_numeric
from cython.cimports.farkas.solver.terms.store import Flaw, Sort

from farkas.parser import tables
from farkas.parser.applications import Z3_ARITHMETIC, Z3_COUNTING
from farkas.parser.errors import ScriptError, excerpt
from farkas.parser.spelling import RESERVED, SORT_NAMES

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

NICKNAMES = ("implies", "iff", "if")
BINARY = ("and", "or", "xor", "+", "*", "distinct")
CONVERSIONS = ("to_real", "to_int", "is_int")
NONLINEAR = ("div", "mod", "abs")  # to the standard's logics, even by a constant
ON_INTEGERS = (*NONLINEAR, "to_real")
ON_REALS = ("/", "to_int", "is_int")
FOREIGN_COMMANDS = ("apply", "check-sat-using", "get-objectives", "labels")
WITHOUT_LOGIC = ("echo", "exit", "get-info", "get-option", "reset", "reset-assertions", "set-logic")


def preceded(action: "Callable[[], object]", check: "Callable[[], None]") -> "Callable[[], object]":
    def checked_action() -> object:
        check()
        return action()

    return checked_action


@cython.final
@cython.cclass
class Strictness:
    reader: Reader
    driver: Driver
    logic = cython.declare(str, visibility="public")  # empty until the front end has set it

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.driver = reader.driver
        self.logic = ""
        reader.term_actions.operators.dialect = Dialect.STANDARD
        for rule, (_, _, alias) in enumerate(tables.RULES):
            if alias and hasattr(self, alias):
                self.driver.actions[rule] = preceded(self.driver.actions[rule], getattr(self, alias))

    # ---- Commands

    def assertion(self) -> None:
        self.require_logic()
        self.require_linear(1)

    def define_recursion(self) -> None:
        self.require_linear(2)

    def command_with_assumptions(self) -> None:
        self.require_logic()
        if self.text(self.driver.items[0]) == "check-sat" and self.driver.count > 1:
            raise extension("an argument of check-sat", self.driver.items[1])
        self.require_linear(1)

    def command_with_count(self) -> None:
        self.require_logic()
        self.require_count(1)

    def command_with_tokens(self) -> None:
        if self.text(self.driver.items[0]) in FOREIGN_COMMANDS:
            self.command_with_term()
        if self.text(self.driver.items[0]) not in WITHOUT_LOGIC:
            self.require_logic()

    def command_with_term(self) -> None:
        raise extension(self.text(self.driver.items[0]), self.driver.items[0])

    def objective(self) -> None:
        self.command_with_term()

    def soft_assertion(self) -> None:
        self.command_with_term()

    def enumeration(self) -> None:
        self.command_with_term()

    def interpolation(self) -> None:
        self.command_with_term()

    def model_choice(self) -> None:
        raise extension("the choice of an objective's model", self.driver.items[self.driver.count - 1])

    def add_to_model(self) -> None:
        self.command_with_term()

    def delete_from_model(self) -> None:
        self.command_with_term()

    def declare_function(self) -> None:
        self.define_function()
        if self.driver.count > 3 and not self.has_theory("UF"):
            raise self.outside_logic("a function with arguments", self.driver.items[1])

    def define_function(self) -> None:
        self.require_logic()
        self.require_new(self.driver.items[1])

    def declare_recursion(self) -> None:
        self.require_logic()
        self.require_new(self.driver.items[0])
        for position in range(1, self.driver.count - 1, 2):
            self.require_symbol(self.driver.items[position])

    def declare_sort(self) -> None:
        self.define_sort()
        self.require_count(2)
        if not (self.has_theory("UF") or self.has_theory("AX") or self.has_theory("DT")):
            raise self.outside_logic("a declared sort", self.driver.items[1])

    def declare_sort_parameter(self) -> None:
        self.define_sort()

    def define_sort(self) -> None:
        self.require_logic()
        self.require_symbol(self.driver.items[1])

    def declare_datatype(self) -> None:
        self.require_symbol(self.driver.items[1])
        self.declare_datatypes()

    def declare_datatypes(self) -> None:
        self.require_logic()
        if not self.has_theory("DT"):
            raise self.outside_logic("a datatype", self.driver.items[0])

    def declare_z3_datatypes(self) -> None:
        self.require_logic()
        raise extension("declare-datatypes without arities", self.driver.items[0])

    def gather(self) -> None:
        for item in self.driver.items[: self.driver.count]:
            if item.token == Token.SYMBOL:
                self.require_symbol(item)

    def gather_function(self) -> None:
        self.require_new(self.driver.items[0])

    def gather_sort(self) -> None:
        """The datatypes are not declared yet, and one of them may be `List`."""
        if self.reader.names.text(self.driver.items[0].value) != "List":
            self.sort()

    # ---- Sorts and terms

    def sort(self) -> None:
        self.require_logic()
        head = self.driver.items[0]
        name = self.reader.names.text(head.value)
        if name in SORT_NAMES and not self.has_sort(SORT_NAMES.index(name)):
            raise self.outside_logic(name, head)
        if 0 <= self.reader.names.entries[head.value].sort < self.reader.symbols.fallbacks:
            if name == "List" or self.driver.count > 3:
                raise extension(
                    "the built-in List" if name == "List" else "an array of several indices", head
                )
            if not self.logic.removeprefix("QF_").startswith("A"):
                raise self.outside_logic(name, head)

    def ascription(self) -> None:
        head = self.driver.items[1]
        if (
            self.text(head) == "const"
            and self.reader.names.entries[head.value].function < self.reader.symbols.built_in
        ):
            raise extension("a constant array", head)

    def drop_signature(self) -> None:
        raise extension("a signature in an index", self.driver.items[0])

    def number(self) -> None:
        self.require_logic()
        item = self.driver.items[0]
        self.require_number(item)
        if not (self.has_sort(Sort.REAL) or (item.token == Token.NUMERAL and self.has_sort(Sort.INT))):
            raise self.outside_logic(self.text(item), item)

    def symbol(self) -> None:
        item = self.driver.items[0]
        name = self.reader.names.entries[item.value]
        if name.local == NONE and name.function == NONE:
            if numerals.is_negative_number(self.driver.lexer.text.data() + item.start, item.end - item.start):
                raise extension(f"the number {self.text(item)}", item)

    def application(self) -> None:
        self.require_logic()
        head = self.driver.items[0]
        entry, name = self.reader.names.entries[head.value], self.reader.names.text(head.value)
        if entry.local != NONE or entry.function >= self.reader.symbols.built_in:
            return
        if name in NICKNAMES or name in Z3_ARITHMETIC:
            raise extension(name, head)
        if name in BINARY and self.driver.count == 2:
            raise extension(f"{name} with one argument", head)
        if not self.has_operator(name) or (name in NONLINEAR and self.logic.endswith(("LIA", "LIRA", "IDL"))):
            raise self.outside_logic(name, head)
        if entry.function != NONE and self.reader.symbols.declarations[entry.function].role == Role.OPERATOR:
            self.require_one_sort(name)

    def indexed_application(self) -> None:
        name = self.driver.items[1]
        if self.text(name) in (*Z3_COUNTING, "update-field"):
            raise extension(self.text(name), name)

    def open_let(self) -> None:
        for position in range(1, self.driver.count, 2):
            self.require_symbol(self.driver.items[position])

    def open_binder(self) -> None:
        self.require_logic()
        if "QF_" in self.logic and self.text(self.driver.items[0]) != "lambda":
            raise self.outside_logic("a quantifier", self.driver.items[0])
        self.open_let()

    def bind_parameters(self) -> None:
        for position in range(0, self.driver.count, 2):
            self.require_symbol(self.driver.items[position])

    def annotation(self) -> None:
        for position in range(2, self.driver.count):
            if self.driver.items[position].value != NONE:
                self.require_new(self.driver.items[position])

    # ---- The rules

    @cython.cfunc
    def require_logic(self) -> None:
        if not self.logic:
            raise ScriptError("the standard wants set-logic before this command")

    @cython.cfunc
    def require_linear(self, first: cython.int) -> None:
        """Of the terms from this item on, now that definitions are expanded."""
        if self.logic.endswith(("LIA", "LRA", "LIRA", "DL")):
            for item in self.driver.items[first : self.driver.count]:
                if item.value >= 0 and self.reader.terms.terms[item.value].flaws & Flaw.NONLINEAR:
                    raise self.outside_logic("nonlinear arithmetic", item)

    @cython.cfunc
    def require_count(self, position: cython.int) -> None:
        if self.driver.count <= position:
            raise extension(f"{self.text(self.driver.items[0])} without a numeral", self.driver.items[0])
        self.require_number(self.driver.items[position])

    @cython.cfunc
    def require_number(self, item: Item) -> None:
        text = self.text(item)
        if text.endswith(".") or (text.startswith("0") and text[1:2].isdigit()):
            raise extension(f"the number {text}", item)

    @cython.cfunc
    def require_symbol(self, item: Item) -> None:
        text = self.text(item)
        if text in RESERVED and text != "check-sat-using":
            raise extension(f"the reserved word {text} as a symbol", item)
        if text.lstrip("|").startswith(("@", ".")):
            raise extension("a script's own symbol that starts with @ or .", item)
        if "\\" in text:
            raise extension("a backslash in a symbol", item)

    @cython.cfunc
    def require_new(self, item: Item) -> None:
        self.require_symbol(item)
        symbols, name = self.reader.symbols, self.reader.names.text(item.value)
        meaning = symbols.names.entries[item.value].function
        if meaning >= symbols.built_in and symbols.declarations[meaning].role != Role.LOST:
            raise extension(f"a second declaration of {symbols.mention(item.value)}", item)
        if name in NONLINEAR + CONVERSIONS and self.has_operator(name):
            raise extension(f"a declaration of the operator {name}", item)

    @cython.cfunc
    def require_one_sort(self, operator: str) -> None:
        """Only the logics named for both Int and Real let an Int stand beside a Real, or be divided."""
        if self.logic.endswith("IRA") and operator not in (*CONVERSIONS, "abs", "ite"):
            return
        wanted = Sort.INT if operator in ON_INTEGERS else Sort.REAL if operator in ON_REALS else None
        for item in self.driver.items[1 : self.driver.count]:
            if item.value >= 0 and is_numeric(self.reader.terms.terms[item.value].sort):
                wanted = wanted or self.reader.terms.terms[item.value].sort
                self.reader.term_actions.operators.converted(item, wanted)

    @cython.cfunc
    def has_theory(self, letters: str) -> cython.bint:
        return letters in self.logic or self.logic.startswith("ALL")

    @cython.cfunc
    def has_sort(self, sort: cython.int) -> cython.bint:
        if sort == Sort.BOOL or self.logic.startswith("ALL") or "IRA" in self.logic:
            return True
        return self.logic.endswith(("IA", "IDL") if sort == Sort.INT else ("RA", "RDL"))

    @cython.cfunc
    def has_operator(self, name: str) -> cython.bint:
        needs_integers: cython.bint = name in NONLINEAR or name in CONVERSIONS
        needs_reals: cython.bint = name == "/" or name in CONVERSIONS
        return (self.has_sort(Sort.INT) or not needs_integers) and (
            self.has_sort(Sort.REAL) or not needs_reals
        )

    @cython.cfunc
    def outside_logic(self, what: str, item: Item) -> ScriptError:
        return ScriptError(f"{excerpt(what)} is not in the logic {self.logic}", item.start)

    @cython.cfunc
    def text(self, item: Item) -> str:
        return self.driver.lexer.spelling(item.start, item.end)


@cython.cfunc
def extension(what: str, item: Item) -> ScriptError:
    return ScriptError(f"{excerpt(what)} is not standard SMT-LIB", item.start)
