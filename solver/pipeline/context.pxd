from farkas.solver.encode.encoder cimport Encoder
from farkas.solver.formula.graph cimport Graph
from farkas.solver.formula.journal cimport EntryId
from farkas.solver.formula.model cimport Model
from farkas.solver.formula.normalizer cimport Normalizer
from farkas.solver.pipeline.arithmetic cimport ArithmeticChoice
from farkas.solver.pipeline.features cimport Features
from farkas.solver.preprocess.batch cimport Batch
from farkas.solver.preprocess.passes cimport Passes
from farkas.solver.sat.engine cimport Engine, Verdict
from farkas.solver.sat.literal cimport Literal
from farkas.solver.searches.search cimport Search
from farkas.solver.settings cimport Settings
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.terms.store cimport TermId
from farkas.solver.theories.arithmetic cimport Arithmetic


# The sizes to return to when the scope is popped, and the literal that switches its facts on.
cdef struct ContextScope:
    int nodes
    int normalized
    int measured
    int encoded
    int defined
    int facts
    Literal selector

# How much a model must cover: the nodes and terms up to the last batch that brought a value to choose.
cdef struct Horizon:
    int nodes
    int terms
    int surveyed  # nodes

cdef class Context:
    cdef Settings settings
    cdef Budget budget
    cdef Statistics statistics
    cdef ArithmeticChoice choice
    cdef Features features
    cdef Graph graph
    cdef Normalizer normalizer
    cdef Batch batch
    cdef Passes passes
    cdef Engine engine
    cdef Arithmetic theory  # chosen with the first batch
    cdef Encoder encoder
    cdef Search search
    cdef object refinement  # the search again, if it is one that adds lemmas
    cdef long shapes_routed
    cdef long revision  # of the settings that it was built for
    cdef vector[ContextScope] scopes
    cdef Horizon horizon
    cdef object record  # for a proof, or None
    cdef bint is_broken  # it must be replaced by a new one

    cdef void add_facts(self, list[TermId] terms)
    cdef list[Literal] literals_for(self, list[TermId] terms)
    cdef void assume(self, list[Literal] literals)
    cdef Search narrow_search(self)
    cdef Search local_search(self)
    cdef void conclude(self, Verdict verdict)
    cdef Model model(self, Search finder)
    cdef void extend_horizon(self) noexcept
    cdef void push(self)
    cdef void pop(self)
    cdef bint prepare(self, list[TermId] terms, bint are_facts)
    cdef EntryId claim_root(self, TermId term, int position) noexcept
    cdef void preprocess(self, bint are_facts)
    cdef void choose_methods(self)
    cdef void review_domains(self)
    cdef Batch all_facts(self)
    cdef void start_refining(self)
    cdef void open_routes(self)
    cdef void finish_encoding(self, double start)

cdef Engine engine_for(Settings settings, Budget budget, Statistics statistics)
