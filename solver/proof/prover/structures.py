"""The axioms of arrays and datatypes, and what congruence and arithmetic have to tell each other."""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.builder import as_sort, binary, kind_of, relation, sort_of, unary
from cython.cimports.farkas.solver.proof.prover.board import Board, say, truth_of
from cython.cimports.farkas.solver.proof.prover.congruence import BY_ARGUMENTS, NO_PLACE, Congruence
from cython.cimports.farkas.solver.proof.prover.connectives import (
    open_connective,
    state_reflexivity,
    state_transitivity,
)
from cython.cimports.farkas.solver.proof.prover.meanings import Meanings
from cython.cimports.farkas.solver.proof.spelling import Speller
from cython.cimports.farkas.solver.proof.steps import (
    DATATYPE_CASES,
    DATATYPE_CYCLE,
    DATATYPE_EXPAND,
    DATATYPE_SELECT,
    DATATYPE_TEST,
    EXTENSIONALITY,
    READ_CONSTANT,
    READ_OTHER,
    READ_WRITTEN,
    Rule,
    affirmed,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.terms.signature import (
    Function,
    FunctionKind,
    array_function,
    index_sort,
    is_numeric,
    selector_of,
)
from cython.cimports.farkas.solver.terms.store import (
    NO_TERM,
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    function_of,
)
from cython.cimports.libc.limits import INT_MAX

from farkas.solver.proof.errors import ProofFailure


@cython.final
@cython.cclass
class Structures:
    board: Board
    terms: TermStore
    congruence: Congruence
    speller: Speller

    def __init__(self, congruence: Congruence) -> None:
        self.board = congruence.board
        self.terms = congruence.terms
        self.congruence = congruence
        self.speller = Speller(self.terms)

    def saturate(self) -> bool:
        """The last resort on a consistent board. False if it has nothing to add."""
        board, congruence = self.board, self.congruence
        before = board.clauses.size() + board.suggestions.size()
        for literal in [board.trail[place] for place in range(board.trail.size())]:
            if kind_of(self.terms, term_of(literal)) == Kind.EQUAL:
                open_connective(board, term_of(literal))
        congruence.close(INT_MAX)
        applications = [congruence.applications[index] for index in range(congruence.applications.size())]
        classes: dict[tuple[int, int], int] = {}  # an application by its kind of function and its class
        for term in applications:
            self.compare_with_class(term, classes)
        for term in applications:
            self.greet(term, classes)
        if board.clauses.size() + board.suggestions.size() == before:
            self.find_cycle(
                {root: term for (kind, root), term in classes.items() if kind == FunctionKind.CONSTRUCTOR}
            )
        return board.clauses.size() + board.suggestions.size() > before

    @cython.cfunc
    def compare_with_class(self, term: TermId, classes: dict[tuple[int, int], int]) -> None:
        terms, congruence = self.terms, self.congruence
        item = congruence.items[congruence.places[term]]
        if is_numeric(sort_of(terms, term)) and item.parent != NO_PLACE and item.why == BY_ARGUMENTS:
            self.derive(term, congruence.items[item.parent].term)
        kind = self.function_kind(term)
        other: TermId = classes.setdefault((kind, self.class_of(term)), term)
        if kind == FunctionKind.CONSTRUCTOR and function_of(terms, other) != function_of(terms, term):
            self.state_test(function_of(terms, term), term)
            self.state_test(function_of(terms, term), other)
        elif kind_of(terms, term) == Kind.TO_REAL and other != term:
            same = relation(terms, Kind.EQUAL, argument(terms, term, 0), argument(terms, other, 0))
            if truth_of(self.board, affirmed(same)) == 0:
                self.derive(term, other)
                self.board.suggestions.push_back(denied(same))

    @cython.cfunc
    def greet(self, term: TermId, classes: dict[tuple[int, int], int]) -> None:
        terms, kind = self.terms, self.function_kind(term)
        if kind == FunctionKind.STORE:
            self.state_read(term, argument(terms, term, 2))
        elif kind == FunctionKind.CONSTRUCTOR:
            for position in range(1, terms.terms[term].arity):
                field = self.call(selector_of(function_of(terms, term), position - 1), [term])
                self.state_equation(DATATYPE_SELECT, field, argument(terms, term, position))
        elif kind == FunctionKind.TESTER:
            if (
                built := classes.get((FunctionKind.CONSTRUCTOR, self.class_of(argument(terms, term, 1))))
            ) is not None:
                self.state_test(terms.signature.functions[function_of(terms, term)].constructor, built)

    @cython.cfunc
    def find_cycle(self, constructors: dict[int, int]) -> None:
        """Strips the classes whose fields lead to none that is left. Any that stays leads to a cycle."""
        fields = {root: self.terms.describe(term)[2][1:] for root, term in constructors.items()}
        count = -1
        while count != len(fields):
            count = len(fields)
            for root in list(fields):
                fields[root] = [field for field in fields[root] if self.class_of(field) in fields]
                if not fields[root]:
                    del fields[root]
        if not fields:
            return
        path, root = [], next(iter(fields))
        while root not in path:
            path.append(root)
            root = self.class_of(fields[root][0])
        cycle = path[path.index(root) :]
        links = [
            self.derive(fields[cycle[place - 1]][0], constructors[root]) for place, root in enumerate(cycle)
        ]
        for link in links:
            say(self.board, denied(link))
        self.board.state(DATATYPE_CYCLE, 0)

    # ---- Axioms on request

    def state_read(self, array: TermId, index: TermId) -> int:
        """Over a store or a constant array. Returns the array that the read goes on to, or NO_TERM."""
        terms, kind = self.terms, self.function_kind(array)
        index = as_sort(terms, index, index_sort(terms.signature, sort_of(terms, array)))
        read = self.read(array, index)
        if kind == FunctionKind.CONSTANT_ARRAY:
            self.state_equation(READ_CONSTANT, read, argument(terms, array, 1))
        if kind != FunctionKind.STORE:
            return NO_TERM
        base, written = argument(terms, array, 1), argument(terms, array, 2)
        if written == index:
            self.state_equation(READ_WRITTEN, read, argument(terms, array, 3))
            return NO_TERM
        is_hit, mirrored = (
            relation(terms, Kind.EQUAL, written, index),
            relation(terms, Kind.EQUAL, index, written),
        )
        if truth_of(self.board, affirmed(mirrored)) < 0:
            state_reflexivity(self.board, index)
            state_transitivity(self.board, is_hit, relation(terms, Kind.EQUAL, index, index), mirrored)
        is_kept = relation(terms, Kind.EQUAL, read, self.read(base, index))
        say(self.board, affirmed(is_hit))
        say(self.board, affirmed(is_kept))
        self.board.state(READ_OTHER, 0)
        return base

    def spare_index(self, arrays: list[int], meanings: Meanings) -> int:
        """One beyond those of the stores among the arrays."""
        terms, sort = self.terms, index_sort(self.terms.signature, sort_of(self.terms, arrays[0]))
        written = [
            argument(terms, array, 2) for array in arrays if self.function_kind(array) == FunctionKind.STORE
        ]
        if not written:
            binder = unary(terms, Kind.BINDER, Sort.BOOL, terms.bound_variable(sort))
            return binary(terms, Kind.CHOICE, sort, binder, TRUE_TERM)
        if not is_numeric(sort):
            raise ProofFailure("it counts on an index that nothing is stored at")
        for index in written:
            meanings.open(size := unary(terms, Kind.ABS, sort, index))
            self.speller.add(size, Q.of(1))
        return self.speller.take_sum(Q.of(1))

    def state_extensionality(self, first: TermId, second: TermId, index: TermId) -> None:
        agree = relation(self.terms, Kind.EQUAL, self.read(first, index), self.read(second, index))
        say(self.board, affirmed(relation(self.terms, Kind.EQUAL, first, second)))
        say(self.board, denied(agree))
        self.board.state(EXTENSIONALITY, 0)
        open_connective(self.board, agree)

    def state_constructors(self, term: TermId) -> None:
        """One of them makes it from its fields."""
        constructors = self.terms.signature.constructors(sort_of(self.terms, term))
        for test in [self.call(constructor + 1, [term]) for constructor in constructors]:
            say(self.board, affirmed(test))
        self.board.state(DATATYPE_CASES, 0)
        for constructor in constructors:
            self.state_expansion(constructor, term)

    def state_simplification(self, application: TermId, result: TermId) -> None:
        """The axioms by which the normal form of an application has that name."""
        terms, kind = self.terms, self.function_kind(application)
        if kind == FunctionKind.SELECT:
            array, index = argument(terms, application, 1), argument(terms, application, 2)
            while array != NO_TERM and self.read(array, index) != result:
                array = self.state_read(array, index)
        elif kind == FunctionKind.TESTER:
            constructor = terms.signature.functions[function_of(terms, application)].constructor
            self.state_expansion(constructor, argument(terms, application, 1))

    @cython.cfunc
    def state_expansion(self, constructor: Function, term: TermId) -> None:
        arity = self.terms.signature.functions[constructor].arity
        built = self.call(
            constructor, [self.call(selector_of(constructor, place), [term]) for place in range(arity)]
        )
        test, is_built = self.call(constructor + 1, [term]), relation(self.terms, Kind.EQUAL, term, built)
        say(self.board, denied(test))
        say(self.board, affirmed(is_built))
        self.board.state(DATATYPE_EXPAND, 0)

    @cython.cfunc
    def state_test(self, constructor: Function, built: TermId) -> None:
        test = self.call(constructor + 1, [built])
        self.board.state_unit(DATATYPE_TEST, affirmed(test) ^ (function_of(self.terms, built) != constructor))

    @cython.cfunc
    def state_equation(self, rule: Rule, left: TermId, right: TermId) -> None:
        equation = relation(self.terms, Kind.EQUAL, left, right)
        self.board.state_unit(rule, affirmed(equation))
        open_connective(self.board, equation)

    # ---- Terms

    @cython.cfunc
    def derive(self, left: TermId, right: TermId) -> TermId:
        equation = relation(self.terms, Kind.EQUAL, left, right)
        if truth_of(self.board, affirmed(equation)) <= 0:
            self.congruence.derive(self.congruence.places[left], self.congruence.places[right], equation)
        return equation

    @cython.cfunc
    def class_of(self, term: TermId) -> cython.int:
        return self.congruence.root(self.congruence.places[term])

    @cython.cfunc
    def function_kind(self, term: TermId) -> cython.int:
        """Any other operator has a number of its own."""
        if kind_of(self.terms, term) != Kind.APPLY:
            return -1 - cython.cast(cython.int, kind_of(self.terms, term))
        return self.terms.signature.functions[function_of(self.terms, term)].kind

    @cython.cfunc
    def read(self, array: TermId, index: TermId) -> TermId:
        self.speller.operands.push_back(array)
        self.speller.operands.push_back(index)
        select = array_function(self.terms.signature, sort_of(self.terms, array), FunctionKind.SELECT)
        return self.speller.take_application(select)

    @cython.cfunc
    def call(self, function: Function, arguments: list[int]) -> TermId:
        for each in arguments:
            self.speller.operands.push_back(each)
        return self.speller.take_application(function)
