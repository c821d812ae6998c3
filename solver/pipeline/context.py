"""The pipeline from terms to the engine, with scopes that take back all that they brought."""

from time import perf_counter

import cython
from cython.cimports.farkas.solver.encode.encoder import Encoder
from cython.cimports.farkas.solver.formula.graph import TRUE_REF, Graph, Shape
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, EntryId, Note, claim_for
from cython.cimports.farkas.solver.formula.linear import LinearBuilder
from cython.cimports.farkas.solver.formula.model import Model
from cython.cimports.farkas.solver.formula.normalizer import Normalizer
from cython.cimports.farkas.solver.pipeline.arithmetic import ArithmeticChoice
from cython.cimports.farkas.solver.pipeline.context import ContextScope
from cython.cimports.farkas.solver.pipeline.features import is_plain_arithmetic
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.preprocess.passes import Passes
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.literal import TRUE_LITERAL, Literal
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.settings import Settings, is_forced, may_propagate
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.terms.store import TermId, TermStore
from cython.cimports.farkas.solver.theories.simplex.real_theory import RealTheory
from cython.cimports.libc.limits import INT_MAX

from farkas.solver.settings import FORCED_ENGINES
from farkas.solver.support.loading import load
from farkas.solver.theories.routes import FINITE_ROUTES, ROUTES

LONGEST_JUMP = 500  # levels
FEWEST_NODES_OF_A_PUZZLE = 50
MOST_PAIRED = 32  # terms of a distinct


def engine_for(settings: Settings, budget: Budget, statistics: Statistics) -> Engine:
    chosen = settings.of_engine
    engine = Engine(chosen, budget, statistics)
    if (chosen.decision, chosen.scoring, chosen.polarity, chosen.hyper_binary) != (
        "vsids",
        "conflict",
        "theory",
        False,
    ):
        from farkas.solver.pipeline.methods import equip_engine

        equip_engine(engine, settings)
    elif settings.engine not in FORCED_ENGINES and not settings.polarity_pivots:
        engine.make_inprocessor = new_inprocessor
    return engine


def new_inprocessor() -> object:
    return load("farkas.solver.sat.inprocessing.rounds", "Rounds")()


class Context:
    def __init__(
        self, terms: TermStore, choice: ArithmeticChoice, budget: Budget, statistics: Statistics
    ) -> None:
        self.settings = settings = choice.settings
        self.revision = settings.revision
        self.budget = budget
        self.statistics = statistics
        self.engine = engine_for(settings, budget, statistics)
        choice.start_over()
        self.choice = choice
        self.features = choice.features
        self.graph = Graph()
        linear = LinearBuilder(self.graph)
        self.normalizer = Normalizer(terms, linear, budget)
        self.batch = Batch(linear, budget)
        self.batch.objects = self.normalizer.objects
        self.batch.products = self.normalizer.products
        self.passes = Passes(self.batch, settings.of_passes, statistics)
        self.passes.keeps_differences = settings.arithmetic == "difference"
        self.passes.looks_at_domains = self.passes.serves_simplex = not (
            is_forced(settings) or self.features.propagates
        )
        is_lazy: cython.bint = settings.lazy_distinct and not is_forced(settings)
        most_paired: cython.int = 2 if self.features.propagates else MOST_PAIRED if is_lazy else INT_MAX
        self.normalizer.most_paired = self.passes.most_paired = most_paired
        self.encoder = Encoder(self.batch, self.engine)

    def add_facts(self, terms: list[TermId]) -> None:
        """Asserts terms in the innermost scope."""
        if not self.prepare(terms, True):
            return
        start = perf_counter()
        guard: Literal = TRUE_LITERAL
        if not self.scopes.empty():
            if self.scopes.back().selector == TRUE_LITERAL:
                self.scopes.back().selector = self.engine.new_literal()
            guard = self.scopes.back().selector
        for fact in self.batch.roots:
            if exhausted(self.budget):
                break
            self.encoder.facts.push_back(fact)
            if self.graph.journal is not None:
                self.encoder.justify(claim_for(self.graph.journal, fact))
            self.encoder.require(fact, guard)
            self.encoder.finish()
        self.finish_encoding(start)

    def literals_for(self, terms: list[TermId]) -> list[Literal]:
        """Literals that assume the terms, valid until the innermost scope is popped."""
        if not terms or not self.prepare(terms, False):
            return []
        start = perf_counter()
        literals = []
        for root in self.batch.roots:
            literal = self.encoder.literal(root)
            self.encoder.assumable.resize(max(self.encoder.assumable.size(), literal + 1))
            self.encoder.assumable[literal] = root
            if self.record is not None:
                term = terms[len(literals)]
                self.record.note_assumable(term, literal, self.claim_root(term, len(literals)))
            literals.append(literal)
        self.finish_encoding(start)
        return literals

    def assume(self, literals: list[Literal]) -> None:
        """Readies the searches for a check."""
        self.engine.backtrack(0)
        self.engine.assumptions.clear()
        for scope in self.scopes:
            if scope.selector != TRUE_LITERAL:
                self.engine.assumptions.push_back(scope.selector)
        self.encoder.selectors = self.engine.assumptions.size()
        for literal in literals:
            self.engine.assumptions.push_back(literal)
        self.choice.before_search(self.theory)
        features, forms = self.features, self.theory.forms
        features.new_booleans = self.engine.trail.owners.size() - features.booleans
        features.booleans += features.new_booleans
        features.literals = self.engine.literals_given + features.booleans
        features.may_branch = self.choice.uses_simplex and features.was_given_integers
        self.limit_inprocessing()
        features.assumptions = self.engine.assumptions.size()
        features.loose_variables = forms.definitions.size() - forms.monomials.size() // 2
        if self.graph.nodes.size() > features.nodes_reviewed + features.nodes_reviewed // 4:
            self.review_domains()
            features.review_atoms(self.theory)

    def limit_inprocessing(self) -> None:
        """Beside functions it measured no gain, and the real simplex misses the guards of its atoms."""
        features, is_wanted = self.features, self.engine.settings.inprocessing_first
        if features.has_functions and not is_wanted:
            self.engine.make_inprocessor = None
        self.engine.may_eliminate = is_plain_arithmetic(features) and (
            is_wanted or features.may_branch or not self.choice.uses_simplex
        )

    def reseed(self, seed: int) -> None:
        if self.choice.uses_simplex:
            cython.cast(object, self.theory).reseed(seed)

    def review_domains(self) -> None:
        """Which searches for bounded integers are worth a turn. Only making them tells for sure."""
        features = self.features
        features.nodes_reviewed = self.graph.nodes.size()
        features.suits_propagation = features.suits_local_search = False
        is_trivial: cython.bint = (
            features.nodes_reviewed < FEWEST_NODES_OF_A_PUZZLE and self.refinement is None
        )
        if not is_trivial and features.may_be_finite() and may_propagate(self.settings):
            review = load("farkas.solver.pipeline.finiteness", "review")
            features.suits_propagation, features.suits_local_search = review(self.all_facts())
            features.suits_propagation &= not (features.propagates or features.has_defied_propagation)
            features.suits_local_search &= self.settings.local_search

    def all_facts(self) -> Batch:
        facts = Batch(self.batch.linear, self.budget)
        facts.first, facts.roots = 1, self.encoder.facts
        return facts

    def local_search(self) -> Search:
        """None unless the check is a counting problem."""
        from farkas.solver.searches.local.search import LocalSearch, rows_of

        rows = rows_of(self.encoder, self.all_facts())
        return cython.cast(Search, None) if rows is None else LocalSearch(self.encoder, self.theory, rows)

    def narrow_search(self) -> Search:
        """None if the formula is too wide."""
        from farkas.solver.searches.gdpll.narrow_order import find_narrow_order

        if (order := find_narrow_order(self.engine, self.theory)) is None:
            return cython.cast(Search, None)
        from farkas.solver.searches.gdpll.narrow import NarrowSearch

        return NarrowSearch(self.engine, self.theory, order)

    def conclude(self, verdict: Verdict) -> None:
        self.engine.theories.report(self.statistics)
        if self.refinement is not None:
            self.is_broken |= self.refinement.was_cut_short

    def model(self, finder: Search) -> Model:
        self.extend_horizon()
        model = Model(self.graph, self.horizon.nodes)
        self.encoder.read_model(finder, model)
        model.extend(self.graph)
        for term in range(min(self.horizon.terms, self.normalizer.refs.size())):
            model.refs.push_back(self.normalizer.refs[term])
        return model

    def extend_horizon(self) -> None:
        """Formulas over known values, such as the clauses of a blocking loop, then cost a model nothing."""
        size = self.graph.nodes.size()
        for node in range(self.horizon.surveyed, size):
            shape = self.graph.nodes[node].shape
            if shape <= Shape.QUANTIFIER or shape == Shape.OBJECT or shape > Shape.SUM:
                self.horizon.nodes, self.horizon.terms = size, self.normalizer.refs.size()
                break
        self.horizon.surveyed = size

    def push(self) -> None:
        if not self.encoder.undefined.empty():
            Context.add_facts(self, [])  # what the last pop left to define belongs outside this scope
        self.engine.push_scope()
        if self.record is not None:
            self.record.push()
        self.scopes.push_back(
            ContextScope(
                self.graph.nodes.size(),
                self.normalizer.normalized.size(),
                self.features.seen.size(),
                self.encoder.encoded.size(),
                self.encoder.defined.size(),
                self.encoder.facts.size(),
                TRUE_LITERAL,
            )
        )

    def pop(self) -> None:
        scope = self.scopes.back()
        self.scopes.pop_back()
        if self.record is not None:
            self.engine.restore_eliminated()  # which may bring units
            self.record.settle()
        self.engine.pop_scope()
        if self.record is not None:
            self.record.pop()
        self.features.booleans = min(self.features.booleans, self.engine.trail.owners.size())
        self.encoder.forget(scope.encoded, scope.defined)
        self.features.forget(scope.measured)
        self.horizon.nodes = min(self.horizon.nodes, scope.nodes)
        self.horizon.surveyed = min(self.horizon.surveyed, scope.nodes)
        self.normalizer.forget(scope.normalized)
        self.graph.truncate(scope.nodes)
        self.features.nodes_reviewed = min(self.features.nodes_reviewed, scope.nodes)
        self.encoder.facts.resize(scope.facts)
        if self.refinement is not None:
            self.refinement.follow_pop()
            self.is_broken |= (
                self.engine.refuted
            )  # or else later answers would depend on the scope's instances

    def prepare(self, terms: list[TermId], are_facts: cython.bint) -> cython.bint:
        """Leaves the terms in `batch`, ready to encode, unless that breaks the context."""
        self.is_broken |= self.passes.has_lost_models
        if self.is_broken:
            return False
        start = perf_counter()
        batch, normalizer, journal = self.batch, self.normalizer, self.graph.journal
        batch.start()
        if journal is not None:
            journal.binding = NO_ENTRY
        known = normalizer.normalized.size()
        for term in terms:
            batch.roots.push_back(normalizer.normalize(term))
        for position in range(known, normalizer.normalized.size()):
            batch.carried.push_back(normalizer.refs[normalizer.normalized[position]])
        if journal is not None and not exhausted(self.budget):
            journal.carried_links.assign(batch.carried.size(), NO_ENTRY)
            journal.root_links.assign(0 if are_facts else batch.roots.size(), NO_ENTRY)
            for term in terms if are_facts else ():
                journal.establish(self.claim_root(term, -1))
        self.is_broken = True  # and stays so if the formula is out of reach
        self.preprocess(are_facts)
        for position in range(batch.carried.size()):
            normalized = normalizer.normalized[known + position]
            normalizer.refs[normalized] = batch.carried[position]
            if journal is not None and not exhausted(self.budget):
                journal.links[normalized] = journal.chain(
                    journal.links[normalized], journal.carried_links[position]
                )
        batch.count_uses()

        if self.theory is None:
            self.choose_methods()
        self.is_broken = exhausted(self.budget) or not self.choice.fits(self.theory, batch, are_facts)
        self.engine.backtrack(0)
        if self.features.shapes & ~self.shapes_routed:
            self.open_routes()
        if self.features.needs_refinement and self.refinement is None and not self.is_broken:
            self.start_refining()
        self.statistics.preprocessing_time += perf_counter() - start
        return not self.is_broken

    def claim_root(self, term: TermId, position: cython.int) -> EntryId:
        """That the term holds, as it was normalized; and as passes then made it, if it is an assumed root."""
        journal = self.graph.journal
        link = journal.chain(journal.links[term], NO_ENTRY if position < 0 else journal.root_links[position])
        journal.cite(link)
        return journal.record(Note.ASSERTED, term, journal.entries[link].image, TRUE_REF)

    def preprocess(self, are_facts: cython.bint) -> None:
        self.features.note_input(self.normalizer.objects, self.batch.first)
        if is_forced(self.settings):
            from farkas.solver.pipeline.methods import require_reach

            require_reach(self.settings, self.features, self.batch)
        if self.features.needs_refinement:
            self.passes.run_before_refinement(are_facts)
        else:
            self.passes.has_objects = self.features.has_objects
            self.passes.serves_simplex &= not self.features.was_given_reals  # it slowed mixed problems
            self.passes.run(are_facts)
            self.passes.may_lose_models = False
            self.features.suits_other_passes |= self.passes.suits_other_passes
            self.features.shapes |= self.passes.has_made_distinct << Shape.DISTINCT
        if not exhausted(self.budget):
            self.features.measure(self.graph, cython.address(self.batch.roots))

    def choose_methods(self) -> None:
        """With the first batch."""
        settings, engine = self.settings, self.engine
        self.theory = self.choice.choose(self.batch, self.statistics)
        engine.theories.add(self.theory)
        self.search = Search(engine, self.theory)
        if settings.polarity_pivots:
            from farkas.solver.pipeline.methods import pace

            pace(self.theory, settings)
        elif settings.engine in FORCED_ENGINES:
            from farkas.solver.pipeline.methods import forced_search

            self.search = forced_search(settings.engine, engine, self.theory)
        elif self.choice.uses_simplex and not self.features.was_given_integers:
            # These three measured no better on integers, and the last two worse on graphs.
            cython.cast(RealTheory, self.theory).simplex.parks_bounded = True
            engine.longest_jump = LONGEST_JUMP
            engine.decisions.reason_depth = engine.settings.reason_depth
        if self.features.has_functions and self.choice.uses_simplex:
            engine.longest_jump = LONGEST_JUMP

    def start_refining(self) -> None:
        from farkas.solver.refinement.search import RefiningSearch

        self.search = self.refinement = RefiningSearch(
            self.encoder, self.normalizer, self.theory, self.settings.of_quantifiers, self.route_batch
        )

    def route_batch(self) -> None:
        """For one that the search made, and that needs no pass."""
        self.features.note_input(self.normalizer.objects, self.batch.first)
        if self.features.shapes & ~self.shapes_routed:
            self.open_routes()

    def open_routes(self) -> None:
        unrouted = self.features.shapes & ~self.shapes_routed
        for route, shapes in (FINITE_ROUTES if self.features.propagates else ROUTES).items():
            mask: cython.long = sum([1 << shape for shape in shapes])
            if unrouted & mask:
                if opened := load(*route)(self.encoder, self.theory, self.settings):
                    self.encoder.open_route(opened, mask)
                self.shapes_routed |= mask
        self.shapes_routed |= unrouted

    def finish_encoding(self, start: cython.double) -> None:
        self.encoder.settle()
        self.is_broken = exhausted(self.budget)
        self.statistics.encoding_time += perf_counter() - start
