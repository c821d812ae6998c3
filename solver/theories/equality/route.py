"""Takes applications and objects to the hub. A sum or a formula that is an argument becomes a member too."""

import cython
from cython.cimports.farkas.solver.encode.cardinality import require_at_least_two
from cython.cimports.farkas.solver.encode.encoder import Encoder, Route
from cython.cimports.farkas.solver.encode.witness import Witness
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    TRUE_REF,
    Ref,
    Shape,
    arity_of,
    coefficient_at,
    complement,
    is_complemented,
    is_formula,
    is_integral,
    is_number,
    label_of,
    leaf_at,
    leaf_count,
    number,
    offset_of,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, Note
from cython.cimports.farkas.solver.formula.model import Model
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.preprocess.batch import is_private
from cython.cimports.farkas.solver.sat.literal import FALSE_LITERAL, Literal, negate
from cython.cimports.farkas.solver.settings import Settings
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import NO_FUNCTION, Function, Sort
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.arithmetic_route import ArithmeticRoute, Case, branch_of
from cython.cimports.farkas.solver.theories.equality.egraph import (
    FALSE_MEMBER,
    NO_MEMBER,
    TRUE_MEMBER,
    Member,
)
from cython.cimports.farkas.solver.theories.equality.hub import Hub


class EqualityRoute(Route):
    def __init__(self, encoder: Encoder, theory: Arithmetic, settings: Settings) -> None:
        self.graph = encoder.graph
        self.objects = encoder.batch.objects
        self.arithmetic = cython.cast(ArithmeticRoute, encoder.routes[Shape.UNKNOWN])
        self.arithmetic.lists_equations = True
        engine = encoder.engine
        self.hub = Hub(self.objects.signature, theory, settings.of_equality, engine.budget, engine.statistics)
        engine.theories.add(self.hub)
        self.members.assign(2, TRUE_MEMBER)
        self.members[FALSE_REF] = FALSE_MEMBER

    def atom(self, encoder: Encoder, atom: Ref) -> Literal:
        if shape_of(self.graph, atom) == Shape.PREDICATE:
            member = self.member(encoder, atom)
            return self.hub.egraph.entries[member].literal
        left = self.member(encoder, operand(self.graph, atom, 0))
        return self.hub.demand(left, self.member(encoder, operand(self.graph, atom, 1)))

    def is_compound(self, encoder: Encoder, atom: Ref) -> cython.bint:
        return shape_of(self.graph, atom) == Shape.DIFFERENT

    def require(self, encoder: Encoder, atom: Ref, guard: Literal) -> None:
        for position in range(arity_of(self.graph, atom)):
            self.member(encoder, operand(self.graph, atom, position))
        self.arguments.clear()
        for position in range(arity_of(self.graph, atom)):
            self.arguments.push_back(self.members[operand(self.graph, atom, position)])
        if is_complemented(atom):
            self.require_repetition(encoder, guard)
        else:
            distinction = self.hub.distinction(cython.address(self.arguments))
            encoder.add(negate(guard), distinction, FALSE_LITERAL)
            if self.graph.journal is not None:
                self.graph.journal.record(Note.DISTINCTION, distinction, atom, 0)

    def require_repetition(self, encoder: Encoder, guard: Literal) -> None:
        """Two of `arguments` equal one new object."""
        repeated = self.hub.fresh(self.hub.egraph.entries[self.arguments[0]].sort)
        hits = cython.declare(vector[Literal])
        for member in self.arguments:
            hits.push_back(self.hub.demand(repeated, member))
        require_at_least_two(encoder, cython.address(hits), guard)

    def define(self, encoder: Encoder, term: Ref) -> None:
        if shape_of(self.graph, term) == Shape.PICK:
            self.define_pick(encoder, term)
        else:
            self.member(encoder, term)

    def define_pick(self, encoder: Encoder, pick: Ref) -> None:
        """One member serves a whole nest that nothing else uses."""
        self.cases.assign(1, Case(TRUE_REF, pick, NO_ENTRY))
        while not self.cases.empty() and not exhausted(encoder.batch.budget):
            case = self.cases.back()
            self.cases.pop_back()
            if case.value == pick or (
                shape_of(self.graph, case.value) == Shape.PICK and is_private(encoder.batch, case.value)
            ):
                for branch in range(2, 0, -1):
                    self.cases.push_back(branch_of(self.graph, pick, case, branch))
            else:
                encoder.justify(case.claim)
                value = self.member(encoder, case.value)
                equation = self.hub.demand(self.members[pick], value)
                encoder.add(encoder.literal(complement(case.condition)), equation, FALSE_LITERAL)

    def settle(self, encoder: Encoder) -> cython.bint:
        if self.untied.empty() and self.arithmetic.equations.empty():
            return False
        while not self.untied.empty():
            formula = self.untied.back()
            self.untied.pop_back()
            literal = self.hub.egraph.entries[self.members[formula]].literal
            encoder.add(negate(literal), encoder.literal(formula), FALSE_LITERAL)
            encoder.add(literal, encoder.literal(complement(formula)), FALSE_LITERAL)
        for equation in self.arithmetic.equations:
            self.mirror(encoder, equation)
        self.arithmetic.equations.clear()
        return True

    def mirror(self, encoder: Encoder, equation: Ref) -> None:
        """Lets the E-graph hear of x = y and x = c as soon as the engine does, and not only from a model."""
        form, value = operand(self.graph, equation, 0), number(self.graph, equation, 0)
        left = leaf_at(self.graph, form, 0)
        if leaf_count(self.graph, form) == 1 and self.known_member(left) != NO_MEMBER:
            right = encoder.batch.linear.constant(value)
        elif (
            leaf_count(self.graph, form) == 2
            and Q.is_zero(value)
            and Q.is_zero(Q.add(coefficient_at(self.graph, form, 0), coefficient_at(self.graph, form, 1)))
        ):
            right = leaf_at(self.graph, form, 1)
        else:
            return
        member = self.member(encoder, left)
        self.hub.equation(member, self.member(encoder, right))

    def pop_scope(self) -> None:
        while (
            not self.admitted.empty() and self.members[self.admitted.back()] >= self.hub.egraph.entries.size()
        ):
            self.members[self.admitted.back()] = NO_MEMBER
            self.admitted.pop_back()

    def read(self, encoder: Encoder, witness: Witness, model: Model) -> None:
        from farkas.solver.theories.equality.model import interpret

        model.interpretation, values = interpret(self.hub, self.arrays, self.guesses_defaults)
        for ref in self.admitted:
            if shape_of(self.graph, ref) == Shape.OBJECT:
                model.give(ref, Q.of(values[self.hub.egraph.roots[self.members[ref]]]))

    def member(self, encoder: Encoder, root: Ref) -> Member:
        """Adds no clause, so the encoder may ask while it builds one."""
        self.unadmitted.assign(1, root)
        while not self.unadmitted.empty():
            ref = self.unadmitted.back()
            if self.known_member(ref) != NO_MEMBER:
                self.unadmitted.pop_back()
                continue
            self.arguments.clear()
            for position in range(arity_of(self.graph, ref) if self.is_application(ref) else 0):
                self.arguments.push_back(self.known_member(operand(self.graph, ref, position)))
                if self.arguments.back() == NO_MEMBER:
                    self.unadmitted.push_back(operand(self.graph, ref, position))
            if self.unadmitted.back() == ref:
                self.members.resize(max(self.members.size(), ref + 1), NO_MEMBER)
                member = self.new_member(encoder, ref)
                self.members[ref] = member
                self.admitted.push_back(ref)
        return self.members[root]

    def known_member(self, ref: Ref) -> Member:
        return self.members[ref] if ref < self.members.size() else NO_MEMBER

    def is_application(self, ref: Ref) -> cython.bint:
        return not is_complemented(ref) and shape_of(self.graph, ref) in (
            Shape.PREDICATE,
            Shape.APPLICATION,
            Shape.COMPOUND,
        )

    def new_member(self, encoder: Encoder, ref: Ref) -> Member:
        """For an application, over `arguments`."""
        function: Function = label_of(self.graph, ref) if self.is_application(ref) else NO_FUNCTION
        if is_number(self.graph, ref):
            sort: Sort = Sort.INT if is_integral(self.graph, ref) else Sort.REAL
            member = self.hub.bare_member(function, sort, self.arguments.data())
            self.hub.egraph.entries[member].is_rigid = leaf_count(self.graph, ref) == 0
            self.hub.sharing.begin_sum(member, offset_of(self.graph, ref))
            for position in range(leaf_count(self.graph, ref)):
                column = self.arithmetic.column(encoder, leaf_at(self.graph, ref, position))
                self.hub.sharing.add_summand(column, coefficient_at(self.graph, ref, position))
            return member
        sort = Sort.BOOL if is_formula(self.graph, ref) else self.objects.sort_of(ref)
        member = self.hub.bare_member(function, sort, self.arguments.data())
        self.hub.give_variable(member)
        if sort == Sort.BOOL and function == NO_FUNCTION:
            self.untied.push_back(ref)
        elif shape_of(self.graph, ref) == Shape.PICK:
            encoder.undefined.push_back(ref)
        return member
