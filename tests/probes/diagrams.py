import cython
from cython.cimports.farkas.solver.searches.bdd.diagrams import Diagrams, Operation
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector


@cython.cclass
class Bdd:
    diagrams: Diagrams

    def __init__(self):
        self.diagrams = Diagrams(Budget())

    def literal(self, rank, value):
        return self.diagrams.node(rank, int(not value), int(value))

    def both(self, first, second):
        return self.diagrams.apply(Operation.AND, first, second)

    def either(self, first, second):
        return self.diagrams.apply(Operation.OR, first, second)

    def restrict(self, diagram, values):
        signs = cython.declare(vector[cython.schar])
        used = cython.declare(vector[cython.int])
        for value in values:
            signs.push_back(value)
        return self.diagrams.restrict(diagram, cython.address(signs), cython.address(used))

    def keep_only(self, diagram):
        """Its new number, and how many nodes it has."""
        roots = cython.declare(vector[cython.int])
        roots.push_back(diagram)
        self.diagrams.collect(cython.address(roots))
        return roots[0], self.diagrams.nodes.size()
