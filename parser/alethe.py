"""The grammar's actions for the commands of a proof, and for its binders.

Each step is checked as soon as it is read, so a premise can only be an earlier command. The names of the
steps in a subproof end with it.
"""

import cython
from cython.cimports.farkas.parser.alethe import Anchor
from cython.cimports.farkas.parser.driver import Item, produce
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.solver.checker.step import FULL_FORMAT, ClauseId
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Flaw, Kind, Sort, TermId, Trait

from farkas.parser import unsupported
from farkas.parser.errors import ScriptError
from farkas.parser.tables import Certificate
from farkas.solver.checker.step import Invalid

RULE = cython.declare(cython.int, Token.FIRST_WORD + Certificate.WORDS.index(":rule"))
PREMISES = cython.declare(cython.int, Token.FIRST_WORD + Certificate.WORDS.index(":premises"))
DISCHARGE = cython.declare(cython.int, Token.FIRST_WORD + Certificate.WORDS.index(":discharge"))
ARGUMENTS = cython.declare(cython.int, Token.FIRST_WORD + Certificate.WORDS.index(":args"))
DEFINITION = cython.declare(cython.int, Token.FIRST_WORD + Certificate.WORDS.index("define-fun"))
BINDERS = {"forall": Kind.FORALL, "exists": Kind.EXISTS, "choice": Kind.CHOICE}


class ProofActions:
    # ---- Terms

    def supported(self, item: Item, flaws: cython.int) -> TermId:
        """A term without any of these flaws."""
        if item.value < 0:
            raise ScriptError(unsupported.CAUSES[item.value], item.start)
        flaws &= self.symbols.terms.terms[item.value].flaws
        if flaws:
            feature = unsupported.LARGE_CONSTANT if flaws & Flaw.OVERSIZED else unsupported.NONLINEAR
            raise ScriptError(unsupported.CAUSES[feature], item.start)
        if self.symbols.terms.terms[item.value].traits & Trait.TOO_MANY_PAIRS:
            raise ScriptError(unsupported.CAUSES[unsupported.LONG_DISTINCT], item.start)
        return item.value

    def linear_term(self, item: Item) -> TermId:
        return self.supported(item, Flaw.OVERSIZED | Flaw.NONLINEAR)

    def term(self, item: Item) -> TermId:
        """The checker relies on the constants that terms fold to being exact."""
        if self.checker.step.format < FULL_FORMAT:
            return self.linear_term(item)
        return self.checker.admit(self.supported(item, Flaw.OVERSIZED))

    def formula(self, item: Item) -> TermId:
        term = self.term(item)
        if self.symbols.terms.terms[term].sort != Sort.BOOL:
            raise self.term_actions.operators.mismatch(item, "Bool")
        return term

    def new_variable(self, sort: Item) -> TermId:
        if sort.value < 0:
            raise ScriptError(unsupported.CAUSES[sort.value], sort.start)
        return self.symbols.terms.bound_variable(cython.cast(Sort, sort.value))

    def takes_binders(self) -> cython.bint:
        return self.checker.step.format >= FULL_FORMAT and self.driver.stack[0].token != DEFINITION

    def open_binder(self) -> None:
        """Leaves two items, as for a script: the number of locals outside it, and its kind."""
        items, header = self.driver.items, self.driver.items[0]
        word = Certificate.WORDS[header.value]
        if not self.takes_binders() or word not in BINDERS:
            if word == "choice":
                raise ScriptError("choice is only for proofs, from format 3 on", header.start)
            self.term_actions.open_binder()
            return
        outside = self.symbols.locals.size()
        for position in range(1, self.driver.count, 2):
            self.symbols.bind_once(items[position], self.new_variable(items[position + 1]), outside)
        header.value = BINDERS[word]
        produce(self.driver, outside)
        self.driver.stack.push_back(header)

    def close_binder(self) -> None:
        """Patterns have been skipped, like any other attribute."""
        outside, body = self.driver.items[0].value, self.driver.items[2]
        if self.driver.items[1].value < 0:
            self.term_actions.close_binder()
            return
        terms, kind = self.symbols.terms, cython.cast(Kind, self.driver.items[1].value)
        variables = cython.declare(vector[TermId])
        for position in range(outside, self.symbols.locals.size()):
            variables.push_back(self.symbols.locals[position].value)
        self.symbols.unbind(outside)
        self.supported(body, 0)
        parts = cython.declare(TermId[2])
        parts[0] = terms.apply(Kind.BINDER, Sort.BOOL, variables.data(), variables.size())
        parts[1] = self.term_actions.operators.converted(body, Sort.BOOL)
        sort: Sort = terms.terms[variables[0]].sort if kind == Kind.CHOICE else Sort.BOOL
        produce(self.driver, terms.apply(kind, sort, parts, 2))

    # ---- Commands

    def begin_step(self) -> cython.int:
        if self.is_model:
            raise Invalid("a model has no steps")
        self.is_proof = True
        return 0

    def assume(self) -> bool:
        self.name_clause(self.checker.assume(self.formula(self.driver.items[2])))
        return True

    def step(self) -> bool:
        """Items: `step`, the name, `cl`, the literals, then each keyword with what follows it."""
        step = self.checker.step
        step.clear()
        item, end = self.driver.items + 3, self.driver.items + self.driver.count
        while item.token != RULE:
            step.literals.push_back(self.formula(item[0]))
            item += 1
        rule = self.symbols.names.text(item[1].value)
        item += 2
        cited = cython.address(step.premises)
        while item != end and item.token != ARGUMENTS:
            if item.token == DISCHARGE:
                cited = cython.address(step.discharged)
            elif item.token != PREMISES:
                cited.push_back(self.clause_named(item[0]))
            item += 1
        for position in range(1, end - item):
            step.arguments.push_back(self.term(item[position]))
        if self.anchors.empty() or self.anchors.back().name != self.driver.items[1].value:
            self.name_clause(self.checker.derive(rule))
        else:
            self.leave_subproof()
            self.name_clause(self.checker.close(rule))
        return True

    def clause_named(self, name: Item) -> ClauseId:
        if name.value >= self.clause_by_name.size() or self.clause_by_name[name.value] == NONE:
            raise ScriptError(
                f"the premise {self.symbols.mention(name.value)} is no earlier step", name.start
            )
        return self.clause_by_name[name.value]

    def name_clause(self, clause: ClauseId) -> cython.int:
        self.begin_step()
        name = self.driver.items[1].value
        if name >= self.clause_by_name.size():
            self.clause_by_name.resize(name + 1, NONE)
        if self.clause_by_name[name] != NONE:
            raise Invalid("an earlier step has this name")
        self.clause_by_name[name] = clause
        if not self.anchors.empty():
            self.local_steps.push_back(name)
        return 0

    # ---- Subproofs

    def anchor(self) -> None:
        """Items: `anchor`, `:step`, the name."""
        self.begin_step()
        self.checker.open()
        name = self.driver.items[2].value
        self.anchors.push_back(Anchor(name, self.local_steps.size(), self.symbols.locals.size()))

    def fixed_variable(self) -> None:
        """Items: the name, its sort."""
        variable = self.new_variable(self.driver.items[1])
        self.checker.fix(variable)
        self.symbols.bind_once(self.driver.items[0], variable, self.anchors.back().locals)

    def assignment(self) -> None:
        """Items: `:=`, the name, its sort, its value. To assign a variable to itself changes nothing."""
        symbol, sort, value = self.driver.items[1], self.driver.items[2], self.term(self.driver.items[3])
        local = self.symbols.names.entries[symbol.value].local
        if local >= self.anchors.back().locals and self.symbols.locals[local].value == value:
            if self.symbols.terms.terms[value].sort == sort.value:
                return
        variable = self.new_variable(sort)
        self.checker.assign(variable, value)
        self.symbols.bind_once(symbol, variable, self.anchors.back().locals)

    def end_anchor(self) -> bool:
        return True

    def leave_subproof(self) -> None:
        anchor = self.anchors.back()
        self.anchors.pop_back()
        for name in self.local_steps.data()[anchor.steps : self.local_steps.size()]:
            self.clause_by_name[name] = NONE
        self.local_steps.resize(anchor.steps)
        self.symbols.unbind(anchor.locals)
