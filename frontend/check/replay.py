"""Follows a script up to one of its checks, solving nothing, to learn what is asserted there.

This is the checker's own account of SMT-LIB's assertion stack. A command that fails changes nothing in it,
but casts doubt on the checks that follow, whether or not the solver's client heard of the failure.
"""

import cython
from cython.cimports.farkas.parser.operators import Dialect
from cython.cimports.farkas.parser.reader import Mark, Reader
from cython.cimports.farkas.solver.checker.step import FULL_FORMAT
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.support.containers import vector

from farkas.parser import logics
from farkas.parser.errors import Refusal, ScriptError
from farkas.parser.spelling import unquoted

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

CHECKS = ("check-sat", "check-sat-assuming", "check-sat-using")
CHANGES = ("assert", "recursion", "push", "pop", "reset", "reset-assertions")
GLOBAL_DECLARATIONS = (":global-declarations", ":global-decls")
TRUTH = {"true": True, "on": True, "false": False, "off": False}
LONGEST_NUMBER = 18  # digits
UNSUPPORTED = "the script asserts something that farkas does not support"

Scope = cython.struct(levels=cython.long, mark=Mark, assertion_count=cython.int)


@cython.final
@cython.cclass
class Replay:
    chunks: list[bytes]
    reader = cython.declare(Reader, visibility="readonly")
    assertions: list[tuple[int, int]]  # each with its line
    assumptions: list[tuple[int, int]]
    global_axioms: list[tuple[int, int]]  # of the recursive definitions that outlive their scopes
    scopes: vector[Scope]
    depth: int
    commands: cython.long  # read so far
    checks: cython.long
    is_fresh: cython.bint  # the stack has not changed since the latest check
    is_starting: cython.bint
    is_global: cython.bint
    format: cython.int  # of the proof, which tells how the script was read and its checks were counted
    # Each doubt is the reason for it, or None.
    lost_assertion: "Any"
    lost_depth: "Any"  # of the outermost scope that lacks an assertion; -1 if no scope ends the lack
    lost_scopes: "Any"
    lost_meaning: "Any"
    lost_end: "Any"  # since the latest check, so that the script's last one may be another
    proof_doubt = cython.declare(object, visibility="readonly")  # these two as of the latest check
    model_doubt = cython.declare(object, visibility="readonly")
    has_exited: cython.bint

    def __init__(self, chunks: list[bytes]) -> None:
        self.chunks = chunks
        self.format = FULL_FORMAT
        self.rewind()

    def formulas(self) -> list[tuple[int, int]]:
        """What is asserted or assumed, with the line of the command."""
        return self.global_axioms + self.assertions + self.assumptions

    def go_to_check(self, number: int, format: int) -> bool:
        """False if the script has no such check."""
        if format != self.format or number < self.checks or (number == self.checks and not self.is_fresh):
            self.format = format
            self.rewind()
        while self.checks < number and self.advance():
            pass
        return self.checks >= number > 0

    def go_to_last_check(self, format: int) -> None:
        """And past the declarations after it, which a model may mention. Without a check, to the end."""
        self.format = max(format, 2)  # a proof in format 1 has a number
        self.rewind()
        last_fresh = 0
        while self.advance():
            if self.is_fresh:
                last_fresh = self.commands
        lost_end = self.lost_end
        if not self.checks:
            self.weigh_doubts()
        elif not self.is_fresh:
            self.rewind()
            while self.commands < last_fresh:
                self.advance()
        self.model_doubt = self.model_doubt or lost_end

    def rewind(self) -> None:
        chunks = iter(self.chunks)
        self.reader = Reader(lambda: next(chunks, b""))
        self.reader.term_actions.operators.keeps_long_xor = self.format < FULL_FORMAT
        if self.format == 1:
            self.reader.term_actions.operators.dialect = Dialect.LENIENT
        self.commands = self.checks = 0
        self.lost_end = None
        self.has_exited = False
        self.reset()

    def advance(self) -> bool:
        """Carries out one command. False at the end of the script."""
        collect_garbage()
        try:
            command = None if self.has_exited else self.reader.read()
            if command is None:
                return False
            self.obey(command)
        except ScriptError as error:
            self.fail(error)
        self.commands += 1
        return True

    def fail(self, error: ScriptError) -> None:
        from farkas.parser.damage import assess

        damage = assess(self.reader, error)
        self.reader.distrust_name()
        failure = f"the command on line {self.line()} of the script fails"
        if isinstance(error, Refusal):
            self.is_starting = self.is_fresh = False
        if damage.drops_assertion:
            depth = -1 if damage.drops_recursion and self.is_global else self.depth
            if self.lost_assertion is None or depth < self.lost_depth:
                self.lost_assertion = UNSUPPORTED if isinstance(error, Refusal) else failure
                self.lost_depth = depth
        if damage.hides_scopes:
            self.lost_scopes = self.lost_scopes or f"{failure}, and the scopes after it are uncertain"
        if damage.hides_anything:
            self.lost_meaning = self.lost_meaning or f"{failure}, and the meaning of the rest is uncertain"
        if damage.checks and self.format > 1:
            self.count_checks(damage.checks, [])
            self.model_doubt = self.model_doubt or failure
        if damage.is_cut_off:
            self.lost_end = "the script is cut off"
        elif damage.hides_anything:
            self.lost_end = f"{failure}, and may have been a check"

    def weigh_doubts(self) -> None:
        self.proof_doubt = self.lost_meaning or self.lost_scopes
        self.model_doubt = self.proof_doubt or self.lost_assertion

    def obey(self, command: "tuple[Any, ...]") -> None:
        name = command[0]
        if name in ("assert", "recursion", "objective", "push", "declared"):
            self.is_starting = False
        if name == "assert":
            self.assertions.append((command[1], self.line()))
        elif name == "recursion":
            axioms = self.global_axioms if self.is_global else self.assertions
            axioms.extend([(axiom, self.line()) for axiom in command[1]])
        elif name == "objective":
            self.reader.objectives().add(command[1], self.depth)  # for its name
        elif name == "push":
            self.push(command[1])
        elif name == "pop":
            self.pop(command[1])
        elif name == "reset":
            self.reset()
        elif name == "reset-assertions":
            self.reset_assertions()
        elif name == "set-logic":
            self.set_logic(unquoted(command[1]))
        elif name == "set-option":
            self.set_option(command[1], command[2])
        elif name in CHECKS:
            self.check(command)
        elif name == "exit":
            self.has_exited = True
        if name in CHANGES:
            self.is_fresh = False

    @cython.cfunc
    def line(self) -> cython.long:
        return self.reader.lexer.place(self.reader.driver.command_start).line

    def check(self, command: "tuple[Any, ...]") -> None:
        if command[0] != "check-sat-using":
            self.count_checks(1, [(formula, self.line()) for formula in command[1]])
        elif command[1:2] != ("try-for",) or is_number(command[-1]):
            self.count_checks(1, [])
        else:
            raise ScriptError("try-for takes a number")
        self.is_starting = False

    def count_checks(self, count: int, assumptions: list[tuple[int, int]]) -> None:
        self.checks += count
        self.assumptions = assumptions
        self.is_fresh, self.lost_end = True, None
        self.weigh_doubts()

    def push(self, levels: cython.long) -> None:
        if levels > 0:
            self.scopes.push_back(Scope(levels, self.reader.mark(), len(self.assertions)))
            self.depth += levels

    def pop(self, levels: cython.long) -> None:
        if levels > self.depth:
            raise ScriptError("too few scopes are open")
        self.is_starting = False
        while levels > 0:
            scope = self.scopes.back()
            self.scopes.pop_back()
            self.depth -= scope.levels
            if not self.is_global:
                self.reader.restore(scope.mark)
            del self.assertions[scope.assertion_count :]
            levels -= scope.levels
        self.push(-levels)  # what is left of the last scope
        self.reader.drop_objectives(self.depth + 1)
        if self.depth < self.lost_depth:
            self.lost_assertion = None

    def reset(self) -> None:
        self.reader.use_real_numerals(False)
        self.is_starting = True
        self.is_global = False
        self.lost_meaning, self.lost_depth = None, 0
        self.reset_assertions()

    def reset_assertions(self) -> None:
        if not self.is_global:
            self.reader.restore(self.reader.built_in)
            self.global_axioms = []
        self.assertions, self.assumptions = [], []
        self.reader.drop_objectives(0)
        self.scopes.clear()
        self.depth = 0
        self.is_fresh = False
        self.lost_scopes = None
        if self.lost_depth >= 0:
            self.lost_assertion = None

    def set_logic(self, logic: str) -> None:
        if self.is_starting and logics.is_logic(logic):
            self.reader.use_real_numerals(logics.has_only_reals(logic))
            self.is_starting = False

    def set_option(self, keyword: str, value: str) -> None:
        if keyword.lower().replace("_", "-") in GLOBAL_DECLARATIONS:
            wanted = TRUTH.get(value.lower())
            if wanted is None or (self.depth and wanted != self.is_global):
                raise ScriptError("global-declarations cannot take this value here")
            self.is_global = wanted


def is_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= LONGEST_NUMBER
