"""Proves each premise that was taken on trust, from older ones."""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    TRUE_REF,
    Graph,
    Ref,
    Shape,
    arity_of,
    complement,
    is_number,
    label_of,
    node_of,
    number,
    operand,
    plain,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import (
    NO_ENTRY,
    EntryId,
    Journal,
    Note,
    citation_count,
    citation_of,
    origin_of,
)
from cython.cimports.farkas.solver.formula.normalizer import Normalizer
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.proof.builder import (
    as_int,
    as_sort,
    equation,
    has_constant_divisor,
    is_comparison,
    is_linear,
    kind_of,
    operation,
    scaled,
    sort_of,
    stripped,
)
from cython.cimports.farkas.solver.proof.names import Names
from cython.cimports.farkas.solver.proof.premises import Owed, Premises, Topic
from cython.cimports.farkas.solver.proof.prover.board import is_won, say
from cython.cimports.farkas.solver.proof.prover.connectives import (
    open_connective,
    state_clause,
    state_congruence,
    state_transitivity,
)
from cython.cimports.farkas.solver.proof.steps import (
    ASSUME,
    StepId,
    Steps,
    TermLiteral,
    affirmed,
    claim_of,
    claimed,
    claims_of,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.terms.signature import (
    INTEGER_PRODUCT,
    INTEGER_QUOTIENT,
    OPERATORS,
    QUOTIENT,
    REAL_PRODUCT,
    REMAINDER,
    Function,
)
from cython.cimports.farkas.solver.terms.store import (
    NO_TERM,
    Kind,
    Sort,
    TermId,
    argument,
    constant_value,
    function_of,
    is_constant,
)

from farkas.solver.support.loading import load

NARROW = cython.declare(cython.int, 8)  # a wider conjunction is not opened whole for one conjunct
SPECIALISTS = (  # by Topic
    ("farkas.solver.proof.diagrams", "Diagrams"),
    ("farkas.solver.proof.nests", "Nests"),
    ("farkas.solver.proof.orders", "Orders"),
)


class Debts(Premises):
    def __init__(self, names: Names, normalizer: Normalizer, batch: Batch, steps: Steps) -> None:
        super().__init__(names, batch, steps)
        self.normalizer, self.specialists = normalizer, [None] * len(SPECIALISTS)
        self.assumptions, self.parts, self.parents, self.pairs = {}, {}, {}, {}

    def specialist(self, topic: Topic) -> object:
        if self.specialists[topic] is None:
            self.specialists[topic] = load(*SPECIALISTS[topic])(self)
        return self.specialists[topic]

    def pay(self, pending: StepId) -> StepId:
        steps, graph = self.board.steps, self.graph
        debt = self.debts[steps.steps[pending].detail]
        self.begin()
        for position in range(steps.steps[pending].size):
            self.board.deny(claimed(claims_of(steps, pending)[position]))
        if debt.kind == Owed.LINK:
            self.justify_link(debt.subject)
            if self.journal.entries[debt.subject].note != Note.CHAINED:
                self.unfold(self.journal.entries[debt.subject].image)
        elif debt.kind == Owed.CLAIM:
            self.justify_claim(debt.subject)
        elif debt.kind == Owed.DEFINITION:
            origin = origin_of(self.journal, node_of(debt.subject))
            if shape_of(graph, debt.subject) == Shape.CONJUNCTION and debt.first >= 0:
                self.stamps[node_of(debt.subject)] = self.goals
                if self.justify_conjunct(origin, operand(graph, debt.subject, debt.first)):
                    return self.finish()
                self.stamps[node_of(debt.subject)] = 0
            self.pass_over(debt.subject)
            self.justify_link(origin)
        elif debt.kind == Owed.RANGE:
            self.pass_over(debt.subject)
            self.add_cases(debt.subject)
            for branch in range(1, 3):
                self.add_ranges(operand(graph, debt.subject, branch))
        elif debt.kind >= Owed.EXCLUSION:
            self.specialist(Topic.NESTS).justify(debt.kind, debt.subject, debt.first, debt.second)
        elif debt.kind == Owed.PROMISE:
            justify, *arguments = self.promises[debt.subject]
            justify(*arguments)
        elif debt.kind == Owed.TRUISM:
            open_connective(self.board, term_of(debt.subject))
        elif debt.kind == Owed.DESCENT:
            self.descend(debt.subject, debt.first)
        elif debt.kind == Owed.DIFFERENCE:
            self.justify_difference(debt.subject, debt.first, debt.second)
        return self.finish()

    # ---- Links

    def justify_link(self, link: EntryId) -> cython.int:
        """With all but the definition of its image."""
        entry, graph = self.journal.entries[link], self.graph
        if entry.note == Note.NORMALIZED:
            return self.justify_normalized(link)
        if entry.note == Note.CHAINED:
            for position in range(2):
                self.add_link(citation_of(self.journal, link, position))
            return self.chain_equations()
        shape = shape_of(graph, entry.source)
        if entry.note == Note.REBUILT and shape in (Shape.PREDICATE, Shape.COMPOUND, Shape.APPLICATION):
            return self.justify_application(
                link, self.names.term(entry.source), label_of(graph, entry.source)
            )
        if entry.note == Note.REBUILT and shape >= Shape.QUOTIENT_BY_ZERO:
            self.cite_all(link)
            state_congruence(self.board, self.names.term(entry.source), self.names.term(entry.image))
            return 0
        if entry.note == Note.REBUILT and shape == Shape.EQUALS and entry.image == FALSE_REF:
            form = self.names.term(self.journal.entries[citation_of(self.journal, link, 0)].image)
            limit = number(graph, entry.source, 0)  # which may not be a whole multiple of that
            self.board.suggestions.push_back(affirmed(self.names.speller.compare(form, shape, limit)))
        self.unfold(entry.source)
        self.cite_all(link)
        return self.chain_equations() if shape in (Shape.PICK, Shape.SELECTION) else 0

    def justify_normalized(self, link: EntryId) -> cython.int:
        terms, journal = self.terms, self.journal
        original = journal.entries[link].source
        self.names.source(link)
        term, kind = self.names.instance(link, original), kind_of(terms, original)
        if kind == Kind.APPLY:
            return self.justify_application(link, term, function_of(terms, term))
        if kind == Kind.MULTIPLY and not is_linear(terms, term):
            return self.justify_application(link, term, INTEGER_PRODUCT)
        if Kind.DIVIDE <= kind <= Kind.MOD and not has_constant_divisor(terms, term):
            function: Function = INTEGER_QUOTIENT if kind == Kind.DIV else REMAINDER
            return self.justify_application(link, term, QUOTIENT if kind == Kind.DIVIDE else function)
        if kind in (Kind.AND, Kind.OR, Kind.IMPLIES):
            self.find_inner(link)
            for connective in self.inner:
                open_connective(self.board, self.names.instance(link, connective))
        elif kind != Kind.BOUND:
            self.prover.meanings.open(term)
        for position in range(citation_count(journal, link)):
            part = citation_of(journal, link, position)
            if is_won(self.board):
                break
            if is_number(self.graph, journal.entries[part].image) and self.names.is_faithful(part):
                self.frontier.push_back(journal.entries[part].image)
            else:
                self.add_link(part)
        if kind in (Kind.MOD, Kind.IS_INT) and not is_constant(terms, original):
            self.suggest_floor(term, journal.entries[citation_of(journal, link, 0)].image)
        elif kind == Kind.EQUAL and journal.entries[link].image == FALSE_REF and is_comparison(terms, term):
            self.board.suggestions.push_back(affirmed(self.over_images(link)))
        return self.chain_equations() if kind == Kind.ITE else 0

    def suggest_floor(self, term: TermId, dividend: Ref) -> cython.int:
        """The quotient within a term is the floor that the builder made, which only rounding can show."""
        terms, linear, value = self.terms, self.normalizer.linear, argument(self.terms, term, 0)
        quotient, divisor = as_int(terms, value), Q.of(1)
        if kind_of(terms, term) != Kind.IS_INT:
            quotient = operation(terms, Kind.DIV, value, argument(terms, term, 1))
            divisor = constant_value(terms, argument(terms, term, 1))
        linear.add(dividend, Q.invert(Q.absolute(divisor)))
        floor = scaled(terms, self.names.term(linear.take_floor()), Q.of(Q.sign(divisor)), Sort.INT)
        self.board.suggestions.push_back(denied(equation(terms, quotient, floor)))
        return 0

    def over_images(self, link: EntryId) -> TermId:
        """The equation that a link starts at, over the names of its parts. It may have no whole solution."""
        journal, terms, speller = self.journal, self.terms, self.names.speller
        parts = [citation_of(journal, link, position) for position in range(citation_count(journal, link))]
        images = {start_of(journal, part): self.names.term(journal.entries[part].image) for part in parts}
        self.find_inner(link)
        for index in range(self.inner.size() - 1, -1, -1):
            term = self.inner[index]
            for position in range(terms.terms[term].arity):
                part = argument(terms, term, position)
                speller.operands.push_back(as_sort(terms, images.get(part, part), sort_of(terms, part)))
            images[term] = speller.take(kind_of(terms, term), sort_of(terms, term))
        return images[self.inner[0]]

    def justify_application(self, link: EntryId, application: TermId, function: Function) -> cython.int:
        """By way of the same function over the names of the new operands."""
        journal, names, terms = self.journal, self.names, self.terms
        entry, is_call = journal.entries[link], cython.cast(cython.int, function >= OPERATORS)
        refs = []
        for position in range(terms.terms[application].arity - is_call):
            if entry.note == Note.NORMALIZED:
                part = citation_of(journal, link, position + is_call)
                refs.append(journal.entries[part].image)
            else:
                old = operand(self.graph, entry.source, position)
                part = link_from(journal, link, plain(old))
                refs.append(old if part == NO_ENTRY else journal.entries[part].image ^ old & 1)
            if part != NO_ENTRY:
                self.add_link(part)
        operands = [names.term(ref) for ref in refs]
        sort: Sort = Sort.INT
        for each in operands:
            names.speller.operands.push_back(each)
            sort = max(sort, sort_of(terms, each))
        if function <= REAL_PRODUCT:
            middle = names.speller.take(Kind.MULTIPLY, sort)
            self.products().state_expansion(middle)
        else:
            middle = names.speller.take_application(function)
        state_congruence(self.board, application, middle)
        if function in (INTEGER_QUOTIENT, REMAINDER) and has_constant_divisor(terms, middle):
            self.prover.meanings.open(middle)
            self.suggest_floor(middle, refs[0])
        elif is_call and middle != names.term(entry.image):
            self.prover.theories().state_simplification(middle, names.term(entry.image))
        return 0

    def chain_equations(self) -> cython.int:
        """A short cut for a goal that two equations on the board make a triangle with."""
        board, count = self.board, self.board.trail.size()
        goal: TermId = NO_TERM
        self.inner.clear()
        for place in range(count if count <= NARROW and not is_won(board) else 0):
            formula = term_of(board.trail[place])
            if (
                kind_of(self.terms, formula) == Kind.EQUAL
                and sort_of(self.terms, argument(self.terms, formula, 0)) != Sort.BOOL
            ):
                if board.trail[place] & 1:
                    goal = formula
                else:
                    self.inner.push_back(formula)
        if goal != NO_TERM and self.inner.size() >= 2:
            state_transitivity(board, self.inner[self.inner.size() - 2], self.inner.back(), goal)
        return 0

    # ---- Claims

    def justify_claim(self, claim: EntryId) -> cython.int:
        entry = self.journal.entries[claim]
        if entry.note == Note.INSTANTIATED:
            return self.justify_instance(claim)
        if entry.note == Note.SWITCHED:
            self.specialist(Topic.NESTS).justify_switched(claim)
            return 0
        if entry.note == Note.ORDERED:
            self.specialist(Topic.ORDERS).justify(claim)
            return self.unfold(entry.image)
        if entry.note == Note.ASSERTED:
            if entry.source not in self.assumptions:
                self.assumptions[entry.source] = self.board.steps.unit(
                    ASSUME, claim_of(affirmed(entry.source))
                )
            self.board.add(self.assumptions[entry.source])
        elif entry.note == Note.CASE:
            self.unfold(entry.detail)
        self.cite_all(claim)
        if entry.note == Note.CONJUNCT and not is_won(self.board):
            self.add_conjunct(self.journal.entries[citation_of(self.journal, claim, 0)].image, entry.source)
        elif entry.note == Note.FOLLOWS:
            self.unfold(entry.image)
        return 0

    def justify_instance(self, claim: EntryId) -> cython.int:
        journal, formula = self.journal, self.journal.entries[claim].source
        link, binding = citation_of(journal, claim, 0), citation_of(journal, claim, 1)
        body = term_of(self.names.source(binding))
        instances = self.names.instances().under(binding)
        positions = range(2 * arity_of(self.graph, formula), citation_count(journal, binding), 2)
        values = [instances[citation_of(journal, binding, position)] for position in positions]
        if formula == TRUE_REF:  # the axiom of arrays, whose body equates two reads
            read = argument(self.terms, argument(self.terms, body, 1), 0)
            self.prover.theories().state_read(argument(self.terms, read, 1), argument(self.terms, read, 2))
            open_connective(self.board, body)
            open_connective(self.board, argument(self.terms, body, 1))
        else:
            self.names.instances().state_instance(self.board, self.names.literal(formula), values)
        return self.add_link(link)

    # ---- One operand of a wide node

    def justify_conjunct(self, origin: EntryId, conjunct: Ref) -> cython.int:
        """False unless the origin shows which part of its source the conjunct came from."""
        entry, graph = self.journal.entries[origin], self.graph
        if entry.note == Note.REBUILT and shape_of(graph, entry.source) == Shape.CONJUNCTION:
            if (part := self.part_for(origin, conjunct)) != NO_ENTRY:
                self.add_link(part)
                conjunct = start_of(self.journal, part) ^ self.journal.entries[part].image ^ conjunct
            self.add_conjunct(entry.source, position_of(graph, entry.source, conjunct))
        elif entry.note == Note.NORMALIZED and kind_of(self.terms, entry.source) == Kind.DISTINCT:
            self.justify_pair(origin, conjunct)
        elif (
            entry.note == Note.NORMALIZED
            and Kind.AND <= kind_of(self.terms, entry.source) <= Kind.IMPLIES
            and citation_count(self.journal, origin) > NARROW
        ):
            self.add_link(part := self.part_for(origin, conjunct))
            self.descend(origin, self.names.source(part) ^ self.journal.entries[part].image ^ conjunct)
        else:
            return False
        return True

    def part_for(self, link: EntryId, image: Ref) -> EntryId:
        """The link that it cites which ends at that node, or NO_ENTRY."""
        journal, count = self.journal, citation_count(self.journal, link)
        if count <= NARROW:
            for position in range(count):
                if plain(journal.entries[citation_of(journal, link, position)].image) == plain(image):
                    return citation_of(journal, link, position)
            return NO_ENTRY
        if link not in self.parts:
            parts = [citation_of(journal, link, position) for position in range(count)]
            self.parts[link] = {plain(journal.entries[part].image): part for part in parts}
        return self.parts[link].get(plain(image), NO_ENTRY)

    def descend(self, link: EntryId, literal: TermLiteral) -> cython.int:
        """The conjunction that the link starts at implies a literal of a part, or of an inner connective."""
        terms = self.terms
        if link not in self.parents:
            self.find_inner(link)
            parents = self.parents[link] = {}
            for connective in self.inner:
                parent = self.names.instance(link, connective)
                for position in range(terms.terms[parent].arity):
                    child = term_of(stripped(terms, affirmed(argument(terms, parent, position))))
                    parents.setdefault(child, (parent, position))
        parent, position = self.parents[link][term_of(literal)]
        conjunction: TermLiteral = affirmed(parent) ^ (kind_of(terms, parent) != Kind.AND)
        if kind_of(terms, parent) == Kind.IMPLIES:
            open_connective(self.board, parent)
        else:
            state_clause(self.board, conjunction, position)
        root = term_of(self.names.source(link))
        if parent != root:
            say(self.board, affirmed(root) ^ (kind_of(terms, root) == Kind.AND))
            say(self.board, conjunction)
            self.owe(Owed.DESCENT, link, conjunction, 0)
        return 0

    def find_inner(self, link: EntryId) -> cython.int:
        """As the script has them, outermost first."""
        terms, journal = self.terms, self.journal
        self.part_stamps.resize(max(self.part_stamps.size(), journal.entries[link].source + 1), -1)
        for position in range(citation_count(journal, link)):
            self.part_stamps[start_of(journal, citation_of(journal, link, position))] = link
        self.inner.assign(1, journal.entries[link].source)
        done: cython.int = 0
        while done < self.inner.size():
            for position in range(terms.terms[self.inner[done]].arity):
                child = argument(terms, self.inner[done], position)
                while self.part_stamps[child] != link and kind_of(terms, child) == Kind.NOT:
                    child = argument(terms, child, 0)
                if self.part_stamps[child] != link and not is_constant(terms, child):
                    self.inner.push_back(child)
            done += 1
        return 0

    def justify_pair(self, origin: EntryId, disequation: Ref) -> cython.int:
        journal, normalizer = self.journal, self.normalizer
        if origin not in self.pairs:
            refs = [
                journal.entries[citation_of(journal, origin, each)].image
                for each in range(citation_count(journal, origin))
            ]
            pairs = self.pairs[origin] = {}
            for second, right in enumerate(refs):
                for first in range(second):
                    if is_number(self.graph, right):
                        pairs[normalizer.linear.compare(refs[first], Shape.EQUALS, right)] = first, second
                    else:
                        pairs[normalizer.objects.same(refs[first], right)] = first, second
        first, second = self.pairs[origin][complement(disequation)]
        self.prover.meanings.state_difference(term_of(self.names.source(origin)), first, second)
        self.add_link(citation_of(journal, origin, first))
        return self.add_link(citation_of(journal, origin, second))

    def justify_difference(self, distinct: Ref, first: Ref, second: Ref) -> cython.int:
        journal, name = self.journal, self.names.term(distinct)
        if not self.names.is_inherited[node_of(distinct)]:
            positions = position_of(self.graph, distinct, first), position_of(self.graph, distinct, second)
            self.prover.meanings.state_difference(name, positions[0], positions[1])
            return 0
        origin, sources = origin_of(journal, node_of(distinct)), []
        is_rebuilt: cython.bint = journal.entries[origin].note == Note.REBUILT
        parts = [
            citation_of(journal, origin, position) for position in range(citation_count(journal, origin))
        ]
        for side in (first, second):
            if (part := self.part_for(origin, side)) != NO_ENTRY:
                self.add_link(part)
            sources.append(
                parts.index(part) if not is_rebuilt else side if part == NO_ENTRY else start_of(journal, part)
            )
        if is_rebuilt:
            return self.add_difference(journal.entries[origin].source, sources[0], sources[1])
        self.prover.meanings.state_difference(name, sources[0], sources[1])
        return 0


@cython.cfunc
@cython.exceptval(check=False)
def link_from(journal: Journal, link: EntryId, source: Ref) -> EntryId:
    """The one that a REBUILT link cites for an operand, or NO_ENTRY."""
    for position in range(citation_count(journal, link)):
        if start_of(journal, citation_of(journal, link, position)) == source:
            return citation_of(journal, link, position)
    return NO_ENTRY


@cython.cfunc
@cython.exceptval(check=False)
def start_of(journal: Journal, link: EntryId) -> cython.int:
    """A term or a node."""
    while journal.entries[link].note == Note.CHAINED:
        link = journal.entries[link].source
    return journal.entries[link].source


@cython.cfunc
@cython.exceptval(check=False)
def position_of(graph: Graph, ref: Ref, member: Ref) -> cython.int:
    """Among operands that are sorted."""
    low: cython.int = 0
    high = arity_of(graph, ref) - 1
    while low < high:
        middle = (low + high) // 2
        if operand(graph, ref, middle) < member:
            low = middle + 1
        else:
            high = middle
    return low
