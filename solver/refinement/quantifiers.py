"""Gives an existential its witnesses when it is first encoded, and a universal instances, round by round.

An instance is a generation younger than the terms that suggested it. Old generations go first, so a matching
loop starves nothing else, and it ends at LAST_GENERATION.
"""

import cython
from cython.cimports.farkas.solver.encode.encoder import code_of
from cython.cimports.farkas.solver.formula.graph import (
    TRUE_REF,
    Ref,
    Shape,
    arity_of,
    complement,
    is_complemented,
    is_formula,
    is_number,
    label_of,
    node_of,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, EntryId, Note
from cython.cimports.farkas.solver.formula.logic import either, parity
from cython.cimports.farkas.solver.formula.normalizer import Normalizer
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.refinement.candidate import Candidate
from cython.cimports.farkas.solver.refinement.index import TermIndex
from cython.cimports.farkas.solver.refinement.lemmas import NO_LEMMA, newest_lemma
from cython.cimports.farkas.solver.refinement.matcher import Matcher
from cython.cimports.farkas.solver.refinement.matches import Matches
from cython.cimports.farkas.solver.refinement.quantifiers import QuantifierMark
from cython.cimports.farkas.solver.refinement.scheme import Scheme, Universal
from cython.cimports.farkas.solver.refinement.trigger import Tier, Trigger
from cython.cimports.farkas.solver.sat.literal import TRUE_LITERAL, Literal
from cython.cimports.farkas.solver.settings import QuantifierSettings
from cython.cimports.farkas.solver.support.budget import exhausted, spend
from cython.cimports.farkas.solver.terms.signature import (
    FunctionKind,
    SortKind,
    array_function,
    index_sort,
    is_numeric,
)
from cython.cimports.farkas.solver.terms.store import TermId

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from farkas.solver.refinement.modelling.inspection import Counterexample

LAST_GENERATION = cython.declare(cython.int, 20)
SPARE_COST = cython.declare(cython.int, 3)  # generations
BLIND_COST = cython.declare(cython.int, 6)
MOST_INSTANCES = cython.declare(cython.int, 50_000)  # in one check
MOST_BLIND_ROUNDS = cython.declare(cython.int, 12)
SMALLEST_QUOTA = cython.declare(cython.int, 200)  # instances in a round; it grows with those made
ROOM = cython.declare(cython.int, 2000)  # for the matches of one trigger in one round
BLIND_ROOM = cython.declare(cython.int, 30)


class Quantifiers:
    def __init__(self, candidate: Candidate, normalizer: Normalizer, settings: QuantifierSettings) -> None:
        self.settings = settings
        self.graph = candidate.graph
        self.encoder = candidate.encoder
        self.normalizer = normalizer
        self.candidate = candidate
        self.lemmas = candidate.lemmas
        self.index = TermIndex(candidate)
        self.matches = Matches(candidate.route)
        self.matcher = Matcher(self.index, self.matches, normalizer.linear, LAST_GENERATION)
        self.schemes, self.universals, self.by_formula, self.axioms = {}, [], {}, {}

    def begin_check(self) -> None:
        self.instances = self.blind_rounds = 0

    def greet(self) -> None:
        """The quantifiers that the encoder has met since the last call, in each polarity in use."""
        while self.greeted < self.encoder.defined.size() and not exhausted(self.normalizer.budget):
            formula = self.encoder.defined[self.greeted]
            self.greeted += 1
            if shape_of(self.graph, formula) != Shape.QUANTIFIER:
                continue
            scheme = self.scheme_of(label_of(self.graph, formula))
            guard = code_of(self.encoder, formula) ^ is_complemented(formula)
            if scheme.is_existential == is_complemented(formula):
                self.by_formula[formula] = self.add_universal(scheme, formula, guard)
            else:
                self.start_values(formula)
                for position in range(scheme.outer, scheme.variables.size()):
                    sort = scheme.terms.terms[scheme.variables[position]].sort
                    self.values.push_back(self.normalizer.fresh(sort))
                    if (journal := self.graph.journal) is not None:
                        witness = self.values.back()
                        journal.name(
                            witness, journal.record(Note.WITNESSED, formula, witness, position - scheme.outer)
                        )
                self.add_body(scheme, formula, guard)
            self.lemmas.date_new_nodes(self.lemmas.generations[node_of(formula)])

    def gather(self) -> cython.bint:
        """True if the candidate relies on any universal."""
        self.active = [
            self.by_formula[each] for each in self.candidate.quantifiers if each in self.by_formula
        ]
        return bool(self.active)

    def mark(self) -> QuantifierMark:
        return QuantifierMark(
            self.greeted, len(self.schemes), len(self.universals), len(self.axioms), self.matches.used
        )

    def forget(self, mark: QuantifierMark) -> None:
        self.greeted = mark.greeted
        while len(self.schemes) > mark.schemes:
            self.schemes.popitem()
        while len(self.axioms) > mark.axioms:
            self.axioms.popitem()
        while len(self.universals) > mark.universals:
            self.by_formula.pop(cython.cast(Universal, self.universals.pop()).formula, None)
        self.matches.forget(mark.matches)

    def scheme_of(self, quantifier: TermId) -> Scheme:
        if quantifier not in self.schemes:
            self.schemes[quantifier] = Scheme(quantifier, self.normalizer.free)
        return self.schemes[quantifier]

    def add_universal(self, scheme: Scheme, formula: Ref, guard: Literal) -> Universal:
        universal = Universal()
        universal.scheme, universal.formula, universal.guard = scheme, formula, guard
        universal.number = len(self.universals)
        self.universals.append(universal)
        if scheme.triggers is None:
            scheme.prepare_triggers()
        self.start_values(formula)
        for term in scheme.grounds:
            ground = self.normalizer.substitute(term, scheme.variables.data(), cython.address(self.values))
            universal.grounds.push_back(ground)
            self.unadmitted.push_back(ground)
        return universal

    def name_differences(self) -> None:
        """Gives arrays that differ an index at which they do. The theory's own has no node to bind."""
        objects, signature = self.normalizer.objects, self.normalizer.terms.signature
        for equation in self.candidate.inequations:
            sort = objects.sort_of(operand(self.graph, equation, 0))
            if signature.sorts[cython.cast(cython.int, sort)].kind != SortKind.ARRAY:
                continue
            if newest_lemma(self.lemmas, equation) != NO_LEMMA:
                continue
            select = array_function(signature, sort, FunctionKind.SELECT)
            index = self.normalizer.fresh(index_sort(signature, sort))
            left = objects.read(select, operand(self.graph, equation, 0), index)
            right = objects.read(select, operand(self.graph, equation, 1), index)
            if is_formula(self.graph, left):
                differ = parity(self.graph, left, right)
            elif is_number(self.graph, left):
                differ = complement(self.normalizer.linear.compare(left, Shape.EQUALS, right))
            else:
                differ = complement(objects.same(left, right))
            if (journal := self.graph.journal) is not None:
                journal.name(index, journal.record(Note.EXTENSIONAL, equation, index, 0))
            self.lemmas.add_axiom(
                equation, either(self.graph, equation, differ), Note.EXTENSIONAL, equation, index
            )
            self.lemmas.date_new_nodes(self.lemmas.generations[node_of(equation)] + 1)

    def search(self) -> cython.bint:
        """Each tier is tried unless one before it has older matches. True if it is time to guess."""
        self.matches.begin_round()
        if self.instances >= MOST_INSTANCES:
            return False
        self.name_differences()
        self.index.build(False)
        for sort in sorted(self.index.stored_sorts):
            if sort not in self.axioms:
                from farkas.solver.refinement.array_axiom import read_over_store

                scheme = self.scheme_of(read_over_store(self.normalizer.terms, sort))
                self.axioms[sort] = self.add_universal(scheme, TRUE_REF, TRUE_LITERAL)
            self.active.append(self.axioms[sort])
        self.match(Tier.USUAL, 0)
        if self.matches.least_generation() > SPARE_COST:
            self.index.build(True)
            self.match(Tier.USUAL, SPARE_COST)
            self.match(Tier.SPARE, SPARE_COST)
        may_guess: cython.bint = (
            self.settings.loose_instances and self.matches.least_generation() > BLIND_COST
        )
        if may_guess and self.blind_rounds < MOST_BLIND_ROUNDS:
            self.blind_rounds += 1
            self.index.add_classes()
            self.match(Tier.BLIND, BLIND_COST)
            if self.matches.least_generation() > LAST_GENERATION:
                for universal in self.active:
                    self.seed(universal, BLIND_COST)
        last = min(LAST_GENERATION, min(self.matches.least_generation(), LAST_GENERATION) + 2)
        self.matches.select(last, SMALLEST_QUOTA + self.instances // 4)
        return may_guess

    def match(self, tier: Tier, cost: cython.int) -> None:
        universal: Universal
        trigger: Trigger
        for universal in self.active:
            if tier != Tier.USUAL and universal.scheme.is_guided and not self.settings.loose_instances:
                continue
            for trigger in universal.scheme.triggers:
                if trigger.tier == tier and not exhausted(self.normalizer.budget):
                    room = BLIND_ROOM if tier == Tier.BLIND else ROOM
                    self.matcher.run(universal, trigger, cost + universal.scheme.weight, room)

    def seed(self, universal: Universal, generation: cython.int) -> None:
        """Where there is no term to try, any value will do."""
        scheme = universal.scheme
        if universal.is_seeded or scheme.is_guided:
            return
        universal.is_seeded = True
        self.values.clear()
        for position in range(scheme.outer, scheme.variables.size()):
            sort = scheme.terms.terms[scheme.variables[position]].sort
            zero = self.normalizer.linear.constant(Q.of(0))
            self.values.push_back(zero if is_numeric(sort) else self.normalizer.fresh(sort))
        self.matches.offer(universal.number, generation, cython.address(self.values))

    def instantiate(self) -> None:
        matches, statistics = self.matches, self.encoder.engine.statistics
        before = matches.used
        self.lemmas.date_new_nodes(min(matches.least_generation(), LAST_GENERATION))  # solved offsets
        while matches.used < matches.entries.size() and not exhausted(self.normalizer.budget):
            match = matches.entries[matches.used]
            matches.used += 1
            universal: Universal = self.universals[match.universal]
            self.start_values(universal.formula)
            for position in range(match.size):
                self.values.push_back(matches.values[match.first + position])
            self.add_body(universal.scheme, universal.formula, universal.guard)
            self.lemmas.date_new_nodes(match.generation)
            spend(self.normalizer.budget)
            if universal.scheme.counter:
                statistics.count(universal.scheme.counter, 1)
        self.instances += matches.used - before
        statistics.count("instances", matches.used - before)

    def instantiate_at(self, counterexamples: "list[Counterexample]") -> None:
        self.lemmas.date_new_nodes(0)
        self.matches.begin_round()
        for counterexample in counterexamples:
            universal: Universal = counterexample.universal
            self.values.clear()
            for node in counterexample.nodes:
                self.values.push_back(node)
            youngest = max([self.lemmas.generations[node_of(node)] for node in counterexample.nodes])
            generation = min(youngest + BLIND_COST, LAST_GENERATION)
            self.matches.offer(universal.number, generation, cython.address(self.values))
        self.instantiate()

    def start_values(self, formula: Ref) -> None:
        """With those of the outer variables."""
        self.values.clear()
        for position in range(arity_of(self.graph, formula)):
            self.values.push_back(operand(self.graph, formula, position))

    def add_body(self, scheme: Scheme, formula: Ref, guard: Literal) -> None:
        """At `values`, and negated if the formula is."""
        body = self.normalizer.substitute(scheme.body, scheme.variables.data(), cython.address(self.values))
        body ^= is_complemented(formula)
        grounds: EntryId = NO_ENTRY
        if (journal := self.graph.journal) is not None and not exhausted(self.normalizer.budget):
            journal.cite(journal.links[scheme.body])
            journal.cite(journal.binding)
            grounds = journal.record(Note.INSTANTIATED, formula, body, formula)
        self.lemmas.add(formula, guard, body, grounds)
