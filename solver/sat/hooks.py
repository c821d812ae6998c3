"""Where a method may attach itself to the engine."""

import cython
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.support.containers import vector


class Preprocessor:
    """A method that works on the clauses before a search. They must keep their models, even after a pop."""

    def run(self, clauses_given: cython.long) -> cython.bint:
        """At level 0, with the count of all clauses that the engine was given. False if they are refuted."""
        return True


class Recorder:
    """Follows the search for a proof. It is called while the trail still explains what happened."""

    def admit(self, clause: cython.pointer[vector[Literal]]) -> None:
        """The formula or a theory brings a clause."""

    def note_learned(
        self, conflict: cython.pointer[vector[Literal]], learned: cython.pointer[vector[Literal]]
    ) -> None:
        pass

    def note_resolvent(
        self,
        first: cython.pointer[vector[Literal]],
        second: cython.pointer[vector[Literal]],
        resolvent: cython.pointer[vector[Literal]],
    ) -> None:
        """Of two clauses that it knows. All three are sorted."""

    def note_refuted(self, conflict: cython.pointer[vector[Literal]]) -> None:
        """A clause is false on level 0."""
