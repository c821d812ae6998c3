import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.forms import Forms, Monomial
from cython.cimports.farkas.solver.theories.integer.reduction import BasisReduction
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility, Simplex


@cython.cclass
class Program:
    simplex: Simplex

    def __init__(self, variables, parks_bounded=False):
        self.simplex = Simplex(Forms(), 0, Budget(), Statistics())
        self.simplex.parks_bounded = parks_bounded
        for _ in range(variables):
            self.simplex.forms.variable(False)
        self.simplex.admit_columns()

    def form(self, coefficients):
        """Returns the column, and the number that the sum was divided by."""
        monomials = cython.declare(vector[Monomial])
        for variable, coefficient in coefficients.items():
            monomials.push_back(Monomial(variable, Z.from_python(coefficient)))
        divisor = cython.declare(Integer)
        column = self.simplex.forms.form(cython.address(monomials), cython.address(divisor))
        self.simplex.admit_columns()
        return column, Z.to_python(divisor)

    def bound(self, column, is_upper, value, delta, tag):
        return self.simplex.assert_bound(column, is_upper, D.make(Q.from_python(value), Q.of(delta)), tag)

    def check(self):
        if self.simplex.check() != Feasibility.FEASIBLE:
            return False
        self.simplex.check_invariants()
        return True

    def conflict(self):
        result = {}
        for premise in self.simplex.conflict:
            result[premise.reason] = Z.to_python(premise.multiplier)
        return result

    def values(self, variables):
        delta = self.simplex.largest_delta()
        result = []
        for column in range(variables):
            value = self.simplex.value_of(column)
            result.append(Q.to_python(Q.add_product(value.real, delta, value.delta)))
        return result

    def watched(self):
        return self.simplex.watched.size()

    def checkpoint(self):
        return self.simplex.bounds.stack.size(), self.simplex.states.size()

    def backtrack(self, bounds, columns):
        self.simplex.bounds.backtrack(bounds)
        self.simplex.forget_columns(columns)
        self.simplex.forms.truncate(columns)


def reduce_basis(basis):
    reduction: BasisReduction = BasisReduction(Budget())
    reduction.weights.assign(len(basis[0]), Z.of(1))
    reduction.basis.resize(len(basis))
    for index, row in enumerate(basis):
        for value in row:
            reduction.basis[index].push_back(Z.from_python(value))
    reduction.run()
    size = reduction.weights.size()
    return [
        [Z.to_python(reduction.basis[row][column]) for column in range(size)] for row in range(len(basis))
    ]
