"""A theory without atoms, which gives meaning to some of the hub's functions by members and lemmas."""

import cython
from cython.cimports.farkas.solver.encode.encoder import Encoder
from cython.cimports.farkas.solver.formula.graph import Shape
from cython.cimports.farkas.solver.sat.theory import Theory
from cython.cimports.farkas.solver.theories.equality.egraph import Member
from cython.cimports.farkas.solver.theories.equality.route import EqualityRoute


class Extension(Theory):
    """Its `complete` runs only once the hub is satisfied, and so may use the hub's keys."""

    def __init__(self, encoder: Encoder) -> None:
        self.hub = cython.cast(EqualityRoute, encoder.routes[Shape.SAME]).hub
        self.egraph = self.hub.egraph
        encoder.engine.theories.add(self)

    def greet(self, member: Member) -> None:
        """Adds the axioms that a member needs from the start."""

    def check(self) -> cython.bint:
        if self.greeted == self.egraph.entries.size():
            return True
        while self.greeted < self.egraph.entries.size():
            self.greeted += 1
            self.greet(self.greeted - 1)
        return self.hub.check()

    def push_scope(self) -> None:
        self.scopes.push_back(self.greeted)

    def pop_scope(self) -> None:
        self.greeted = self.scopes.back()
        self.scopes.pop_back()
