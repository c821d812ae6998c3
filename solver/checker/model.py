"""Checks a model: puts its constants in for the variables, and lets the term store fold what results.

A model may leave a variable or a function out, or have no word on division by zero or on a selector of
another constructor. Such a term has no value, nor has a term above it, unless a connective's other arguments
decide it (Kleene's logic). A quantifier never has one, and neither has a function on stand-ins.
"""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import Function, FunctionKind, is_object, selector_of
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    NO_TERM,
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    Trait,
    argument,
    function_of,
)

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any


@cython.final
@cython.cclass
class Evaluation:
    terms: TermStore
    model: "Any"
    fills_in: cython.bint
    values: vector[TermId]  # by term: a constant, the number of an object or a function, or NO_TERM
    causes: vector[TermId]  # by term without a value: the term below it that is to blame
    arguments: vector[TermId]
    objects: "Any"  # None if there can be none
    definitions: "dict[int, Any]"  # by function; none while one is being evaluated, so that nothing recurses

    def __init__(self, terms: TermStore, roots: list[int], model: "Any", fills_in: bool) -> None:
        """`model` has `values`, `functions` and `elements`, and tells what a constant `divided_by_zero` is.

        With `fills_in`, a division by zero or a selector on which it has no word yields the first value of
        its sort, which is one of the consistent choices.
        """
        self.terms = terms
        self.model = model
        self.fills_in = fills_in
        self.definitions = {}
        self.values.resize(terms.terms.size(), NO_TERM)
        for term in range(terms.terms.size()):
            self.causes.push_back(term)
        if not terms.signature.functions.empty() or model.elements:
            from farkas.solver.models.values import Values

            self.objects = Values(terms.signature)
        for k, ((_, sort), variable) in enumerate(model.elements.items()):
            self.values[variable] = self.objects.element(sort, k)

        bodies = {function: body for function, (_, body) in model.functions.items() if body is not None}
        self.sweep([*model.values.values(), *bodies.values()])
        if bodies:
            from farkas.solver.checker.definitions import Definition

            self.definitions = {
                function: Definition(terms, function, model.functions[function][0], body, self.known)
                for function, body in bodies.items()
            }
        for variable, value in model.values.items():
            self.values[variable] = self.values[value]
        self.sweep(roots)

    @cython.cfunc
    def sweep(self, roots: list[int]) -> None:
        """Evaluates all that is below the roots."""
        terms = self.terms
        count = self.values.size()
        is_needed = cython.declare(vector[cython.char])
        is_needed.resize(count, False)
        for root in roots:
            is_needed[root] = True
        for term in reversed(range(count)):
            if is_needed[term] and terms.terms[term].kind < Kind.FORALL:
                for position in range(terms.terms[term].arity):
                    is_needed[argument(terms, term, position)] = True
        for term in range(count):
            if terms.terms[term].constant != NO_TERM:
                self.values[term] = terms.terms[term].constant
            elif terms.terms[term].kind == Kind.SYMBOL:
                self.values[term] = terms.terms[term].first
            elif is_needed[term] and terms.terms[term].kind != Kind.VARIABLE:
                self.values[term] = self.evaluate(term)

    @cython.cfunc
    def evaluate(self, term: TermId) -> TermId:
        known = self.terms.terms[term]
        kind, sort = cython.cast(Kind, known.kind), cython.cast(Sort, known.sort)
        if kind >= Kind.FORALL or (kind == Kind.APPLY and known.traits & Trait.STAND_INS):
            return NO_TERM
        if kind == Kind.ITE:
            child = argument(self.terms, term, 0)
            if self.values[child] != NO_TERM:
                child = argument(self.terms, term, 1 if self.values[child] == TRUE_TERM else 2)
            self.causes[term] = self.causes[child]
            return self.values[child]
        self.arguments.clear()
        for position in range(known.arity):
            child = argument(self.terms, term, position)
            value = self.values[child]
            if kind == Kind.AND and value == FALSE_TERM:
                return FALSE_TERM
            is_premise: cython.bint = kind == Kind.IMPLIES and position < known.arity - 1
            if kind in (Kind.OR, Kind.IMPLIES) and value == (FALSE_TERM if is_premise else TRUE_TERM):
                return TRUE_TERM
            if value == NO_TERM:
                self.causes[term] = self.causes[child]
            else:
                self.arguments.push_back(value)
        if self.arguments.size() < known.arity:
            return NO_TERM
        self.causes[term] = term
        if kind == Kind.APPLY:
            return self.apply(term)
        if is_object(self.terms.terms[argument(self.terms, term, 0)].sort):
            are_distinct = len({self.arguments[position] for position in range(known.arity)}) == known.arity
            return TRUE_TERM if are_distinct == (kind == Kind.DISTINCT) else FALSE_TERM
        folded = self.terms.apply(kind, sort, self.arguments.data(), known.arity)
        if self.terms.terms[folded].flaws:
            self.causes[term] = NO_TERM
            return NO_TERM
        if self.terms.terms[folded].constant != NO_TERM:
            return self.terms.terms[folded].constant
        quotient = self.model.divided_by_zero(kind, sort, self.arguments[0])
        if quotient is not None:
            return quotient
        return self.terms.number(Q.of(0), sort) if self.fills_in else NO_TERM

    # ---- Functions

    @cython.cfunc
    def apply(self, term: TermId) -> TermId:
        function: Function = function_of(self.terms, term)
        entry = self.terms.signature.functions[function]
        values = tuple([self.known(argument(self.terms, term, 1 + at)) for at in range(entry.arity)])
        if entry.kind == FunctionKind.SELECT:
            value = self.objects.select(*values)
        elif entry.kind == FunctionKind.STORE:
            value = self.objects.store(*values)
        elif entry.kind == FunctionKind.CONSTANT_ARRAY:
            value = self.objects.constant_array(entry.sort, values[0])
        elif entry.kind == FunctionKind.CONSTRUCTOR:
            value = self.objects.constructed(function, values)
        elif entry.kind == FunctionKind.TESTER:
            value = self.objects.constructor(values[0]) == entry.constructor
        elif entry.kind == FunctionKind.SELECTOR and self.objects.constructor(values[0]) == entry.constructor:
            value = self.objects.field(values[0], function - selector_of(entry.constructor, 0))
        elif function in self.definitions:
            return self.call(self.definitions[function], term, values)
        elif entry.kind == FunctionKind.SELECTOR and self.fills_in and function not in self.model.functions:
            value = self.objects.nth(entry.sort, 0)
        else:
            return NO_TERM
        if entry.sort == Sort.BOOL:
            return TRUE_TERM if value else FALSE_TERM
        return value if is_object(entry.sort) else self.terms.number(Q.from_python(value), entry.sort)

    @cython.cfunc
    def call(self, definition: "Any", term: TermId, values: "tuple[Any, ...]") -> TermId:
        if values in definition.table:
            return self.values[definition.table[values]]
        for position, parameter in enumerate(definition.parameters):
            self.values[parameter] = self.values[argument(self.terms, term, 1 + position)]
        definitions, self.definitions = self.definitions, {}
        for step in definition.steps:
            value = self.evaluate(step)
            self.values[step] = value
        self.definitions = definitions
        self.causes[term] = term
        return self.values[definition.otherwise]

    def known(self, term: TermId) -> "Any":
        """Its value so far in the form that `objects` takes, or None."""
        value, sort = self.values[term], self.terms.terms[term].sort
        if value == NO_TERM:
            return None
        if sort == Sort.BOOL:
            return value == TRUE_TERM
        return value if is_object(sort) else self.terms.number_value(value)

    # ---- Results

    def truth(self, formula: TermId) -> bool | None:
        return None if self.values[formula] == NO_TERM else self.values[formula] == TRUE_TERM

    def cause(self, formula: TermId) -> int | None:
        """Of having no value: the term to blame, or None for too large a number."""
        return None if self.causes[formula] == NO_TERM else self.causes[formula]
