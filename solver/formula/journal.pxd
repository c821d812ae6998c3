cimport cython

from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector


ctypedef int EntryId
ctypedef int Citation  # an entry, or the `definition_of` a node

cdef enum:
    NO_ENTRY = -1

cdef enum Note:
    # Links: `source` has the value of `image`.
    NORMALIZED  # from a term, under the BINDING in `detail` if any; cites the links of its parts
    REBUILT  # from a node; cites the links of the operands that changed
    REPLACED  # from a node, for the reasons that a pass cites
    CHAINED  # cites two links
    # Claims: the formula in `detail` implies `image`.
    ASSERTED  # cites the link from the term
    CONJUNCT  # at the position `source` of what it cites
    FOLLOWS  # from what it cites
    CASE  # claims that the nest in `source` equals `image`
    SWITCHED  # likewise; cites the selection where that leaves a chain, then the claim that leads to the chain
    INSTANTIATED  # from the quantifier in `source`; cites the link of its body under a BINDING, and that
    ORDERED  # a clause that breaks a symmetry of the term in `source`; cites its domain, then the constants
    # Comparisons, by `relation`, of the leaf in `image` with the number at `detail`.
    BOUNDED  # follows from what it cites
    EXCLUDED  # as no branch of a selection among constants has the number
    SPLIT  # no claim: either side is easier to prove
    # Axioms about the nodes in `source` and `image`.
    CONGRUENT  # applications of one operator
    SIGNS  # factors
    DIVISION  # one, in `image`
    EXTENSIONAL  # an equation of arrays, and a new index that tells them apart
    RANGES  # of the selections among the leaves of `image`
    COUNTED  # the atom in `image` means its decision diagram
    # How an equation is lifted.
    LIFTED  # the one in `source`; cites the SWITCH of its nest, then each ARM that may satisfy it
    SWITCH  # cites a GUARD for each leaf of a nest
    GUARD  # `image` holds where the nest is `source`; cites the SWITCHED claims for the paths there
    ARM  # where the nest is `source`, the equation is `image`, for the reasons that it cites
    PRIVATE  # cites the selections that are part of the nest above them
    # The rest.
    GROUP  # stands for all that it cites
    BINDING  # of a term, in `source`; cites each variable and then its value
    WITNESSED  # `image` is the witness number `detail` of the quantifier in `source`
    DISTINCTION  # the engine's literal in `source` stands for `image`
    # Hints for a lemma of a theory. They cite `source` many items, and then its literals.
    INTEGER_HINT  # columns: with the numbers from `detail` on, a sum to split at zero
    PAIR_HINT  # a citation, the distinct that it claims, and two of its terms
    READ_HINT  # members: arrays, each followed by an index, or by itself if any that no store has will do
    EXTENSION_HINT  # members: two arrays, and a new index that tells them apart
    CONSTRUCTOR_HINT  # a member, which has some constructor

cdef struct Entry:
    unsigned char note
    unsigned char relation  # twice the shape of an atom, plus one if it is denied
    int source
    int image
    int detail
    int first  # in `citations`, up to `end`
    int end

@cython.final
cdef class Journal(NumberOwner):
    cdef vector[Entry] entries
    cdef vector[Citation] citations
    cdef vector[Rational] numbers
    cdef vector[Citation] cited  # for the next entry
    cdef vector[EntryId] origins  # by node: the entry whose image it was made as
    cdef vector[EntryId] facts  # by ref: the first claim that it holds
    cdef vector[EntryId] links  # by term that has a ref
    cdef EntryId binding  # while the body of a quantifier is normalized
    cdef Citation grounds  # for the clauses that the engine gets now
    # Of the batch under way: how each carried ref has changed, and each root unless they are facts.
    cdef vector[EntryId] carried_links, root_links

    cdef void cite(self, Citation citation) noexcept nogil
    cdef void cite_fact(self, int fact) noexcept nogil
    cdef EntryId record(self, Note note, int source, int image, int detail) noexcept nogil
    cdef EntryId link(self, Note note, int source, int image, int first_new_node) noexcept nogil
    cdef void link_term(self, int term, int image, int first_new_node) noexcept nogil
    cdef EntryId chain(self, EntryId first, EntryId second) noexcept nogil
    cdef EntryId claim(self, Note note, int formula) noexcept nogil
    cdef EntryId conjunct(self, Citation whole, int position, int formula) noexcept nogil
    cdef EntryId compare(self, Note note, int leaf, int relation, Rational value) noexcept nogil
    cdef EntryId aside(self, Note note, int leaf, int relation, Rational value) noexcept nogil
    cdef EntryId ranges_in(self, int term) noexcept nogil
    cdef void hint(self, Note note, vector[int]* lemma, int first_number) noexcept nogil
    cdef void establish(self, EntryId claim) noexcept nogil
    cdef void name(self, int ref, EntryId origin) noexcept nogil
    cdef void truncate(self, int entries, int numbers, int nodes) noexcept nogil

cdef inline Citation definition_of(int ref) noexcept nogil:
    return ~ref

cdef inline Citation citation_of(Journal journal, EntryId entry, int position) noexcept nogil:
    return journal.citations[journal.entries[entry].first + position]

cdef inline int citation_count(Journal journal, EntryId entry) noexcept nogil:
    return journal.entries[entry].end - journal.entries[entry].first

cdef inline EntryId origin_of(Journal journal, int node) noexcept nogil:
    return journal.origins[node] if node < journal.origins.size() else <EntryId>NO_ENTRY

cdef inline EntryId claim_for(Journal journal, int fact) noexcept nogil:
    return journal.facts[fact] if fact < journal.facts.size() else <EntryId>NO_ENTRY
