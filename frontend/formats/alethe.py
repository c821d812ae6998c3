"""Writes a proof in the Alethe format. A term that is mentioned twice gets a name. See docs/proofs.md."""

import cython
from cython.cimports.farkas.frontend.formats.alethe import Visit
from cython.cimports.farkas.solver.numbers import gmp, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.proof.steps import (
    AND_POS,
    ASSUME,
    LA_GENERIC,
    OR_NEG,
    StepId,
    Steps,
    claimed,
    claims_of,
    premises_of,
    term_of,
)
from cython.cimports.farkas.solver.sat.literal import is_negated
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, argument, constant_value

from farkas.parser.spelling import OPERATOR_NAMES
from farkas.solver.proof.steps import RULE_NAMES

CHUNK_SIZE = cython.declare(cython.int, 1 << 16)


class AletheWriter:
    def __init__(self, terms: TermStore, proof: Steps, constants: dict[int, str], prefix: str) -> None:
        """No symbol of the script may start with `prefix`."""
        self.terms = terms
        self.proof = proof
        for operator in OPERATOR_NAMES:
            self.kind_words.push_back(self.add_word(operator))
        for rule in RULE_NAMES:
            self.rule_words.push_back(self.add_word(rule))
        self.prefix = self.add_word(prefix)
        self.count_mentions()
        self.symbols.assign(terms.terms.size(), -1)
        self.names.assign(terms.terms.size(), 0)
        for variable, symbol in constants.items():
            if self.mentions[variable]:
                self.symbols[variable] = self.add_word(symbol)

    def commands(self) -> bytes:
        chunks = []
        for step in range(self.proof.steps.size()):
            self.write_step(step)
            if self.text.size() > CHUNK_SIZE or step == self.proof.steps.size() - 1:
                chunks.append(self.text.data()[: self.text.size()])
                self.text.clear()
        return b"".join(chunks)

    def add_word(self, word: str) -> cython.int:
        start = self.words.size()
        encoded: bytes = word.encode("utf-8", "surrogateescape")
        for character in encoded:
            self.words.push_back(character)
        self.words.push_back(0)
        return start

    def count_mentions(self) -> None:
        self.mentions.assign(self.terms.terms.size(), 0)
        for step in range(self.proof.steps.size()):
            for position in range(self.proof.steps[step].size):
                term = term_of(claimed(claims_of(self.proof, step)[position]))
                self.mentions[term] = min(self.mentions[term] + 1, 2)
        for parent in range(self.terms.terms.size() - 1, -1, -1):
            for position in range(self.terms.terms[parent].arity if self.mentions[parent] else 0):
                term = argument(self.terms, parent, position)
                self.mentions[term] = min(self.mentions[term] + 1, 2)

    def write_step(self, step: StepId) -> None:
        known = self.proof.steps[step]
        if known.rule == ASSUME:
            self.write("(assume ")
            self.write_step_name(step)
            self.write(" ")
            self.write_term(term_of(claimed(claims_of(self.proof, step)[0])))
            self.write(")\n")
            return
        self.write("(step ")
        self.write_step_name(step)
        self.write(" (cl")
        for position in range(known.size):
            literal = claimed(claims_of(self.proof, step)[position])
            self.write(" (not " if is_negated(literal) else " ")
            self.write_term(term_of(literal))
            self.write(")" if is_negated(literal) else "")
        self.write(") :rule ")
        self.write(self.words.data() + self.rule_words[known.rule])
        for position in range(known.premise_count):
            self.write(" " if position else " :premises (")
            self.write_step_name(premises_of(self.proof, step)[position])
        if known.rule == LA_GENERIC:
            for position in range(known.size):
                coefficient = self.proof.coefficients[known.detail + position]
                self.write(" " if position else " :args (")
                self.write("(- " if Z.sign(coefficient) < 0 else "")
                self.write_integer(Z.absolute(coefficient))
                self.write(")" if Z.sign(coefficient) < 0 else "")
        elif known.rule in (AND_POS, OR_NEG):
            self.write(" :args (")
            self.write_count(known.detail)
        has_list: cython.bint = known.premise_count > 0 or known.rule in (LA_GENERIC, AND_POS, OR_NEG)
        self.write("))\n" if has_list else ")\n")

    def write_step_name(self, step: StepId) -> None:
        self.write("a" if self.proof.steps[step].rule == ASSUME else "t")
        self.write_count(step + 1)

    def write_term(self, root: TermId) -> None:
        self.path.assign(self.open_term(root), Visit(root, 0))
        while not self.path.empty():
            term, position = self.path.back().term, self.path.back().next_argument
            if position < self.terms.terms[term].arity:
                self.path.back().next_argument = position + 1
                self.write(" ")
                if self.open_term(argument(self.terms, term, position)):
                    self.path.push_back(Visit(argument(self.terms, term, position), 0))
                continue
            self.path.pop_back()
            self.write(")")
            if self.mentions[term] > 1:
                self.name_count += 1
                self.names[term] = self.name_count
                self.write(" :named ")
                self.open_term(term)
                self.write(")")

    def open_term(self, term: TermId) -> cython.bint:
        """Writes all of a term, or returns True before its arguments."""
        known = self.terms.terms[term]
        if self.names[term]:
            self.write(self.words.data() + self.prefix)
            self.write_count(self.names[term])
        elif known.kind == Kind.VARIABLE:
            self.write(self.words.data() + self.symbols[term])
        elif known.kind == Kind.NUMBER:
            self.write_number(constant_value(self.terms, term), known.sort == Sort.REAL)
        else:
            self.write("" if known.arity == 0 else "(! (" if self.mentions[term] > 1 else "(")
            self.write(self.words.data() + self.kind_words[known.kind])
            return known.arity > 0
        return False

    def write_number(self, value: Rational, is_real: cython.bint) -> None:
        """As one token, the way it was read. So its decimals come to an end."""
        self.write("-" if Q.sign(value) < 0 else "")
        value = Q.absolute(value)
        self.write_integer(Q.floor(value))
        if not is_real:
            return
        self.write(".0" if Q.is_whole(value) else ".")
        while not Q.is_whole(value):
            value = Q.multiply(Q.fractional_part(value), Q.of(10))
            self.write_integer(Q.floor(value))

    def write_integer(self, value: Integer) -> None:
        """Not negative."""
        if Z.is_small(value):
            self.write_count(Z.small_value(value))
            return
        digits = cython.declare(vector[cython.char])
        digits.resize(gmp.mpz_sizeinbase(Z.big_value(value), 10) + 2)
        self.write(gmp.mpz_get_str(digits.data(), 10, Z.big_value(value)))

    def write_count(self, count: cython.ulong) -> None:
        digits = cython.declare(cython.char[24])
        start: cython.int = 23
        digits[start] = 0
        while start == 23 or count:
            start -= 1
            digits[start] = ord("0") + count % 10
            count //= 10
        self.write(digits + start)

    def write(self, text: cython.p_const_char) -> None:
        while text[0]:
            self.text.push_back(text[0])
            text += 1
