"""A sparse tableau with whole coefficients.

A row is a·x + Σ aⱼ·xⱼ = 0 with a < 0 and no common divisor, so the basic x moves with the sign of aⱼ. Keeping
the denominator in `a` makes a row operation one multiply-add per entry, with no fraction to reduce.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.theories.forms import Column
from cython.cimports.farkas.solver.theories.simplex.tableau import (
    NO_ROW,
    Entry,
    Occurrence,
    Row,
    basic_of,
    is_basic,
)

ROW_COST = cython.declare(cython.int, 8)


class Tableau:
    def resize(self, columns: cython.int) -> None:
        self.columns.resize(columns)
        self.row_of.resize(columns, NO_ROW)
        self.source_positions.resize(columns, 0)
        self.source_stamps.resize(columns + 1, 0)

    def start_row(self, basic: Column) -> Row:
        """Starts the equation `basic` = ..., to go on with `append` and end with `finish_row`."""
        if self.free_rows.empty():
            self.free_rows.push_back(self.rows.size())
            self.rows.resize(self.rows.size() + 1)
        row = self.free_rows.back()
        self.free_rows.pop_back()
        self.row_of[basic] = row
        self.append(row, basic, Z.of(-1))
        return row

    def append(self, row: Row, column: Column, coefficient: Integer) -> None:
        self.rows[row].push_back(Entry(column, self.columns[column].size(), coefficient))
        self.columns[column].push_back(Occurrence(row, self.rows[row].size() - 1))

    def finish_row(self, row: Row) -> None:
        """Replaces the basic columns that were appended."""
        position: cython.int = 1
        while position < self.rows[row].size():
            column = self.rows[row][position].column
            if is_basic(self, column):
                self.substitute(self.row_of[column])
                position = 1
            else:
                position += 1

    def remove_row(self, row: Row) -> None:
        for entry in self.rows[row]:
            self.unlink(entry)
        self.row_of[basic_of(self, row)] = NO_ROW
        self.rows[row].clear()
        self.free_rows.push_back(row)

    def pivot(self, row: Row, position: cython.int) -> None:
        """Makes the column at `position` the row's basic one."""
        entries = self.rows[row].data()
        leaving, entering = entries[0], entries[position]
        entries[0], entries[position] = entering, leaving
        self.columns[entering.column][entering.occurrence].position = 0
        self.columns[leaving.column][leaving.occurrence].position = position
        self.row_of[entering.column] = row
        self.row_of[leaving.column] = NO_ROW
        if Z.is_positive(entering.coefficient):
            for index in range(self.rows[row].size()):
                entries[index].coefficient = Z.negate(entries[index].coefficient)
        self.substitute(row)

    def unlink(self, entry: Entry) -> None:
        column = cython.address(self.columns[entry.column])
        moved = column.back()
        column[0][entry.occurrence] = moved
        self.rows[moved.row][moved.position].occurrence = entry.occurrence
        column.pop_back()

    def remove_entry(self, row: Row, position: cython.int) -> None:
        self.unlink(self.rows[row][position])
        moved = self.rows[row].back()
        self.rows[row].pop_back()
        if position < self.rows[row].size():
            self.rows[row][position] = moved
            self.columns[moved.column][moved.occurrence].position = position

    def substitute(self, source: Row) -> None:
        """Clears the basic column of `source` from all other rows."""
        column = cython.address(self.columns[basic_of(self, source)])
        for position in range(1, self.rows[source].size()):
            self.source_positions[self.rows[source][position].column] = position
        while column.size() > 1:
            target = column.back() if column.back().row != source else column[0][column.size() - 2]
            self.eliminate(target.row, target.position, source)
        for entry in self.rows[source]:
            self.source_positions[entry.column] = 0

    def eliminate(self, target: Row, position: cython.int, source: Row) -> None:
        added = self.rows[source].data()
        entries = self.rows[target].data()
        scale = Z.negate(added[0].coefficient)
        factor = entries[position].coefficient
        self.remove_entry(target, position)
        if not Z.is_one(scale):
            common = Z.gcd(scale, factor)
            scale = Z.divide_exactly(scale, common)
            factor = Z.divide_exactly(factor, common)
        if not Z.is_one(scale):
            for index in range(self.rows[target].size()):
                entries[index].coefficient = Z.multiply(entries[index].coefficient, scale)

        self.stamp += 1
        stamp = self.stamp
        stamps = self.source_stamps.data()
        positions = self.source_positions.data()
        for index in range(self.rows[target].size() - 1, 0, -1):
            partner = positions[entries[index].column]
            if partner:
                stamps[partner] = stamp
                total = Z.add_product(entries[index].coefficient, factor, added[partner].coefficient)
                entries[index].coefficient = total
                if Z.is_zero(total):
                    self.remove_entry(target, index)
        for index in range(1, self.rows[source].size()):
            if stamps[index] != stamp:
                self.append(target, added[index].column, Z.multiply(factor, added[index].coefficient))
        self.normalize(target)
        self.work += self.rows[target].size() + self.rows[source].size() + ROW_COST

    def normalize(self, row: Row) -> None:
        entries = self.rows[row].data()
        common = Z.negate(entries[0].coefficient)
        for index in range(self.rows[row].size() - 1, 0, -1):
            if Z.is_one(common):
                return
            common = Z.gcd(common, entries[index].coefficient)
        for index in range(self.rows[row].size()):
            entries[index].coefficient = Z.divide_exactly(entries[index].coefficient, common)

    def mark_numbers(self) -> cython.long:
        count: cython.long = self.rows.size()
        for row in range(self.rows.size()):
            count += self.rows[row].size()
            for entry in self.rows[row]:
                Z.mark(entry.coefficient)
        return count
