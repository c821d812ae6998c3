"""The sorts and functions that a random script has declared, scope by scope."""

import math
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from tests.differential.syntax import apply


@dataclass(unsafe_hash=True)
class Sort:
    text: str
    size: float = field(default=math.inf, compare=False)
    is_open: bool = field(default=False, compare=False)  # Its size depends on that of a declared sort.
    index: "Sort" = field(default=None, compare=False)
    element: "Sort" = field(default=None, compare=False)
    constructors: dict = field(default_factory=dict, compare=False)  # For each, the sort of each selector.

    @property
    def is_declared(self):
        return self.is_open and not self.index and not self.constructors

    @property
    def is_parametric(self):
        return bool(self.constructors) and self.text.startswith("(")


BOOL, INT, REAL = Sort("Bool", 2), Sort("Int"), Sort("Real")


class Function(NamedTuple):
    name: str
    sort: Sort
    parameters: tuple = ()


@dataclass
class Scope:
    names: set = field(default_factory=set)
    sorts: list = field(default_factory=list)
    functions: list = field(default_factory=list)
    terms: list = field(default_factory=list)  # Pairs of a sort and a term, to be used again.


def array_sort(index, element):
    size = 1 if element.size == 1 else element.size**index.size if index.size < 9 else math.inf
    text = apply("Array", index.text, element.text)
    return Sort(text, size if size < 999 else math.inf, index.is_open or element.is_open, index, element)


class Signature:
    """Each method that declares something returns the commands."""

    def __init__(self, rng):
        self._rng = rng
        self.scopes = [Scope()]

    @property
    def sorts(self):
        return [sort for scope in self.scopes for sort in scope.sorts]

    @property
    def functions(self):
        return [function for scope in self.scopes for function in scope.functions]

    def fresh(self, prefix):
        """The first free name, so that those of a popped scope come back with another meaning."""
        names = (f"{prefix}{number}" for number in count())
        name = next(name for name in names if not any(name in scope.names for scope in self.scopes))
        self.scopes[-1].names.add(name)
        return name

    def add(self, sort):
        """Every sort has a constant, so that a term can end anywhere."""
        if sort in self.sorts:
            return []
        self.scopes[-1].sorts.append(sort)
        return [self.declare(sort) for _ in range(self._rng.randint(1 if sort.size <= 2 else 2, 3))]

    def declare(self, sort, parameters=()):
        name = self.fresh("f" if parameters else "v")
        self.scopes[-1].functions.append(Function(name, sort, tuple(parameters)))
        if not parameters and self._rng.random() < 0.5:
            return apply("declare-const", name, sort.text)
        return apply("declare-fun", name, _listed(each.text for each in parameters), sort.text)

    def add_declared_sort(self):
        sort = Sort(self.fresh("S"), is_open=True)
        return [apply("declare-sort", sort.text, "0"), *self.add(sort)]

    def add_function(self):
        parameters = [self._any_sort() for _ in range(self._rng.choice([1, 1, 1, 2, 2, 3]))]
        return [self.declare(parameters[0] if self._rng.random() < 0.5 else self._any_sort(), parameters)]

    def add_array(self):
        return self.add(array_sort(self._any_sort(), self._any_sort()))

    def add_datatype(self):
        shape = self._rng.choice(["enum", "enum", "record", "sum", "recursive", "mutual", "parametric"])
        if shape == "parametric":
            return self._add_parametric()
        sort = Sort(self.fresh("S"))
        group = [sort]
        match shape:
            case "enum":
                self._construct(sort, [[]] * self._rng.randint(1, 4))
            case "record":
                self._construct(sort, [self._fields(1, 3)])
            case "sum":
                self._construct(sort, [self._fields(0, 2) for _ in range(self._rng.randint(2, 3))])
            case "recursive":
                step = [*self._fields(0, 1), *[sort] * self._rng.randint(1, 2)]
                self._construct(sort, self._rng.sample([self._fields(0, 1), step], 2))
            case "mutual":
                forest = Sort(self.fresh("S"))
                group.append(forest)
                self._construct(sort, [[*self._fields(0, 1), forest]])
                self._construct(forest, [[], [sort, forest]])
        return [self._declaration(group), *(command for each in group for command in self.add(each))]

    def _add_parametric(self):
        template, parameter = Sort(self.fresh("S")), Sort("T")
        other = self._rng.choice([[parameter], [parameter, parameter], [parameter, template]])
        self._construct(template, [[], other])
        if self._rng.random() < 0.3:
            commands = [apply("declare-datatypes", "(T)", f"({_in_old_syntax(template)})")]
        else:
            name, template.text = template.text, apply(template.text, "T")
            body = apply("par", "(T)", _constructors(template))
            commands = [apply("declare-datatypes", f"(({name} 1))", f"({body})")]
            template.text = name
        for _ in range(self._rng.randint(1, 2)):
            argument = self._any_sort()
            sort = Sort(apply(template.text, argument.text))
            for constructor, fields in template.constructors.items():
                sort.constructors[constructor] = {
                    selector: argument if each is parameter else sort for selector, each in fields.items()
                }
            _measure(sort)
            commands += self.add(sort)
        return commands

    def _construct(self, sort, alternatives):
        for fields in alternatives:
            sort.constructors[self.fresh("C")] = {self.fresh("s"): each for each in fields}
        _measure(sort)

    def _declaration(self, group):
        if self._rng.random() < 0.25:
            return apply("declare-datatypes", "()", _listed(map(_in_old_syntax, group)))
        if len(group) == 1 and self._rng.random() < 0.5:
            return apply("declare-datatype", group[0].text, _constructors(group[0]))
        names = _listed(apply(sort.text, "0") for sort in group)
        return apply("declare-datatypes", names, _listed(map(_constructors, group)))

    def _fields(self, least, most):
        return [self._any_sort() for _ in range(self._rng.randint(least, most))]

    def _any_sort(self):
        sorts = [sort for sort in self.sorts if len(sort.text) < 30]
        return self._rng.choices(sorts, [1 if sort == BOOL else 2 for sort in sorts])[0]


def _measure(sort):
    alternatives = [fields.values() for fields in sort.constructors.values()]
    sort.size = sum(math.prod(each.size for each in fields) for fields in alternatives)
    sort.is_open = any(each.is_open for fields in alternatives for each in fields)


def _constructors(sort):
    return _listed(_constructor(name, fields) for name, fields in sort.constructors.items())


def _in_old_syntax(sort):
    constructors = sort.constructors.items()
    return apply(
        sort.text, *(_constructor(name, fields) if fields else name for name, fields in constructors)
    )


def _constructor(name, fields):
    return apply(name, *(apply(selector, sort.text) for selector, sort in fields.items()))


def _listed(texts):
    return f"({' '.join(texts)})"
