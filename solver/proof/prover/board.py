"""The clauses of one small proof, under the negation of its goal. Unit propagation is always up to date.

Each conflict becomes a resolution step, which denies the last decision. Any clause may join on any level.
"""

import cython
from cython.cimports.farkas.solver.proof.builder import stripped
from cython.cimports.farkas.solver.proof.prover.board import (
    NO_CLAUSE,
    BoardClause,
    Slot,
    Standing,
    is_won,
    say,
    truth_of,
)
from cython.cimports.farkas.solver.proof.steps import (
    FOLDED,
    NO_STEP,
    RULE_FALSE,
    RULE_TRUE,
    Rule,
    StepId,
    Steps,
    TermLiteral,
    affirmed,
    claim_of,
    claimed,
    claims_of,
    term_of,
)
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    NO_TERM,
    TRUE_TERM,
    TermId,
    TermStore,
    is_constant,
)


class Board:
    def __init__(self, terms: TermStore, steps: Steps) -> None:
        self.terms = terms
        self.steps = steps
        self.conflict = NO_CLAUSE

    def clear(self) -> None:
        for literal in self.trail:
            self.values[literal] = self.values[literal ^ 1] = 0
        for slot in self.slots:
            self.newest[slot.literal] = -1
        self.trail.clear()
        self.level_starts.clear()
        self.clauses.clear()
        self.slots.clear()
        self.suggestions.clear()
        self.splits_first = False
        self.claims.clear()
        self.propagated, self.conflict, self.is_tautology = 0, NO_CLAUSE, False

    def deny(self, literal: TermLiteral) -> None:
        """A literal of the goal. The proof will not mention one that is plainly false."""
        self.cover_terms()
        literal = stripped(self.terms, literal)
        constant = self.terms.terms[term_of(literal)].constant
        if constant == (TRUE_TERM if literal & 1 else FALSE_TERM):
            return
        self.is_tautology |= self.values[literal] > 0
        if self.values[literal] == 0:
            self.assign(literal ^ 1, NO_CLAUSE)
            self.propagate()
            if constant != NO_TERM:
                self.fold(term_of(literal))

    def add(self, step: StepId) -> None:
        if step == NO_STEP or is_won(self):
            return
        self.cover_terms()
        for position in range(self.steps.steps[step].size):
            literal = stripped(self.terms, claimed(claims_of(self.steps, step)[position]))
            if is_constant(self.terms, term_of(literal)) and self.values[literal] == 0:
                self.fold(term_of(literal))
        self.attach(step)

    def is_news(self) -> cython.bint:
        """Whether `claims` could be of use. If not, they are cleared."""
        is_useful: cython.bint = not is_won(self)
        for claim in self.claims:
            is_useful = is_useful and truth_of(self, claimed(claim)) <= 0
        if not is_useful:
            self.claims.clear()
        return is_useful

    def state(self, rule: Rule, detail: cython.int) -> None:
        """Adds `claims` as an axiom."""
        if self.is_news():
            step = self.steps.axiom(rule, detail, cython.address(self.claims))
            self.claims.clear()
            self.add(step)

    def state_unit(self, rule: Rule, literal: TermLiteral) -> None:
        say(self, literal)
        self.state(rule, 0)

    def follow_suggestion(self) -> cython.bint:
        for suggestion in self.suggestions:
            if truth_of(self, suggestion) == 0:
                self.cover_terms()
                self.decide(stripped(self.terms, suggestion))
                return True
        return False

    def choose(self) -> cython.bint:
        """Goes on with the oldest clause that is not true, best one under attack. False if all are."""
        if self.follow_suggestion():
            return True
        best: TermLiteral = -1
        for index in range(self.clauses.size()):
            clause = self.clauses[index]
            is_attacked: cython.bint = clause.open < clause.end - clause.first
            if not is_attacked and best >= 0:
                continue
            first_open: TermLiteral = -1
            for position in range(clause.first, clause.end):
                literal = self.slots[position].literal
                if self.values[literal] > 0:
                    break
                if self.values[literal] == 0 and first_open < 0:
                    first_open = literal
            else:
                if clause.open == 1:  # it joined on a level above that of its false literals
                    self.examine(index)
                    self.propagate()
                    return True
                best = first_open ^ (clause.end - clause.first == 2)  # a pair is a condition and its effect
                if is_attacked:
                    break
        if best >= 0:
            self.decide(best)
        return best >= 0

    def analyze(self) -> StepId:
        """Resolves the conflict within its level, and jumps back. On level 0 that proves the goal."""
        level: cython.int = 0
        for position in range(self.clauses[self.conflict].first, self.clauses[self.conflict].end):
            level = max(level, self.standings[term_of(self.slots[position].literal)].level)
        self.premises.clear()
        waiting = self.trace(self.conflict, level)
        position = self.trail.size()
        while waiting:
            position -= 1
            standing = cython.address(self.standings[term_of(self.trail[position])])
            if standing.is_traced and standing.level == level and standing.reason != NO_CLAUSE:
                waiting += self.trace(standing.reason, level) - 1
                standing.is_traced = False
        lower: cython.int = 0
        for claim in self.claims:
            standing = cython.address(self.standings[term_of(claimed(claim))])
            standing.is_traced = False
            lower = max(lower, standing.level if standing.level < level else 0)
        step = self.steps.resolve(cython.address(self.claims), cython.address(self.premises))
        self.claims.clear()
        self.backtrack(lower)
        if level > 0:
            self.conflict = NO_CLAUSE
        return step

    def trace(self, clause: cython.int, level: cython.int) -> cython.int:
        """Makes it a premise. Returns how many more implied literals of the level that brings."""
        self.premises.push_back(self.clauses[clause].step)
        implied: cython.int = 0
        for position in range(self.clauses[clause].first, self.clauses[clause].end):
            literal = self.slots[position].literal
            standing = cython.address(self.standings[term_of(literal)])
            if not standing.is_traced:
                standing.is_traced = True
                if standing.level == level and standing.reason != NO_CLAUSE:
                    implied += 1
                else:
                    say(self, literal)
        return implied

    def backtrack(self, level: cython.int) -> None:
        if level >= self.level_starts.size():
            return
        while self.trail.size() > self.level_starts[level]:
            literal = self.trail.back()
            self.trail.pop_back()
            self.values[literal] = self.values[literal ^ 1] = 0
            slot = self.newest[literal ^ 1]
            while slot >= 0:
                self.clauses[self.slots[slot].clause].open += 1
                slot = self.slots[slot].older
        self.level_starts.resize(level)
        self.propagated = self.trail.size()

    def cover_terms(self) -> None:
        if self.standings.size() < self.terms.terms.size():
            size = self.terms.terms.size() + self.terms.terms.size() // 8
            self.values.resize(2 * size, 0)
            self.newest.resize(2 * size, -1)
            self.standings.resize(size)

    def fold(self, constant: TermId) -> None:
        rule: Rule = RULE_TRUE if constant == TRUE_TERM else RULE_FALSE if constant == FALSE_TERM else FOLDED
        literal: TermLiteral = affirmed(constant) ^ (self.terms.terms[constant].constant != TRUE_TERM)
        self.attach(self.steps.unit(rule, claim_of(literal)))

    def attach(self, step: StepId) -> None:
        index, first = self.clauses.size(), self.slots.size()
        open: cython.int = 0
        for position in range(self.steps.steps[step].size):
            literal = stripped(self.terms, claimed(claims_of(self.steps, step)[position]))
            if self.newest[literal] < first:
                self.slots.push_back(Slot(literal, index, self.newest[literal]))
                self.newest[literal] = self.slots.size() - 1
                open += self.values[literal] >= 0
        self.clauses.push_back(BoardClause(step, first, self.slots.size(), open))
        if open <= 1 and self.conflict == NO_CLAUSE:
            self.examine(index)
            self.propagate()

    def assign(self, literal: TermLiteral, reason: cython.int) -> None:
        self.values[literal], self.values[literal ^ 1] = 1, -1
        self.standings[term_of(literal)] = Standing(self.level_starts.size(), reason, False)
        self.trail.push_back(literal)

    def decide(self, literal: TermLiteral) -> None:
        self.level_starts.push_back(self.trail.size())
        self.assign(literal, NO_CLAUSE)
        self.propagate()
        if is_constant(self.terms, term_of(literal)):
            self.fold(term_of(literal))

    def examine(self, clause: cython.int) -> None:
        """One with at most one literal that is not false."""
        for position in range(self.clauses[clause].first, self.clauses[clause].end):
            literal = self.slots[position].literal
            if self.values[literal] >= 0:
                if self.values[literal] == 0:
                    self.assign(literal, clause)
                return
        self.conflict = clause

    def propagate(self) -> None:
        while self.propagated < self.trail.size():
            slot = self.newest[self.trail[self.propagated] ^ 1]
            self.propagated += 1
            while slot >= 0:
                clause = self.slots[slot].clause
                self.clauses[clause].open -= 1
                if self.clauses[clause].open <= 1 and self.conflict == NO_CLAUSE:
                    self.examine(clause)
                slot = self.slots[slot].older
