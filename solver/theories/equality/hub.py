"""The E-graph as a theory, and the place where the theories meet.

An equation of numbers is an atom here that clauses tie to two bounds, so neither side reads the other's
state. Congruence tells the arithmetic of each merge at once. In the other direction the combination is
model-based (de Moura and Bjørner): an equation is proposed only if it holds in the arithmetic's model, after
that has been spread out, and only if a function would otherwise have two values at one point.

Atoms that the hub invents are optional, and so never decided, until a lemma demands them.
"""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.sat.literal import (
    FALSE_LITERAL,
    NO_LITERAL,
    TRUE_LITERAL,
    Literal,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.theory import AXIOM, Completion, Theory
from cython.cimports.farkas.solver.settings import EqualitySettings
from cython.cimports.farkas.solver.support.budget import Budget, spend, tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import (
    Hash,
    HashIndex,
    first_candidate,
    mix,
    next_candidate,
)
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.terms.signature import (
    NO_FUNCTION,
    Function,
    FunctionKind,
    Signature,
    Sort,
    is_numeric,
)
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.equality.egraph import (
    BY_CONGRUENCE,
    NO_MEMBER,
    Atom,
    EGraph,
    Member,
    Statement,
    argument_of,
    is_attached,
)
from cython.cimports.farkas.solver.theories.equality.explainer import Explainer, Step
from cython.cimports.farkas.solver.theories.equality.hub import HubScope, applies, key_of
from cython.cimports.farkas.solver.theories.equality.sharing import Sharing, Sides
from cython.cimports.farkas.solver.theories.equality.tally import StepTally

FREQUENT_STEP = cython.declare(cython.int, 10)  # times in explanations
CONFLICTS_PER_SHORTCUT = cython.declare(cython.int, 10)
TICKS_PER_MEMBER = cython.declare(cython.int, 8)


class Hub(Theory):
    def __init__(
        self,
        signature: Signature,
        arithmetic: Arithmetic,
        settings: EqualitySettings,
        budget: Budget,
        statistics: Statistics,
    ) -> None:
        self.signature = signature
        self.settings = settings
        self.budget = budget
        self.statistics = statistics
        self.egraph = EGraph()
        self.egraph.trail = arithmetic.trail
        self.explainer = Explainer(self.egraph)
        self.sharing = Sharing(self.egraph, arithmetic)
        self.tally = StepTally()
        self.applications = HashIndex()
        self.equations = HashIndex()
        self.meanings = HashIndex()
        self.conflicts_credited = statistics.conflicts
        for member in range(self.egraph.entries.size()):
            self.applications.add(member)

    # ---- Members

    def bare_member(self, function: Function, sort: Sort, arguments: cython.pointer[Member]) -> Member:
        arity = 0 if function == NO_FUNCTION else self.signature.functions[function].arity
        member = self.egraph.add_member(function, sort, arguments, arity)
        self.egraph.entries[member].is_rigid = applies(self, member, FunctionKind.CONSTRUCTOR)
        self.applications.add(
            mix(0, member) if function == NO_FUNCTION else hash_of(function, arguments, arity)
        )
        return member

    def fresh(self, sort: Sort) -> Member:
        member = self.bare_member(NO_FUNCTION, sort, cython.NULL)
        self.give_variable(member)
        return member

    def apply(self, function: Function, arguments: cython.pointer[Member]) -> Member:
        entry = self.signature.functions[function]
        member = first_candidate(self.applications, hash_of(function, arguments, entry.arity))
        while member != NO_MEMBER:
            if self.egraph.entries[member].function == function:
                for position in range(entry.arity):
                    if argument_of(self.egraph, member, position) != arguments[position]:
                        break
                else:
                    return member
            member = next_candidate(self.applications, member)
        member = self.bare_member(function, entry.sort, arguments)
        self.give_variable(member)
        return member

    def define(self, function: Function, arguments: cython.pointer[Member], twin: Member) -> None:
        """Adds an application that always equals `twin`, and so needs no variable."""
        sort = self.signature.functions[function].sort
        member = self.bare_member(function, sort, arguments)
        self.egraph.entries[member].twin = twin
        if is_numeric(sort):
            self.sharing.copy_sum(member, twin)

    def give_variable(self, member: Member) -> None:
        sort = self.egraph.entries[member].sort
        if sort == Sort.BOOL:
            literal = self.new_atom(
                Atom(Statement.TRUTH, member, NO_MEMBER, NO_LITERAL), Sides(NO_LITERAL, NO_LITERAL)
            )
            self.trail.promote(variable_of(literal))
        elif is_numeric(sort):
            self.sharing.begin_sum(member, Q.of(0))
            self.sharing.add_summand(self.sharing.arithmetic.forms.variable(sort == Sort.INT), Q.of(1))

    # ---- Atoms and lemmas

    def equation(self, left: Member, right: Member) -> Literal:
        if left == right:
            return TRUE_LITERAL
        left, right = min(left, right), max(left, right)
        number = first_candidate(self.equations, mix(mix(0, left), right))
        while number >= 0:
            atom = self.egraph.atoms[number]
            if atom.statement == Statement.EQUATION and atom.left == left and atom.right == right:
                return atom.literal
            number = next_candidate(self.equations, number)
        if not is_numeric(self.egraph.entries[left].sort):
            return self.new_atom(
                Atom(Statement.EQUATION, left, right, NO_LITERAL), Sides(NO_LITERAL, NO_LITERAL)
            )
        sides = self.sharing.compare(left, right)
        if sides.at_most in (TRUE_LITERAL, FALSE_LITERAL):
            return sides.at_most
        literal = self.new_atom(Atom(Statement.EQUATION, left, right, NO_LITERAL), sides)
        self.add_axiom(negate(literal), sides.at_most, FALSE_LITERAL)
        self.add_axiom(negate(literal), sides.at_least, FALSE_LITERAL)
        self.add_axiom(literal, negate(sides.at_most), negate(sides.at_least))
        return literal

    def demand(self, left: Member, right: Member) -> Literal:
        """An equation that a model must decide, and agree with."""
        literal = self.equation(left, right)
        if literal > FALSE_LITERAL:
            self.trail.promote(variable_of(literal))
            sides = self.sides[self.egraph.atom_numbers[variable_of(literal)]]
            if sides.at_most != NO_LITERAL:
                self.trail.promote(variable_of(sides.at_most))
                self.trail.promote(variable_of(sides.at_least))
        return literal

    def propose(self, left: Member, right: Member) -> None:
        literal = self.demand(left, right)
        self.is_proposed[self.egraph.atom_numbers[variable_of(literal)]] = True
        self.proposals += 1

    def distinction(self, members: cython.pointer[vector[Member]]) -> Literal:
        """A literal that implies that they all differ."""
        first = self.egraph.distinguished.size()
        for member in members[0]:
            self.egraph.distinguished.push_back(member)
        literal = self.new_atom(
            Atom(Statement.DISTINCTION, first, members.size(), NO_LITERAL), Sides(NO_LITERAL, NO_LITERAL)
        )
        self.trail.promote(variable_of(literal))
        return literal

    def new_atom(self, atom: Atom, sides: Sides) -> Literal:
        atom.literal = positive(self.trail.new_variable(self.index))
        self.egraph.add_atom(atom)
        self.equations.add(mix(mix(0, atom.left), atom.right))
        self.sides.push_back(sides)
        self.is_proposed.push_back(False)
        return atom.literal

    def begin_lemma(self) -> None:
        """Its literals go to `clause`, as do those that the explainer finds."""
        self.clause.clear()
        self.explainer.begin(cython.address(self.clause))

    def end_lemma(self, is_axiom: cython.bint) -> None:
        """The engine may forget a lemma that is no axiom."""
        self.lemmas.push_back(AXIOM if is_axiom else NO_LITERAL)
        for literal in self.clause:
            self.lemmas.push_back(literal)

    def add_axiom(self, first: Literal, second: Literal, third: Literal) -> None:
        self.lemmas.push_back(AXIOM)
        self.lemmas.push_back(first)
        self.lemmas.push_back(second)
        self.lemmas.push_back(third)

    # ---- The search

    def assert_literal(self, literal: Literal) -> cython.bint:
        return (
            (is_attached(self.egraph) or self.egraph.attach()) and self.egraph.assert_literal(literal)
        ) or self.report_conflict()

    def check(self) -> cython.bint:
        if not self.explainer.steps.empty():
            self.learn_shortcuts()
        while not is_attached(self.egraph) or self.announced < self.egraph.merges.size():
            if not self.egraph.attach():
                return self.report_conflict()
            while self.announced < self.egraph.merges.size():
                merge = self.egraph.merges[self.announced]
                self.announced += 1
                if merge.why == BY_CONGRUENCE and is_numeric(self.egraph.entries[merge.left].sort):
                    if not self.announce(merge.left, merge.right):
                        return False
        tick(self.budget, self.egraph.work)
        self.egraph.work = 0
        return True

    def announce(self, left: Member, right: Member) -> cython.bint:
        """Makes sure of an atom for two equal numbers, which the E-graph then implies."""
        if self.equation(left, right) != FALSE_LITERAL:
            return True
        self.explainer.begin(self.conflict)
        self.explainer.equality(left, right)
        return False

    def report_conflict(self) -> cython.bint:
        self.explainer.cause(self.egraph.conflict, self.conflict)
        return False

    def explain(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        self.explainer.cause(self.egraph.causes[variable_of(literal)], antecedents)

    def recall(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        tallied = self.explainer.steps.size()
        self.explain(literal, antecedents)
        self.explainer.steps.resize(tallied)

    def learn_shortcuts(self) -> None:
        """Dynamic Ackermann lemmas: a step that conflicts keep using gets its own, with new atoms."""
        if self.settings.ackermann_lemmas:
            self.shortcut_credit += self.statistics.conflicts - self.conflicts_credited
        self.conflicts_credited = self.statistics.conflicts
        for step in self.explainer.steps:
            if self.tally.count(step) >= FREQUENT_STEP and self.shortcut_credit >= CONFLICTS_PER_SHORTCUT:
                self.shortcut_credit -= CONFLICTS_PER_SHORTCUT
                self.tally.restart(step)
                self.add_shortcut(step)
        self.explainer.steps.clear()

    def add_shortcut(self, step: Step) -> None:
        self.clause.clear()
        if step.middle == NO_MEMBER:
            for position in range(self.egraph.entries[step.left].arity):
                left, right = (
                    argument_of(self.egraph, step.left, position),
                    argument_of(self.egraph, step.right, position),
                )
                self.clause.push_back(negate(self.equation(left, right)))
        elif self.egraph.entries[step.left].sort == Sort.BOOL:
            return
        else:
            self.clause.push_back(negate(self.equation(step.left, step.middle)))
            self.clause.push_back(negate(self.equation(step.middle, step.right)))
        self.clause.push_back(self.equation(step.left, step.right))
        self.end_lemma(False)
        self.shortcuts += 1

    def preferred(self, saved: Literal) -> Literal:
        number = self.egraph.atom_numbers[variable_of(saved)]
        sides = self.sides[number]
        if sides.at_most == NO_LITERAL:
            return positive(variable_of(saved)) if self.is_proposed[number] else saved
        holds: cython.bint = (
            self.sharing.arithmetic.preferred(sides.at_most) == sides.at_most
            and self.sharing.arithmetic.preferred(sides.at_least) == sides.at_least
        )
        return positive(variable_of(saved)) ^ (not holds)

    def complete(self) -> Completion:
        if not is_attached(self.egraph):
            return Completion.UNFINISHED
        tick(self.budget, TICKS_PER_MEMBER * self.egraph.entries.size())
        self.sharing.evaluate()
        if self.settings.spread_model and self.sharing.spread():
            self.sharing.evaluate()
        is_told: cython.bint = True
        for member in self.sharing.members:  # a backtrack may have taken back only the news of a merge
            if key_of(self, member) != key_of(self, self.egraph.roots[member]):
                if not self.announce(member, self.egraph.roots[member]):
                    return Completion.CONFLICT
                is_told = False
        if is_told and self.reconcile():
            return Completion.SATISFIED
        spend(self.budget)
        return Completion.UNFINISHED

    def reconcile(self) -> cython.bint:
        """True if the arithmetic's model makes every function a function. Otherwise it proposes equations."""
        proposals = self.proposals
        self.meanings.truncate(0)
        self.compared.clear()
        for member in range(0 if self.sharing.members.empty() else self.egraph.entries.size()):
            if self.egraph.entries[member].is_retired or not (
                applies(self, member, FunctionKind.UNINTERPRETED)
                or applies(self, member, FunctionKind.CONSTRUCTOR)
            ):
                continue
            other = self.first_with_meaning(member)
            if key_of(self, other) != key_of(self, member):
                for position in range(self.egraph.entries[member].arity):
                    left, right = (
                        argument_of(self.egraph, member, position),
                        argument_of(self.egraph, other, position),
                    )
                    if self.egraph.roots[left] != self.egraph.roots[right]:
                        self.propose(left, right)
        return self.proposals == proposals

    def first_with_meaning(self, application: Member) -> Member:
        """Among those compared so far, the first of the same function whose arguments have the same keys."""
        entry = cython.address(self.egraph.entries[application])
        hash = mix(0, entry.function)
        for position in range(entry.arity):
            hash = mix(hash, key_of(self, argument_of(self.egraph, application, position)))
        candidate = first_candidate(self.meanings, hash)
        while candidate >= 0:
            other = self.compared[candidate]
            if self.egraph.entries[other].function == entry.function:
                for position in range(entry.arity):
                    own = argument_of(self.egraph, application, position)
                    if key_of(self, own) != key_of(self, argument_of(self.egraph, other, position)):
                        break
                else:
                    return other
            candidate = next_candidate(self.meanings, candidate)
        self.meanings.add(hash)
        self.compared.push_back(application)
        return application

    def checkpoint(self) -> cython.int:
        return self.egraph.checkpoint()

    def backtrack(self, checkpoint: cython.int) -> None:
        self.egraph.backtrack(checkpoint)
        self.announced = min(self.announced, self.egraph.merges.size())

    def push_scope(self) -> None:
        self.scopes.push_back(HubScope(self.egraph.entries.size(), self.egraph.atoms.size()))

    def pop_scope(self) -> None:
        scope = self.scopes.back()
        self.scopes.pop_back()
        self.egraph.forget(scope.members, scope.atoms)
        self.sharing.forget(scope.members)
        self.applications.truncate(scope.members)
        self.equations.truncate(scope.atoms)
        self.sides.resize(scope.atoms)
        self.is_proposed.resize(scope.atoms)
        self.explainer.steps.clear()
        self.tally.clear()

    def report(self, statistics: Statistics) -> None:
        statistics.theory_propagations += self.egraph.implied
        statistics.count("ackermann-lemmas", self.shortcuts)
        statistics.count("proposed-equalities", self.proposals)
        statistics.count("model-moves", self.sharing.moves)
        self.egraph.implied = self.shortcuts = self.proposals = self.sharing.moves = 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def hash_of(function: Function, arguments: cython.pointer[Member], arity: cython.int) -> Hash:
    hash = mix(1, function)
    for position in range(arity):
        hash = mix(hash, arguments[position])
    return hash
