"""The assertion stack of SMT-LIB, kept as plain text. Every question about it goes to a fresh Z3 solver."""

from dataclasses import dataclass, field

import z3

from tests.differential import InvalidScript
from tests.differential.syntax import apply, items


@dataclass
class Scope:
    definitions: list = field(default_factory=list)  # Commands, in order.
    constants: dict = field(default_factory=dict)  # The sort of each declared name.
    assertions: list = field(default_factory=list)  # Pairs of a name, or None, and a term.


class Reference:
    def __init__(self, limit_ms):
        self._context = z3.Context()
        self._limit_ms = limit_ms
        self._global_declarations = False
        self._globals = Scope()
        self._scopes = [Scope()]

    @property
    def constants(self):
        return {name: sort for scope in self._live() for name, sort in scope.constants.items()}

    @property
    def names(self):
        return {name for scope in self._live() for name, _ in scope.assertions if name}

    def execute(self, command):
        match items(command):
            case ["set-option", ":global-declarations", value]:
                self._global_declarations = value == "true"
            case ["set-option" | "set-logic", *_]:
                pass
            case ["declare-const", name, sort] | ["declare-fun", name, "()", sort]:
                self._home().constants[name] = sort
                self._home().definitions.append(command)
            case ["define-fun", *_]:
                self._home().definitions.append(command)
            case ["assert", term] if term.startswith("(! "):
                _, body, _, name = items(term)
                self._home().definitions.append(apply("define-fun", name, "()", "Bool", body))
                self._scopes[-1].assertions.append((name, body))
            case ["assert", term]:
                self._scopes[-1].assertions.append((None, term))
            case ["push", count]:
                self._scopes += [Scope() for _ in range(int(count))]
            case ["pop", count] if int(count) < len(self._scopes):
                del self._scopes[len(self._scopes) - int(count) :]
            case ["reset-assertions"]:
                self._scopes = [Scope()]
            case _:
                raise InvalidScript(command)

    def validate(self, terms=()):
        """Raises InvalidScript unless all that is live, and `terms`, are well formed."""
        self._parse([apply("=", term, term) for term in terms], self.names)

    def verdict(self, assumptions=(), core=None):
        """Of the live assertions and `assumptions`. Given a `core`, other named assertions are left out."""
        solver = z3.SimpleSolver(ctx=self._context)
        solver.set(timeout=self._limit_ms)
        solver.add(self._parse(assumptions, self.names if core is None else core))
        return str(solver.check())

    def _parse(self, assumptions, names):
        commands = [command for scope in self._live() for command in scope.definitions]
        terms = [
            term for scope in self._live() for name, term in scope.assertions if not name or name in names
        ]
        commands += [apply("assert", term) for term in [*terms, *assumptions]]
        try:
            return z3.parse_smt2_string("\n".join(commands), ctx=self._context)
        except z3.Z3Exception as error:
            raise InvalidScript(str(error)) from None

    def _home(self):
        """The scope that a new name belongs to."""
        return self._globals if self._global_declarations else self._scopes[-1]

    def _live(self):
        return [self._globals, *self._scopes]
