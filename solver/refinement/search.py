"""CDCL(T) in rounds. A model of the ground part is only a candidate, which lemmas may then rule out."""

import cython
from cython.cimports.farkas.solver.encode.encoder import Encoder
from cython.cimports.farkas.solver.formula.graph import Ref, arity_of, is_complemented, label_of
from cython.cimports.farkas.solver.formula.normalizer import Normalizer
from cython.cimports.farkas.solver.refinement.candidate import Candidate
from cython.cimports.farkas.solver.refinement.lemmas import Lemmas
from cython.cimports.farkas.solver.refinement.linearization import Linearization
from cython.cimports.farkas.solver.refinement.quantifiers import QuantifierMark, Quantifiers
from cython.cimports.farkas.solver.refinement.scheme import Universal
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.settings import QuantifierSettings
from cython.cimports.farkas.solver.support.budget import exhausted, spend, tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

MOST_LINEARIZATIONS = cython.declare(cython.int, 300)  # rounds in one check
MOST_LINEARIZATIONS_BESIDE_AXIOMS = cython.declare(cython.int, 40)
TICKS_PER_NODE = cython.declare(cython.long, 10)  # in each round
SMALL_GRAPH = cython.declare(cython.int, 3000)  # nodes
PINNING_PERIOD = cython.declare(cython.int, 4)


@cython.final
@cython.cclass
class RefiningSearch(Search):
    encoder: Encoder
    route_batch: "Callable[[], None]"
    lemmas: Lemmas
    candidate: Candidate
    quantifiers: Quantifiers
    linearization: Linearization
    pins: vector[Ref]  # to be assumed in the next round, if they can
    pin_literals: vector[Literal]
    # Of the check at hand.
    formulas: "Callable[[], list[int]]"
    spawn: "Callable[[], Any]"
    deadline: cython.long  # in ticks, set by a check that has asked for this one
    linearizations: cython.int
    inspection: "Any"  # made when first needed
    has_total_model = cython.declare(cython.bint, visibility="readonly")
    # By scope, once it has had a check.
    lemma_marks: vector[cython.int]
    quantifier_marks: vector[QuantifierMark]
    was_cut_short = cython.declare(cython.bint, visibility="readonly")  # with lemmas half made

    def __init__(
        self,
        encoder: Encoder,
        normalizer: Normalizer,
        theory: Arithmetic,
        settings: QuantifierSettings,
        route_batch: "Callable[[], None]",
    ) -> None:
        super().__init__(encoder.engine, theory)
        self.encoder = encoder
        self.route_batch = route_batch
        self.lemmas = Lemmas(encoder.graph)
        self.candidate = Candidate(encoder, theory, self.lemmas)
        self.quantifiers = Quantifiers(self.candidate, normalizer, settings)
        self.linearization = Linearization(self.candidate, normalizer.products)

    def total_model(self) -> "Any":
        """An `Evaluator`, if `has_total_model`."""
        return self.inspection.evaluator()

    @cython.cfunc
    def solve(self) -> Verdict:
        """When it gives up, the engine holds the last candidate. A turn ends only within the engine."""
        budget = self.engine.budget
        turn_end, budget.pause_at = budget.pause_at, self.deadline
        while self.encode():
            budget.pause_at = turn_end
            verdict = self.solve_ground()
            budget.pause_at = self.deadline
            if verdict != Verdict.SAT:
                return verdict
            self.candidate.read()
            self.encoder.batch.start()
            instances = self.quantifiers.instances
            if self.refine_universals(self.refine_products()):
                return Verdict.SAT
            spend(self.engine.budget)
            tick(budget, TICKS_PER_NODE * self.encoder.graph.nodes.size())
            self.engine.statistics.count("refinements", 1)
            if not (
                self.has_lemmas() or instances < self.quantifiers.instances or exhausted(self.engine.budget)
            ):
                self.has_given_up = True
                return Verdict.UNKNOWN
        self.was_cut_short = True
        return Verdict.UNKNOWN

    @cython.cfunc
    def solve_ground(self) -> Verdict:
        """Under as many of the pins as it can keep."""
        assumptions = cython.address(self.engine.assumptions)
        own = assumptions.size()
        while True:
            for pin in self.pin_literals:
                assumptions.push_back(pin)
            verdict = Search.solve(self)
            assumptions.resize(own)
            if verdict != Verdict.UNSAT or not self.drops_failed_pin():
                self.pin_literals.clear()
                return verdict

    @cython.cfunc
    def drops_failed_pin(self) -> cython.bint:
        for literal in self.engine.failed:
            for position in range(self.pin_literals.size()):
                if self.pin_literals[position] == literal:
                    self.pin_literals.erase(self.pin_literals.begin() + position)
                    return True
        return False

    @cython.cfunc
    def refine_products(self) -> cython.bint:
        """True if all are right."""
        is_among_axioms: cython.bint = not self.is_small() and not self.candidate.quantifiers.empty()
        most = MOST_LINEARIZATIONS_BESIDE_AXIOMS if is_among_axioms else MOST_LINEARIZATIONS
        are_right = self.linearization.refine(self.linearizations < most)
        if self.has_lemmas():
            self.linearizations += 1
            if self.linearizations % PINNING_PERIOD == 0 and not is_among_axioms:
                self.linearization.pin_factors(cython.address(self.pins))
        self.lemmas.date_new_nodes(0)
        return are_right

    @cython.cfunc
    def refine_universals(self, is_ground_model: cython.bint) -> cython.bint:
        """True if there is a model."""
        quantifiers = self.quantifiers
        if not quantifiers.gather():
            return is_ground_model
        universals: list[Universal] = quantifiers.active[:]
        inspects: cython.bint = quantifiers.search() and is_ground_model and not self.has_lemmas()
        if not self.is_small() and quantifiers.matches.used < quantifiers.matches.entries.size():
            inspects = False
        if inspects and self.inspection is None:
            from farkas.solver.refinement.modelling.inspection import Inspection

            self.inspection = Inspection(self.candidate, quantifiers.normalizer, self.formulas(), self.spawn)
        self.has_total_model = inspects and self.inspection.finds_model(self, universals)
        if not self.has_total_model:
            self.add_instances(self.inspection.counterexamples if inspects else [])
        return self.has_total_model

    @cython.cfunc
    def add_instances(self, counterexamples: "list[Any]") -> None:
        """Over finite sorts counterexamples suffice, and matches would only make the universe grow.

        An array that was made up is costly and seldom helps, so it is the last resort.
        """
        quantifiers, signature = self.quantifiers, self.quantifiers.normalizer.terms.signature
        sorts = {sort for each in counterexamples for sort in each.sorts}
        before = quantifiers.instances
        if not sorts or not sorts.issubset(self.inspection.finite):
            quantifiers.instantiate()
        if quantifiers.instances > before:
            counterexamples = [
                each for each in counterexamples if not any(map(signature.is_array, each.sorts))
            ]
        if counterexamples:
            quantifiers.instantiate_at(counterexamples)
        if sorts and quantifiers.instances == before:
            quantifiers.search()
            quantifiers.instantiate()

    def follow_pop(self) -> None:
        depth = self.engine.scopes.size()
        kept = self.lemmas.entries.size()
        if depth < self.lemma_marks.size():
            kept = self.lemma_marks[depth]
            self.quantifiers.forget(self.quantifier_marks[depth])
            self.lemma_marks.resize(depth)
            self.quantifier_marks.resize(depth)
        self.lemmas.forget(kept)

    def truths(self) -> dict[int, bool]:
        """Of the closed quantifiers that the candidate relies on, by term."""
        graph = self.encoder.graph
        return {
            label_of(graph, formula): not is_complemented(formula)
            for formula in self.candidate.quantifiers
            if not arity_of(graph, formula)
        }

    def begin_check(self, formulas: "Callable[[], list[int]]", spawn: "Callable[[], Any]") -> None:
        """With what a model must satisfy, and a maker of empty solvers to help in testing one."""
        self.formulas, self.spawn, self.deadline = formulas, spawn, self.engine.budget.pause_at
        self.has_given_up = self.has_total_model = False
        self.linearizations, self.inspection = 0, None
        self.pin_literals.clear()
        self.lemma_marks.resize(self.engine.scopes.size(), self.lemmas.entries.size())
        self.quantifier_marks.resize(self.engine.scopes.size(), self.quantifiers.mark())
        self.quantifiers.begin_check()
        self.lemmas.date_new_nodes(0)
        self.encoder.batch.start()

    @cython.cfunc
    def is_small(self) -> cython.bint:
        """If not, it is likely a verifier's goal, for which looking for a model seldom pays."""
        return self.encoder.graph.nodes.size() <= SMALL_GRAPH

    @cython.cfunc
    def has_lemmas(self) -> cython.bint:
        return self.lemmas.encoded < self.lemmas.entries.size()

    @cython.cfunc
    def encode(self) -> cython.bint:
        """The new lemmas, and what their own quantifiers bring. False if the budget ran out."""
        encoder, batch, lemmas = self.encoder, self.encoder.batch, self.lemmas
        self.engine.backtrack(0)
        while not exhausted(batch.budget):
            self.quantifiers.greet()
            for position in range(lemmas.encoded, lemmas.entries.size()):
                batch.roots.push_back(lemmas.entries[position].formula)
            for ground in self.quantifiers.unadmitted:
                batch.roots.push_back(ground)
            for pin in self.pins:
                batch.roots.push_back(pin)
            batch.count_uses()
            self.route_batch()
            while self.has_lemmas() and not exhausted(batch.budget):
                lemma = lemmas.entries[lemmas.encoded]
                encoder.justify(lemma.grounds)
                encoder.require(lemma.formula, lemma.guard)
                encoder.finish()
                lemmas.encoded += 1
            for ground in self.quantifiers.unadmitted:
                self.candidate.route.member(encoder, ground)
            self.quantifiers.unadmitted.clear()
            for pin in self.pins:
                self.pin_literals.push_back(encoder.literal(pin))
            self.pins.clear()
            encoder.settle()
            lemmas.date_new_nodes(0)
            if self.quantifiers.greeted == encoder.defined.size():
                return not exhausted(batch.budget)
            batch.start()
        return False
