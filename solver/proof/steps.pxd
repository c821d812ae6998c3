cimport cython

from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId

ctypedef int StepId
ctypedef int TermLiteral  # twice the term, plus one if negated
ctypedef int Claim  # a Literal of the engine, or the `claim_of` a TermLiteral
ctypedef int Rule

cdef enum:
    NO_STEP = -1

# In the order of RULE_NAMES in steps.py.
cdef enum:
    ASSUME
    RESOLUTION
    LA_GENERIC
    RULE_TRUE
    RULE_FALSE
    NOT_NOT
    AND_POS
    AND_NEG
    OR_POS
    OR_NEG
    XOR_POS1
    XOR_POS2
    XOR_NEG1
    XOR_NEG2
    IMPLIES_POS
    IMPLIES_NEG1
    IMPLIES_NEG2
    EQUIV_POS1
    EQUIV_POS2
    EQUIV_NEG1
    EQUIV_NEG2
    ITE_POS1
    ITE_POS2
    ITE_NEG1
    ITE_NEG2
    RULE_OR
    REFL
    EQ_CONGRUENT
    EQ_TRANSITIVE
    LA_DISEQUALITY
    DISTINCT_ELIM
    NARY_ELIM
    ITE_INTRO
    DIV_INTRO
    MOD_INTRO
    TO_INT_INTRO
    IS_INT_INTRO
    ABS_INTRO
    EQ_SYMMETRIC  # (= (= a b) (= b a))
    FOLDED  # one literal, which the store folds to true
    POLY_SIMP  # (= s t), for the same polynomial
    LA_MULT_POS  # (=> (and (> m 0) (R a b)) (R (* m a) (* m b))), where R is = or a comparison
    LA_MULT_NEG  # likewise for (< m 0), with R turned round
    INSTANCE  # ¬(forall xs F), F[ts]; or (exists xs F), ¬F[ts]
    WITNESS  # ¬(exists xs F), F[ws]; or (forall xs F), ¬F[ws]; for the quantifier's `witnesses`
    READ_WRITTEN  # (= (select (store a i v) i) v)
    READ_OTHER  # (= i j), (= (select (store a i v) j) (select a j))
    READ_CONSTANT  # (= (select (const v) i) v)
    EXTENSIONALITY  # (= a b), ¬(= (select a k) (select b k)), for their `differing_index`
    DATATYPE_SELECT  # (= (s (C ... a ...)) a)
    DATATYPE_TEST  # (is-C (C ...)); or ¬(is-C (D ...))
    DATATYPE_CASES  # (is-C t), ..., (is-Z t)
    DATATYPE_EXPAND  # ¬(is-C t), (= t (C (s1 t) ... (sn t)))
    DATATYPE_CYCLE  # ¬(= a (C ... b ...)), ¬(= b (D ... c ...)), ..., ¬(= z (Z ... a ...))
    SYMMETRY  # (= t c1), ..., (= t cm), from (or (= t c1) ... (= t cn)), where the assertions treat cm to cn alike
    # These are proved once a refutation is known to need them.
    THEORY_LEMMA  # or any other clause that the engine was given, on the journal's grounds in `detail`
    PENDING  # the debt number `detail`

cdef struct Step:
    Rule rule
    int detail  # which operand, for rules that pick one; or its place in `coefficients` or `values`
    int size
    int premise_count
    int first  # in `items`: the claims, then the premises

@cython.final
cdef class Steps(NumberOwner):
    cdef vector[Step] steps
    cdef vector[int] items
    cdef vector[Integer] coefficients  # of LA_GENERIC, one for each claim
    cdef vector[TermId] values  # of INSTANCE, one for each variable

    cdef StepId add(self, Rule rule, int detail, Claim* claims, int size, StepId* premises, int count) noexcept nogil
    cdef StepId axiom(self, Rule rule, int detail, vector[Literal]* claims) noexcept nogil
    cdef StepId unit(self, Rule rule, Claim claim) noexcept nogil
    cdef StepId resolve(self, vector[Literal]* claims, vector[StepId]* premises) noexcept nogil
    cdef void find_needed(self, StepId last, vector[StepId]* needed) noexcept nogil
    cdef void move_from(self, StepId first, Steps other) noexcept nogil

cdef inline TermLiteral affirmed(TermId term) noexcept nogil:
    return term << 1

cdef inline TermLiteral denied(TermId term) noexcept nogil:
    return term << 1 | 1

cdef inline TermId term_of(TermLiteral literal) noexcept nogil:
    return literal >> 1

cdef inline Claim claim_of(TermLiteral literal) noexcept nogil:
    return ~literal

cdef inline TermLiteral claimed(Claim claim) noexcept nogil:
    return ~claim

# Valid until the next step is added.
cdef inline Claim* claims_of(Steps steps, StepId step) noexcept nogil:
    return steps.items.data() + steps.steps[step].first

cdef inline StepId* premises_of(Steps steps, StepId step) noexcept nogil:
    return claims_of(steps, step) + steps.steps[step].size
