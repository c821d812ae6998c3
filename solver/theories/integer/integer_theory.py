from cython.cimports.solver.numbers import delta as D, rational as Q
from cython.cimports.solver.theories.forms import is_integer, is_slack
from cython.cimports.solver.theories.theory import Completion


class IntegerTheory:
    def complete(self) -> Completion:
        for column in range(self.simplex.values.size()):
            if (
                is_integer(self.forms, column)
                and not is_slack(self.forms, column)
                and not D.is_whole(self.simplex.values[column])
            ):
                self.at_most(column, Q.whole(D.floor(self.simplex.values[column])), False)
                return Completion.UNFINISHED
        return Completion.SATISFIED
