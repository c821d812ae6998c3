"""The assertion stack of SMT-LIB, kept as plain text. Every question about it goes to a fresh Z3 solver."""

import re
from dataclasses import dataclass, field

import z3

from smtlib_benchmarks.running.validation import validate
from tests.differential import InvalidScript
from tests.differential.syntax import TOKEN, apply, is_value, items

ELEMENT = re.compile(r"\(as (@[^\s()]+) ([^\s()]+)\)")
BUILT_IN = {"as", "const", "store", "Array", "Bool", "Int", "Real"}


@dataclass
class Scope:
    sorts: list = field(default_factory=list)  # Commands, in order.
    definitions: list = field(default_factory=list)  # Commands, in order.
    constants: dict = field(default_factory=dict)  # The sort of each declared name.
    functions: dict = field(default_factory=dict)  # The command that declares each one with arguments.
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
    def functions(self):
        return {name: command for scope in self._live() for name, command in scope.functions.items()}

    @property
    def datatype_words(self):
        return {word for scope in self._live() for command in scope.sorts for word in TOKEN.findall(command)}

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
            case ["declare-fun", name, _, _]:
                self._home().functions[name] = command
                self._home().definitions.append(command)
            case ["declare-sort" | "declare-datatype" | "declare-datatypes", *_]:
                self._home().sorts.append(command)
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
                self._keep(len(self._scopes) - int(count))
            case ["reset-assertions"]:
                self._keep(0)
                self._scopes = [Scope()]
            case _:
                raise InvalidScript(command)

    def validate(self, terms=()):
        """Raises InvalidScript unless all that is live, and `terms`, are well formed."""
        self._parse(self._script([apply("=", term, term) for term in terms], self.names))

    def is_value(self, text):
        words = BUILT_IN | self.datatype_words
        return all(is_value(word) or word in words for word in TOKEN.findall(ELEMENT.sub("", text)))

    def verdict(self, assumptions=(), core=None, functions=None):
        """Of the live assertions and `assumptions`. Given a `core`, other named assertions are left out.

        `functions` maps declarations to the definitions that take their place.
        """
        return str(self._solve(self._script(assumptions, self.names if core is None else core, functions))[0])

    def evaluate(self, model, assumptions):
        """Whether a reply to `get-model` is valid, invalid or unchecked, by an evaluator that is not Z3's."""
        return self._evaluate(self._script(assumptions, self.names), model)

    def has_constant_array(self, assumptions):
        return "(as const " in self._script(assumptions, self.names)

    def z3_shows_no_model(self, assumptions, core=None):
        """Z3 finds constant arrays equal that are not, and then its own model gives it away."""
        script = self._script(assumptions, self.names if core is None else core)
        if "(as const " not in script:
            return False
        verdict, solver = self._solve(script)
        return verdict != z3.sat or self._evaluate(script, f"({solver.model().sexpr()})") == "invalid"

    def _evaluate(self, script, model):
        return validate(f"{script} (check-sat)", f"sat {model}")[0]

    def _solve(self, script):
        solver = z3.SimpleSolver(ctx=self._context)
        solver.set(timeout=self._limit_ms)
        solver.add(self._parse(script))
        return solver.check(), solver

    def _script(self, assumptions, names, functions=None):
        functions = functions or {}
        commands = [functions.get(each, each) for scope in self._live() for each in scope.definitions]
        terms = [
            term for scope in self._live() for name, term in scope.assertions if not name or name in names
        ]
        text = "\n".join(commands + [apply("assert", term) for term in [*terms, *assumptions]])
        return "\n".join(
            [*(command for scope in self._live() for command in scope.sorts), *_elements(text), text]
        )

    def _parse(self, script):
        try:
            return z3.parse_smt2_string(script, ctx=self._context)
        except z3.Z3Exception as error:
            raise InvalidScript(str(error)) from None

    def _keep(self, count):
        # A context remembers datatypes by name, and the name may come back with other constructors.
        if any("datatype" in command for scope in self._scopes[count:] for command in scope.sorts):
            self._context = z3.Context()
        del self._scopes[count:]

    def _home(self):
        """The scope that a new name belongs to."""
        return self._globals if self._global_declarations else self._scopes[-1]

    def _live(self):
        return [self._globals, *self._scopes]


def _elements(text):
    """Commands that make the abstract values in the text distinct constants."""
    by_sort = {}
    for name, sort in dict.fromkeys(ELEMENT.findall(text)):
        by_sort.setdefault(sort, []).append(apply("as", name, sort))
        yield apply("declare-const", name, sort)
    yield from (apply("assert", apply("distinct", *names)) for names in by_sort.values() if len(names) > 1)
