"""A solver whose answer may come from another process, with a model, or with a core and perhaps a proof."""

from cython.cimports.farkas.solver.formula.model import Model
from cython.cimports.farkas.solver.schedule.workers.parcel import unpack_model
from cython.cimports.farkas.solver.solver import Solver

from farkas.solver.settings import OutOfReach


class DelegatingSolver(Solver):
    def forget_workers(self) -> None:
        self.worker_model = self.worker_core = None

    def found_model(self) -> Model:
        if self.worker_model is None:
            return Solver.found_model(self)
        return unpack_model(self.attempt.terms, self.worker_model)

    def core(self, minimize: bool = False) -> list[int]:
        """It is minimized in this process."""
        if self.worker_core is None or self.service is not None:
            return Solver.core(self, minimize)
        if minimize and self.is_ready():
            self.attempt.blame(set(self.worker_core))
            self.worker_core = Solver.core(self, True)
        core = set(self.worker_core)
        return [term for term in dict.fromkeys(self.tracked() + self.attempt.assumptions) if term in core]

    def is_ready(self) -> bool:
        """Whether the attempt can go on with the last check."""
        context = self.attempt.context
        try:
            return (context is not None and not context.is_broken) or self.attempt.prepare(
                self.attempt.assumptions
            )
        except OutOfReach:  # the options have changed since
            return False

    def recorded_proof(self) -> object:
        return Solver.recorded_proof(self) if self.worker_core is None else self.worker_proof()

    def worker_proof(self) -> object:
        """Raises ProofFailure."""
        raise NotImplementedError
