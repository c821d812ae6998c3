"""A term for each node of the graph, by which a proof speaks of it.

A node inherits the name of what it was made from wherever it can. Then most links hold by their very words,
and a proof says nothing about the parts of a formula that normalization and the passes only copied. Other
nodes are spelled out over the names of their operands. A number that is whole by its form has an Int name.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    Graph,
    Ref,
    Shape,
    arity_of,
    coefficient_at,
    is_atom,
    is_complemented,
    is_integral,
    label_of,
    leaf_at,
    leaf_count,
    node_of,
    number,
    offset_of,
    operand,
    plain,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import (
    NO_ENTRY,
    EntryId,
    Note,
    citation_count,
    citation_of,
    origin_of,
)
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.proof.builder import (
    as_sort,
    is_comparison,
    is_linear,
    kind_of,
    numeral,
    operation,
    sort_of,
    stripped,
    unary,
)
from cython.cimports.farkas.solver.proof.names import UNNAMED, Question, formula_of, is_waiting
from cython.cimports.farkas.solver.proof.spelling import Speller
from cython.cimports.farkas.solver.proof.steps import TermLiteral, affirmed, term_of
from cython.cimports.farkas.solver.terms.signature import INTEGER_QUOTIENT, QUOTIENT, REMAINDER, Function
from cython.cimports.farkas.solver.terms.store import (
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    Trait,
    is_constant,
)

from farkas.solver.support.loading import load


class Names:
    def __init__(self, terms: TermStore, graph: Graph) -> None:
        self.terms = terms
        self.graph = graph
        self.journal = graph.journal
        self.speller = Speller(terms)
        self.names.assign(graph.nodes.size(), UNNAMED)
        self.is_inherited.assign(graph.nodes.size(), False)
        self.sources.assign(self.journal.entries.size(), UNNAMED)
        self.fidelities.assign(self.journal.entries.size(), UNNAMED)
        self.names[0] = affirmed(TRUE_TERM)

    def literal(self, ref: Ref) -> TermLiteral:
        name = self.names[node_of(ref)]
        return (name if name != UNNAMED else self.answer(Question.NAME, node_of(ref))) ^ is_complemented(ref)

    def term(self, ref: Ref) -> TermId:
        return formula_of(self.terms, self.literal(ref))

    def source(self, entry: EntryId) -> TermLiteral:
        """Where a link starts, or what another entry is about."""
        return self.answer(Question.SOURCE, entry)

    def is_faithful(self, link: EntryId) -> cython.bint:
        """Whether both ends are the same sum, or the same equation, over the same terms."""
        return self.answer(Question.FIDELITY, link)

    def instance(self, link: EntryId, term: TermId) -> TermId:
        """A part of the term that a NORMALIZED link starts at, under that link's binding."""
        binding = self.journal.entries[link].detail
        if binding == NO_ENTRY or not self.terms.terms[term].traits & Trait.BOUND_VARIABLES:
            return term
        return self.instances().under(binding).get(term, term)

    def instances(self) -> object:
        if self.quantified is None:
            self.quantified = load("farkas.solver.proof.instances", "Instances")(self.terms)
        return self.quantified

    # ---- Without recursion: a task that lacks an answer asks for it, and is done again

    def answer(self, question: Question, subject: cython.int) -> cython.int:
        while (result := self.recall(question, subject)) == UNNAMED:
            while not self.tasks.empty():
                task = self.tasks.back()
                about: cython.int = task // 3
                self.tasks.pop_back()
                if self.recall(cython.cast(Question, task % 3), about) != UNNAMED:
                    continue
                self.answerable = self.tasks.size()
                if task % 3 == Question.NAME:
                    found = self.find_name(ref_to(about))
                    self.names[about] = cython.cast(cython.int, UNNAMED) if is_waiting(self) else found
                elif task % 3 == Question.SOURCE:
                    found = self.find_source(about)
                    self.sources[about] = cython.cast(cython.int, UNNAMED) if is_waiting(self) else found
                else:
                    found = self.find_fidelity(about)
                    self.fidelities[about] = cython.cast(cython.int, UNNAMED) if is_waiting(self) else found
                if not is_waiting(self):
                    self.tasks.pop_back()
        return result

    def recall(self, question: Question, subject: cython.int) -> cython.int:
        """UNNAMED if that has become a task."""
        if question == Question.NAME:
            result = self.names[subject]
        elif question == Question.SOURCE:
            result = self.sources[subject]
        else:
            result = self.fidelities[subject]
        if result == UNNAMED:
            self.tasks.push_back(3 * cython.cast(cython.long, subject) + cython.cast(cython.int, question))
        return result

    def known_term(self, ref: Ref) -> TermId:
        name = self.recall(Question.NAME, node_of(ref))
        return TRUE_TERM if name == UNNAMED else formula_of(self.terms, name ^ is_complemented(ref))

    def find_name(self, ref: Ref) -> cython.int:
        origin = origin_of(self.journal, node_of(ref))
        self.is_inherited[node_of(ref)] = origin != NO_ENTRY and self.inherits(ref, origin)
        if is_waiting(self):
            return UNNAMED
        if self.is_inherited[node_of(ref)]:
            entry, source = self.journal.entries[origin], self.recall(Question.SOURCE, origin)
            is_opposite: cython.bint = entry.note <= Note.CHAINED and is_complemented(entry.image)
            return UNNAMED if source == UNNAMED else source ^ is_opposite
        for position in range(arity_of(self.graph, ref)):
            self.recall(Question.NAME, node_of(operand(self.graph, ref, position)))
        return UNNAMED if is_waiting(self) else affirmed(self.spell(ref))

    def inherits(self, ref: Ref, origin: EntryId) -> cython.bint:
        terms, shape, entry = self.terms, shape_of(self.graph, ref), self.journal.entries[origin]
        if Shape.PROPOSITION <= shape <= Shape.CHOICE or shape in (Shape.UNKNOWN, Shape.OBJECT):
            return True
        sort: Sort = Sort.INT if is_integral(self.graph, ref) else Sort.REAL
        if shape in (Shape.DIFFERENT, Shape.DISTINCT, Shape.PICK, Shape.SELECTION):
            source = self.recall(Question.SOURCE, origin)
            if source == UNNAMED or entry.note == Note.REPLACED:
                return False
            return shape != Shape.SELECTION or sort_of(terms, term_of(source)) == sort
        if entry.note != Note.NORMALIZED:
            return entry.note == Note.REBUILT and entry.image == ref and self.is_copy(ref, entry.source)
        if shape == Shape.SUM:
            is_fit: cython.bint = is_linear(terms, entry.source) and sort_of(terms, entry.source) == sort
            is_fit &= leaf_count(self.graph, ref) > 0
        elif shape in (Shape.SAME, Shape.EQUALS):
            is_fit = kind_of(terms, entry.source) == Kind.EQUAL
        else:
            is_fit = is_atom(self.graph, ref) and is_comparison(terms, entry.source)
        return is_fit and self.recall(Question.FIDELITY, origin) > 0

    def is_copy(self, ref: Ref, original: Ref) -> cython.bint:
        """Whether they are the same atom or sum over operands with the same names."""
        graph, count = self.graph, arity_of(self.graph, ref)
        if shape_of(graph, ref) != shape_of(graph, original) or count != arity_of(graph, original):
            return False
        if not is_atom(graph, ref) and shape_of(graph, ref) not in (Shape.SUM, Shape.SAME):
            return False
        for position in range(graph.nodes[node_of(ref)].number_count):
            if not Q.equal(number(graph, ref, position), number(graph, original, position)):
                return False
        is_same: cython.bint = True
        for position in range(count):
            name = self.recall(Question.NAME, node_of(operand(graph, ref, position)))
            is_same &= name == self.recall(Question.NAME, node_of(operand(graph, original, position)))
        return is_same

    def spell(self, ref: Ref) -> TermId:
        """Once its operands have their names."""
        graph, terms, speller, shape = self.graph, self.terms, self.speller, shape_of(self.graph, ref)
        sort: Sort = Sort.INT if is_integral(graph, ref) else Sort.REAL
        if shape in (Shape.PROPOSITION, Shape.UNKNOWN, Shape.OBJECT):  # one that might be anything
            sort = cython.cast(Sort, label_of(graph, ref)) if shape == Shape.OBJECT else sort
            return self.instances().anything(Sort.BOOL if shape == Shape.PROPOSITION else sort)
        if shape == Shape.SUM:
            for position in range(leaf_count(graph, ref)):
                speller.add(
                    self.known_term(leaf_at(graph, ref, position)), coefficient_at(graph, ref, position)
                )
            return speller.take_sum(offset_of(graph, ref))
        if shape == Shape.ALIAS:
            return self.known_term(operand(graph, ref, 0))
        if shape == Shape.FLOOR:
            return self.spell_floor(operand(graph, ref, 0))
        if is_atom(graph, ref):
            return speller.compare(self.known_term(operand(graph, ref, 0)), shape, number(graph, ref, 0))
        sort = Sort.BOOL
        for position in range(arity_of(graph, ref)):
            speller.operands.push_back(self.known_term(operand(graph, ref, position)))
            sort = max(sort, sort_of(terms, speller.operands.back()))
        if shape in (Shape.PREDICATE, Shape.COMPOUND, Shape.APPLICATION):
            return speller.take_application(label_of(graph, ref))
        if shape >= Shape.QUOTIENT_BY_ZERO:
            speller.operands.push_back(numeral(terms, Q.of(0), Sort.INT))
            function: Function = INTEGER_QUOTIENT if shape == Shape.DIV_BY_ZERO else REMAINDER
            return speller.take_application(QUOTIENT if shape == Shape.QUOTIENT_BY_ZERO else function)
        is_choice: cython.bint = shape in (Shape.CHOICE, Shape.PICK, Shape.SELECTION)
        for position in range(is_choice, speller.operands.size()):
            speller.operands[position] = as_sort(terms, speller.operands[position], sort)
        if is_choice:
            return speller.take(Kind.ITE, sort)
        if shape in (Shape.CONJUNCTION, Shape.PARITY):
            return speller.take(Kind.AND if shape == Shape.CONJUNCTION else Kind.XOR, Sort.BOOL)
        return speller.take(Kind.EQUAL if shape == Shape.SAME else Kind.DISTINCT, Sort.BOOL)

    def spell_floor(self, sum: Ref) -> TermId:
        """By `div` if it is over integers, since the script's logic may have no reals."""
        graph, denominator = self.graph, offset_of(self.graph, sum).denominator
        for position in range(leaf_count(graph, sum)):
            if not is_integral(graph, leaf_at(graph, sum, position)):
                return unary(self.terms, Kind.TO_INT, Sort.INT, self.known_term(sum))
            denominator = Z.lcm(denominator, coefficient_at(graph, sum, position).denominator)
            self.recall(Question.NAME, node_of(leaf_at(graph, sum, position)))
        if is_waiting(self):
            return TRUE_TERM
        divisor = Q.whole(denominator)
        for position in range(leaf_count(graph, sum)):
            coefficient = Q.multiply(coefficient_at(graph, sum, position), divisor)
            self.speller.add(self.known_term(leaf_at(graph, sum, position)), coefficient)
        dividend = self.speller.take_sum(Q.multiply(offset_of(graph, sum), divisor))
        return operation(self.terms, Kind.DIV, dividend, numeral(self.terms, divisor, Sort.INT))

    def find_source(self, index: EntryId) -> cython.int:
        entry, journal = self.journal.entries[index], self.journal
        if entry.note == Note.CHAINED:
            return self.recall(Question.SOURCE, entry.source)
        if entry.note in (Note.REBUILT, Note.REPLACED):
            return self.recall(Question.NAME, node_of(entry.source))
        if entry.note == Note.NORMALIZED:
            if entry.detail != NO_ENTRY and self.terms.terms[entry.source].traits & Trait.BOUND_VARIABLES:
                if self.recall(Question.SOURCE, entry.detail) == UNNAMED:
                    return UNNAMED
            return stripped(self.terms, affirmed(self.instance(index, entry.source)))
        if entry.note == Note.BINDING:
            items = [
                citation_of(journal, index, position) for position in range(citation_count(journal, index))
            ]
            values = [self.known_term(value) for value in items[1::2]]
            return (
                UNNAMED
                if is_waiting(self)
                else affirmed(self.instances().bind(index, entry.source, items[::2], values))
            )
        if entry.note == Note.WITNESSED:
            quantifier = self.known_term(plain(entry.source))
            return (
                UNNAMED if is_waiting(self) else affirmed(self.instances().witness(quantifier, entry.detail))
            )
        if entry.note == Note.EXTENSIONAL:
            left = self.known_term(operand(self.graph, entry.source, 0))
            right = self.known_term(operand(self.graph, entry.source, 1))
            return (
                UNNAMED
                if is_waiting(self)
                else affirmed(self.instances().witnesses.differing_index(left, right))
            )
        leaf, shape = self.known_term(entry.image), cython.cast(Shape, entry.relation >> 1)
        if is_waiting(self):
            return UNNAMED
        return affirmed(self.speller.compare(leaf, shape, journal.numbers[entry.detail])) ^ (
            entry.relation & 1
        )

    def find_fidelity(self, link: EntryId) -> cython.int:
        entry, terms = self.journal.entries[link], self.terms
        if entry.note != Note.NORMALIZED:
            return False
        if is_constant(terms, entry.source) or kind_of(terms, entry.source) == Kind.BOUND:
            return True
        if (
            not is_linear(terms, entry.source)
            and not Kind.EQUAL <= kind_of(terms, entry.source) <= Kind.GREATER_EQUAL
        ):
            return self.recall(Question.NAME, node_of(entry.image)) == self.recall(Question.SOURCE, link)
        for position in range(citation_count(self.journal, link)):
            if self.recall(Question.FIDELITY, citation_of(self.journal, link, position)) == 0:
                return False
        return True
