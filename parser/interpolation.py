"""Reads a request for interpolants. Loaded when there is one.

    (get-interpolants A (and B C) (D) E)    SMTInterpol and OpenSMT: named assertions, in a sequence or a tree
    (get-interpolant (g h))                 MathSAT: interpolation groups
    (get-interpolant formula formula)       Z3
    (get-interpolant new-name formula)      cvc5

The grammar cannot tell them apart, so the arguments pass as s-expressions, and are read again here.
"""

import cython
from cython.cimports.farkas.parser.driver import Driver
from cython.cimports.farkas.parser.lexer import Lexer, Token
from cython.cimports.farkas.parser.names import NONE

from farkas.parser.errors import RefusedQuestion, ScriptError
from farkas.parser.tables import WORDS

FORMULA_WORD = cython.declare(cython.int, Token.FIRST_WORD + WORDS.index(":formula"))
FORMS = "get-interpolant takes a list of groups, two formulas, or a new name and a formula"


@cython.final
@cython.cclass
class Expression:
    start: cython.int
    name: str  # of a symbol; otherwise None
    is_known: cython.bint  # the symbol has a meaning in terms
    members: "list[Expression]"  # of a list; otherwise None

    @cython.cfunc
    def starts_with(self, name: str) -> cython.bint:
        return bool(self.members) and cython.cast(Expression, self.members[0]).name == name


@cython.final
@cython.cclass
class Request:
    driver: Driver

    def __init__(self, driver: Driver) -> None:
        self.driver = driver

    def command(self, name: str) -> tuple[object, ...]:
        arguments = self.arguments()
        if name == "get-interpolants":
            return self.tree(arguments)
        if not arguments:
            raise ScriptError(FORMS)
        first: Expression = arguments[0]
        if len(arguments) == 1 and first.members is not None:
            return "get-interpolant-of-groups", [self.group(each) for each in first.members]
        is_cvc5 = first.name is not None and not first.is_known
        if is_cvc5 and len(arguments) > 2:
            start = cython.cast(Expression, arguments[2]).start
            raise RefusedQuestion("a grammar for the interpolant is not supported", start)
        if len(arguments) != 2:
            raise ScriptError(FORMS)
        if is_cvc5:
            return "get-interpolant-for-goal", first.name, self.formula(arguments[1])
        return "get-interpolant-between", self.formula(first), self.formula(arguments[1])

    @cython.cfunc
    def arguments(self) -> list[Expression]:
        lexer: Lexer = self.driver.lexer
        latest = lexer.name, lexer.start, lexer.end, lexer.depth
        lexer.end, lexer.depth = self.driver.items[0].end, 1
        lists: list[list[Expression]] = [[]]
        while (token := lexer.next()) != Token.CLOSE or len(lists) > 1:
            if token == Token.CLOSE:
                lists.pop()
                continue
            expression: Expression = Expression()
            expression.start = lexer.start
            lists[-1].append(expression)
            if token == Token.OPEN:
                expression.members = []
                lists.append(expression.members)
            elif token == Token.SYMBOL:
                expression.name = lexer.names.text(lexer.name)
                expression.is_known = lexer.names.entries[lexer.name].function != NONE
        lexer.name, lexer.start, lexer.end, lexer.depth = latest
        return lists[0]

    @cython.cfunc
    def formula(self, expression: Expression) -> int:
        return self.driver.reread(FORMULA_WORD, expression.start)

    @cython.cfunc
    def group(self, expression: Expression) -> tuple[str, int]:
        if expression.name is None:
            raise ScriptError("expected the name of an interpolation group", expression.start)
        return expression.name, expression.start

    @cython.cfunc
    def tree(self, arguments: list[Expression]) -> tuple[object, ...]:
        """A part is the parent of all before it that have none, but for those outside its parentheses."""
        parts: list[list[tuple[int, int]]] = []
        parents: dict[int, int] = {}
        orphans: list[list[int]] = [[]]  # for each open parenthesis
        pending: list[Expression | None] = list(arguments[::-1])
        while pending:
            expression: Expression | None = pending.pop()
            if expression is None:
                subtrees = orphans.pop()
                orphans[-1] += subtrees
            elif expression.members and not (expression.starts_with("and") or expression.starts_with("not")):
                orphans.append([])
                pending += [None, *expression.members[::-1]]
            else:
                parents |= dict.fromkeys(orphans[-1], len(parts))
                orphans[-1] = [len(parts)]
                parts.append(self.part(expression))
        if len(parts) < 2 or len(orphans[0]) > 1:
            raise ScriptError("get-interpolants takes two or more parts, of which the last is the root")
        return "get-interpolants", parts, [parents[part] for part in range(len(parts) - 1)]

    @cython.cfunc
    def part(self, whole: Expression) -> list[tuple[int, int]]:
        """Its formulas, each with its offset. An assumption may be a negated name."""
        formulas, pending = [], [whole]
        while pending:
            expression: Expression = pending.pop()
            if expression.starts_with("and"):
                pending += expression.members[:0:-1]
            elif expression.name is not None or expression.starts_with("not"):
                formulas.append((self.formula(expression), expression.start))
            else:
                raise ScriptError(
                    "expected the name of an assertion, or (and ...) of names", expression.start
                )
        return formulas
