"""Writes the commands of a standard proof in the Alethe format, assumptions first. See docs/proofs.md."""

from io import BytesIO

import cython
from cython.cimports.farkas.frontend.formats.alethe_terms import TermWriter, mention
from cython.cimports.farkas.frontend.formats.text import Text, append, append_count, extend
from cython.cimports.farkas.solver.proof import steps as S
from cython.cimports.farkas.solver.proof.standard import rules as R
from cython.cimports.farkas.solver.proof.steps import (
    StepId,
    Steps,
    TermLiteral,
    claimed,
    claims_of,
    premises_of,
    term_of,
)
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import TermId, TermStore, argument

from farkas.solver.proof.steps import RULE_NAMES

CHUNK_SIZE = cython.declare(cython.int, 1 << 16)
NAMES = dict(enumerate(RULE_NAMES[: S.ABS_INTRO + 1])) | {
    S.EQ_SYMMETRIC: "eq_symmetric",
    S.POLY_SIMP: "poly_simp",
    S.LA_MULT_POS: "la_mult_pos",
    S.LA_MULT_NEG: "la_mult_neg",
    S.READ_WRITTEN: "arrays_idx",
    S.READ_CONSTANT: "arrays_const",
    S.DATATYPE_SELECT: "dt_select",
    S.DATATYPE_TEST: "dt_test",
    S.DATATYPE_CASES: "dt_cases",
    S.DATATYPE_EXPAND: "dt_expand",
    S.DATATYPE_CYCLE: "dt_cycle",
    S.SYMMETRY: "symmetry",
    R.EVALUATE: "evaluate",
    R.ITE_SIMPLIFY: "ite_simplify",
    R.GUARDED_DIV_INTRO: "guarded_div_intro",
    R.GUARDED_MOD_INTRO: "guarded_mod_intro",
    R.CONNECTIVE_DEF: "connective_def",
    R.FORALL_INST: "forall_inst",
    R.BIND: "bind",
    R.SKO_EX: "sko_ex",
    R.SKO_FORALL: "sko_forall",
    R.ARRAYS_ROW: "arrays_row",
    R.ARRAYS_EXT: "arrays_ext",
}


@cython.final
@cython.cclass
class AletheWriter:
    terms: TermStore
    proof: Steps
    writer: TermWriter
    text: Text
    rule_words: vector[cython.int]
    needed: vector[StepId]
    numbers: vector[cython.int]  # by step, once it is written
    written: cython.int
    assumptions: cython.int

    def __init__(self, proof: Steps, last: StepId, writer: TermWriter) -> None:
        self.terms = writer.terms
        self.proof = proof
        self.writer = writer
        self.text = writer.text
        self.rule_words.assign(R.RULE_COUNT, writer.add_word("hole"))
        for rule, name in NAMES.items():
            self.rule_words[rule] = writer.add_word(name)
        self.numbers.assign(last + 1, 0)
        proof.find_needed(last, cython.address(self.needed))
        for step in self.needed:
            self.count_mentions(step)
            self.assumptions += proof.steps[step].rule == S.ASSUME
        writer.prepare()

    def commands(self, budget: Budget | None) -> bytes:
        """Empty if the budget runs out."""
        whole = BytesIO()  # grows in place
        for is_assumption in range(1, -1, -1):
            for step in self.needed:
                if (self.proof.steps[step].rule == S.ASSUME) == is_assumption:
                    self.write_command(step)
                if self.text.length > CHUNK_SIZE:
                    if budget is not None and exhausted(budget):
                        return b""
                    whole.write(self.text.take())
        whole.write(self.text.take())
        return whole.getvalue()

    @cython.cfunc
    @cython.exceptval(check=False)
    def count_mentions(self, step: StepId) -> cython.void:
        known = self.proof.steps[step]
        for claim in claims_of(self.proof, step)[: known.size]:
            mention(self.writer, term_of(claimed(claim)))
        if known.rule in (R.FORALL_INST, R.SKO_EX, R.SKO_FORALL):
            for position in range(self.terms.terms[self.binder(step)].arity):
                mention(self.writer, self.proof.values[known.detail + position])
        if known.rule in (R.SKO_EX, R.SKO_FORALL):
            mention(self.writer, argument(self.terms, self.side(step, 0), 1))
            mention(self.writer, self.side(step, 1))
        elif known.rule == R.BIND:
            mention(self.writer, argument(self.terms, self.side(step, 0), 1))
            mention(self.writer, argument(self.terms, self.side(step, 1), 1))
        elif known.rule in (R.ARRAYS_ROW, R.ARRAYS_EXT):
            mention(self.writer, term_of(self.literal(step, 0)))
            mention(self.writer, term_of(self.literal(step, 1)))

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def write_command(self, step: StepId) -> cython.int:
        rule = self.proof.steps[step].rule
        self.written += 1
        self.numbers[step] = self.written
        if rule == S.ASSUME:
            self.write_name("(assume ", step)
            self.write_literal(self.literal(step, 0))
        elif rule in (R.ARRAYS_ROW, R.ARRAYS_EXT):
            self.write_subproof(step)
        else:
            if rule in (R.SKO_EX, R.SKO_FORALL):
                self.write_assignment(step)
            elif rule == R.BIND:
                self.write_undoubling(step)
            self.write_clause(step)
            self.write_rule(step)
            self.write_support(step)
        append(self.text, ")\n")
        return 0

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def write_support(self, step: StepId) -> cython.int:
        text, known = self.text, self.proof.steps[step]
        if known.premise_count:
            append(text, " :premises (")
            for premise in premises_of(self.proof, step)[: known.premise_count]:
                self.write_name("", premise)
                append(text, " ")
        elif known.rule == S.LA_GENERIC:
            append(text, " :args (")
            for position in range(known.size):
                self.writer.write_integer(self.proof.coefficients[known.detail + position])
                append(text, " ")
        elif known.rule in (S.AND_POS, S.OR_NEG):
            append(text, " :args (")
            append_count(text, known.detail)
            append(text, " ")
        elif known.rule == R.FORALL_INST:
            append(text, " :args (")
            for position in range(self.terms.terms[self.binder(step)].arity):
                self.writer.write(self.proof.values[known.detail + position])
                append(text, " ")
        else:
            return 0
        text.length -= 1
        append(text, ")")
        return 0

    @cython.cfunc
    def write_subproof(self, step: StepId) -> None:
        """For a rule that takes as its premise what the step's first literal denies."""
        self.write_name("(anchor :step ", step)
        self.write_name(")\n(assume ", step)
        append(self.text, ".a ")
        self.writer.write(term_of(self.literal(step, 0)))
        self.write_name(")\n(step ", step)
        append(self.text, ".t (cl")
        self.write_literal(self.literal(step, 1))
        self.write_rule(step)
        self.write_name(" :premises (", step)
        append(self.text, ".a))\n")
        self.write_clause(step)
        self.write_name(") :rule subproof :discharge (", step)
        append(self.text, ".a)")

    @cython.cfunc
    def write_assignment(self, step: StepId) -> None:
        """The subproof before a step that Skolemizes."""
        self.write_name("(anchor :step ", step)
        for position in range(self.terms.terms[self.binder(step)].arity):
            append(self.text, ") (:= " if position else " :args ((:= ")
            self.writer.write_variable(argument(self.terms, self.binder(step), position))
            append(self.text, " ")
            self.writer.write(self.proof.values[self.proof.steps[step].detail + position])
        self.write_name(")))\n(step ", step)
        append(self.text, ".t (cl (= ")
        self.writer.write_body(self.side(step, 0))
        append(self.text, " ")
        self.writer.write(self.side(step, 1))
        append(self.text, ")) :rule refl)\n")

    @cython.cfunc
    def write_undoubling(self, step: StepId) -> None:
        """The subproof before a step of `bind`, in which each variable keeps its name."""
        self.write_name("(anchor :step ", step)
        for position in range(self.terms.terms[self.binder(step)].arity):
            variable = argument(self.terms, self.binder(step), position)
            append(self.text, ") " if position else " :args (")
            self.writer.write_variable(variable)
            append(self.text, " (:= ")
            self.writer.write_variable(variable)
            append(self.text, " ")
            self.writer.write(variable)
        self.write_name(")))\n(step ", step)
        append(self.text, ".t (cl (= ")
        self.writer.write_body(self.side(step, 0))
        append(self.text, " ")
        self.writer.write_body(self.side(step, 1))
        append(self.text, ")) :rule not_simplify)\n")

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def write_clause(self, step: StepId) -> cython.int:
        """All but its last parenthesis."""
        self.write_name("(step ", step)
        append(self.text, " (cl")
        for claim in claims_of(self.proof, step)[: self.proof.steps[step].size]:
            self.write_literal(claimed(claim))
        return 0

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def write_literal(self, literal: TermLiteral) -> cython.int:
        if literal & 1:
            append(self.text, " (not ")
            self.writer.write(term_of(literal))
            append(self.text, ")")
        else:
            append(self.text, " ")
            self.writer.write(term_of(literal))
        return 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def write_rule(self, step: StepId) -> cython.void:
        append(self.text, ") :rule ")
        append(self.text, self.writer.words.letters.data() + self.rule_words[self.proof.steps[step].rule])

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def write_name(self, before: cython.p_const_char, step: StepId) -> cython.void:
        append(self.text, before)
        extend(self.text, 1)[0] = ord("a") if self.numbers[step] <= self.assumptions else ord("t")
        append_count(self.text, self.numbers[step])

    @cython.cfunc
    @cython.exceptval(check=False)
    def literal(self, step: StepId, position: cython.int) -> TermLiteral:
        return claimed(claims_of(self.proof, step)[position])

    @cython.cfunc
    @cython.exceptval(check=False)
    def side(self, step: StepId, position: cython.int) -> TermId:
        """An argument of its only literal."""
        return argument(self.terms, term_of(self.literal(step, 0)), position)

    @cython.cfunc
    @cython.exceptval(check=False)
    def binder(self, step: StepId) -> TermId:
        """Of the quantifier that it is about."""
        quantifier = self.side(step, 0)
        if self.proof.steps[step].rule == R.FORALL_INST:
            quantifier = argument(self.terms, quantifier, 0)
        return argument(self.terms, quantifier, 0)
