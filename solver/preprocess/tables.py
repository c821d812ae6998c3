"""Recognizes a variable that is defined by cases, in facts such as c => x = a and (not c) => x = b.

Two such cases become x = (ite c a b). A complete table over more conditions, each of which adds its own
amount, becomes x = base + Σ amountᵢ·(ite cᵢ 1 0). The simplex can relax such an equation, and elimination can
use it.

The second form also suits two cases that give a real variable a constant, such as a fixed charge. It ties all
charges with one condition together in the relaxation, which refutes sooner, but makes for longer conflicts.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    TRUE_REF,
    Ref,
    Shape,
    arity_of,
    coefficient_at,
    complement,
    is_complemented,
    is_integral,
    leaf_at,
    leaf_count,
    number,
    offset_of,
    operand,
    plain,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import definition_of
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.preprocess.tables import (
    MOST_CONDITIONS,
    TableEntry,
    by_table_and_row,
    compare_tables,
)
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import sort

LONGEST_EQUATION = cython.declare(cython.int, 8)


class Tables:
    def __init__(self, batch: Batch, adds_always: cython.bint) -> None:
        self.adds_always = adds_always
        self.batch = batch
        self.graph = batch.graph

    def run(self) -> cython.int:
        """Returns how many tables it replaced."""
        for fact in range(self.batch.roots.size()):
            self.read_fact(fact)
        sort(self.entries.begin(), self.entries.end(), by_table_and_row)
        tables: cython.int = 0
        for first in range(self.entries.size()):
            if self.entries[first].row == 0 and not exhausted(self.batch.budget):
                tables += self.define(first, 1 << self.entries[first].count)
        self.batch.split_conjunctions()
        return tables

    def read_fact(self, fact: cython.int) -> None:
        root = self.batch.roots[fact]
        if shape_of(self.graph, root) != Shape.CONJUNCTION or not is_complemented(root):
            return
        self.literals.clear()
        self.unopened.assign(1, plain(root))
        while not self.unopened.empty():
            ref = self.unopened.back()
            self.unopened.pop_back()
            if shape_of(self.graph, ref) != Shape.CONJUNCTION or is_complemented(ref):
                self.literals.push_back(ref)
            elif (
                self.literals.size() + self.unopened.size() + arity_of(self.graph, ref) > MOST_CONDITIONS + 1
            ):
                return
            else:
                for position in range(arity_of(self.graph, ref)):
                    self.unopened.push_back(operand(self.graph, ref, position))
        sort(self.literals.begin(), self.literals.end())
        entry = cython.declare(TableEntry)
        entry.fact = fact
        for denied in range(self.literals.size()):
            entry.equation = complement(self.literals[denied])
            if shape_of(self.graph, entry.equation) != Shape.EQUALS or is_complemented(entry.equation):
                continue
            entry.count = entry.row = 0
            for position in range(self.literals.size()):
                if position != denied:
                    entry.conditions[entry.count] = plain(self.literals[position])
                    entry.row |= (1 - is_complemented(self.literals[position])) << entry.count
                    entry.count += 1
            form = operand(self.graph, entry.equation, 0)
            for position in range(
                leaf_count(self.graph, form) if leaf_count(self.graph, form) <= LONGEST_EQUATION else 0
            ):
                entry.subject = leaf_at(self.graph, form, position)
                if shape_of(self.graph, entry.subject) == Shape.UNKNOWN:
                    self.entries.push_back(entry)

    def define(self, first: cython.int, rows: cython.int) -> cython.bint:
        if first + rows > self.entries.size():
            return False
        table = self.entries.data() + first
        self.values.clear()
        for row in range(rows):
            if (
                table[row].row != row
                or compare_tables(table[0], table[row])
                or self.batch.roots[table[row].fact] == TRUE_REF
            ):
                return False
            self.values.push_back(self.solve(table + row))
            if self.values.back() == NO_REF:
                return False
        is_charge: cython.bint = rows == 2 and not is_integral(self.graph, table.subject)
        is_charge &= not (
            leaf_count(self.graph, self.values[0]) or leaf_count(self.graph, self.values.back())
        )
        self.charges += is_charge
        definition = (
            self.additive_definition(table) if rows > 2 or (is_charge and self.adds_always) else NO_REF
        )
        if definition == NO_REF:
            if rows > 2:
                return False
            definition = self.batch.linear.selection(table.conditions[0], self.values[1], self.values[0])
        for row in range(rows):
            if self.graph.journal is not None:
                self.graph.journal.cite_fact(self.batch.roots[table[row].fact])
                self.graph.journal.cite(definition_of(self.batch.roots[table[row].fact]))
            self.batch.roots[table[row].fact] = TRUE_REF
        self.batch.add_fact(self.batch.linear.compare(table.subject, Shape.EQUALS, definition))
        return True

    def solve(self, entry: cython.pointer[TableEntry]) -> Ref:
        """The value of the subject by the entry's equation, if it has a unit coefficient there."""
        form = operand(self.graph, entry.equation, 0)
        for position in range(leaf_count(self.graph, form)):
            coefficient = coefficient_at(self.graph, form, position)
            if leaf_at(self.graph, form, position) == entry.subject and Z.is_unit(coefficient.numerator):
                self.batch.linear.add(entry.subject, Q.of(1))
                self.batch.linear.add(form, Q.negate(coefficient))
                self.batch.linear.add_constant(Q.multiply(coefficient, number(self.graph, entry.equation, 0)))
                return self.batch.linear.take_term()
        return NO_REF

    def additive_definition(self, table: cython.pointer[TableEntry]) -> Ref:
        base = offset_of(self.graph, self.values[0])
        for row in range(self.values.size()):
            if leaf_count(self.graph, self.values[row]):
                return NO_REF
            lowest_bit = row & -row
            amount = Q.subtract(offset_of(self.graph, self.values[lowest_bit]), base)
            expected = Q.add(offset_of(self.graph, self.values[row - lowest_bit]), amount)
            if not Q.equal(offset_of(self.graph, self.values[row]), expected):
                return NO_REF
        one, zero = self.batch.linear.constant(Q.of(1)), self.batch.linear.constant(Q.of(0))
        self.literals.clear()
        for position in range(table.count):
            self.literals.push_back(self.batch.linear.selection(table.conditions[position], one, zero))
        for position in range(table.count):
            self.batch.linear.add(
                self.literals[position], Q.subtract(offset_of(self.graph, self.values[1 << position]), base)
            )
        self.batch.linear.add_constant(base)
        return self.batch.linear.take_term()
