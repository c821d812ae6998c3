cimport cython

from farkas.solver.encode.encoder cimport Encoder
from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.formula.normalizer cimport Normalizer
from farkas.solver.refinement.candidate cimport Candidate
from farkas.solver.refinement.index cimport TermIndex
from farkas.solver.refinement.lemmas cimport Lemmas
from farkas.solver.refinement.matcher cimport Matcher
from farkas.solver.refinement.matches cimport Matches
from farkas.solver.refinement.scheme cimport Scheme, Universal
from farkas.solver.refinement.trigger cimport Tier
from farkas.solver.sat.literal cimport Literal
from farkas.solver.settings cimport QuantifierSettings
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId

# The sizes to return to when a scope is popped.
cdef struct QuantifierMark:
    int greeted, schemes, universals, axioms, matches

@cython.final
cdef class Quantifiers:
    cdef QuantifierSettings settings
    cdef Graph graph
    cdef Encoder encoder
    cdef Normalizer normalizer
    cdef Candidate candidate
    cdef Lemmas lemmas
    cdef TermIndex index
    cdef Matches matches
    cdef Matcher matcher
    cdef int greeted  # of the encoder's `defined`
    cdef dict schemes  # by term
    cdef list universals
    cdef dict by_formula  # the universals
    cdef dict axioms  # universals again, by sort of array
    cdef list active  # those that the candidate relies on
    cdef vector[Ref] unadmitted  # ground terms of triggers
    cdef vector[Ref] values
    cdef int instances, blind_rounds  # in this check

    cdef void begin_check(self) noexcept
    cdef void greet(self)
    cdef bint gather(self)
    cdef bint search(self)
    cdef void instantiate(self)
    cdef QuantifierMark mark(self)
    cdef void forget(self, QuantifierMark mark)

    cdef Scheme scheme_of(self, TermId quantifier)
    cdef Universal add_universal(self, Scheme scheme, Ref formula, Literal guard)
    cdef void name_differences(self) noexcept
    cdef void match(self, Tier tier, int cost)
    cdef void seed(self, Universal universal, int generation)
    cdef void start_values(self, Ref formula) noexcept
    cdef void add_body(self, Scheme scheme, Ref formula, Literal guard) noexcept
