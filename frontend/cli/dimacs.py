"""Answers a DIMACS formula as the SAT competition asks: `c`, `s` and `v` lines, and exit code 10 or 20.

The clauses go straight into the engine, in order, and variable n of the input is its variable n.
"""

import cython
from cython.cimports.farkas.frontend.process.limits import Limits, now
from cython.cimports.farkas.frontend.process.output import ExitCode, Output
from cython.cimports.farkas.parser.dimacs import Cnf, DimacsReader
from cython.cimports.farkas.solver.pipeline.context import engine_for
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.literal import Literal, negate, positive
from cython.cimports.farkas.solver.sat.trail import is_true
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics

from farkas.frontend.options.table import Options, Value
from farkas.frontend.process.limits import REASONS, peak_megabytes
from farkas.solver.schedule.clausal import solve_clauses
from farkas.solver.settings import FORCED_ENGINES, OutOfReach

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

VALUES_PER_LINE = cython.declare(cython.int, 10)
LINES_PER_WRITE = 1000
ANSWERS = {Verdict.UNKNOWN: "unknown", Verdict.SAT: "sat", Verdict.UNSAT: "unsat"}
SEARCH_COUNTERS = ("conflicts", "decisions", "propagations", "restarts")


@cython.final
@cython.cclass
class DimacsRun:
    output: Output
    limits: Limits
    options: object
    statistics: Statistics
    cnf: Cnf
    engine: Engine
    proof: object  # a DimacsProof, if one is wanted
    sent: "Any"  # by a worker that found the answer: a byte for each variable, or its `evidence`

    def __init__(self, output: Output, limits: Limits, chosen: dict[str, Value]) -> None:
        self.output = output
        self.limits = limits
        self.options = Options(chosen)
        self.statistics = Statistics()

    def run(self, read: "Callable[[], bytes]") -> None:
        try:
            self.start_engine()
        except OutOfReach as error:
            self.output.error(str(error))
            return
        start = now()
        self.cnf = DimacsReader(read).parse()
        reading_seconds = now() - start
        for warning in self.cnf.warnings:
            self.output.reply(f"c warning: {warning}")
        if self.options.settings.produce_proofs:
            from farkas.frontend.formats.dimacs_proof import DimacsProof

            self.proof = DimacsProof(self.cnf, self.engine)
        if not self.options.values["parse-only"]:
            self.answer(self.decide())
        if self.options.values["stats"]:
            self.report(reading_seconds)

    def start_engine(self) -> None:
        settings = self.options.settings
        if settings.engine in FORCED_ENGINES:
            raise OutOfReach(
                f"DIMACS input is decided by CDCL, and --engine={settings.engine} needs a script"
            )
        self.engine = engine_for(settings, self.limits.budget, self.statistics)
        self.engine.may_eliminate = True

    @cython.cfunc
    def decide(self) -> Verdict:
        values = self.options.values
        if values["verbose"]:
            from farkas.frontend.process.progress import Progress

            progress = Progress(self.limits, self.statistics)
        self.limits.begin_solving()
        start = now()
        verdict = self.solve() if self.load() else Verdict.UNKNOWN
        self.statistics.search_time = now() - start
        stop = self.limits.end_solving()
        if values["verbose"]:
            progress.conclude(ANSWERS[verdict])
        if verdict == Verdict.UNKNOWN:
            self.output.reply(f"c stopped: {REASONS[stop]}")
        elif (
            verdict == Verdict.SAT
            and (values["check-model"] or values["certify"])
            and (clause := self.violation())
        ):
            self.output.error(f"a bug in farkas: the model violates clause {clause}")
            return Verdict.UNKNOWN
        elif verdict == Verdict.UNSAT and not self.back_up():
            return Verdict.UNKNOWN
        return verdict

    @cython.cfunc
    def solve(self) -> Verdict:
        team = None if self.options.values["jobs"] == 1 else self.options.team()
        verdict, self.sent = solve_clauses(self.engine, self.options.settings, team, self.evidence)
        return verdict

    def evidence(self) -> tuple[bool, dict[str, bytes]]:
        """After UNSAT, as far as the options ask: whether the refutation is valid, and the files."""
        if self.proof is None:
            return True, {}
        values = self.options.values
        self.proof.trim()
        files = ((values["proof"], self.proof.drat), (values["core"], self.proof.core))
        return not values["certify"] or self.proof.is_valid(), {path: text() for path, text in files if path}

    def back_up(self) -> bool:
        """False if the refutation is invalid."""
        is_valid, files = self.sent or self.evidence()
        if not is_valid:
            self.output.error("a bug in farkas: the proof is invalid")
            return False
        for path, text in files.items():
            self.output.write_file(path, "wb", text)
        return True

    @cython.cfunc
    @cython.exceptval(check=False)
    def load(self) -> cython.bint:
        """False if the budget ran out."""
        for _ in range(self.cnf.highest_variable):
            self.engine.new_literal()
        clause = cython.declare(vector[Literal])
        for number in self.cnf.literals:
            if number:
                clause.push_back(positive(number) if number > 0 else negate(positive(-number)))
            elif exhausted(self.limits.budget):
                return False
            else:
                self.engine.add_clause(cython.address(clause))
                clause.clear()
        return True

    @cython.cfunc
    @cython.exceptval(check=False)
    def value(self, variable: cython.int) -> cython.int:
        """Its literal that holds in the model. A variable that only the header has is false."""
        if variable > self.cnf.highest_variable:
            return -variable
        if self.sent is not None:
            return variable if self.sent[variable] else -variable
        return variable if is_true(self.engine.trail, positive(variable)) else -variable

    @cython.cfunc
    @cython.exceptval(check=False)
    def violation(self) -> cython.int:
        """The first clause of the input that the model makes false, counted from 1, or else 0."""
        clause: cython.int = 1
        holds: cython.bint = False
        for number in self.cnf.literals:
            if number:
                holds |= self.value(max(number, -number)) == number
            elif holds:
                clause += 1
                holds = False
            else:
                return clause
        return 0

    @cython.cfunc
    def answer(self, verdict: Verdict) -> None:
        """The exit code tells of a model only once all of it is out."""
        self.limits.begin_last_answer()
        if verdict == Verdict.SAT:
            self.output.reply("s SATISFIABLE")
            if self.options.values["produce-models"]:
                self.print_model()
            self.output.exit_code = ExitCode.SATISFIABLE
        elif verdict == Verdict.UNSAT:
            self.output.exit_code = ExitCode.UNSATISFIABLE
            self.output.reply("s UNSATISFIABLE")
        else:
            self.output.reply("s UNKNOWN")

    def print_model(self) -> None:
        lines = []
        first: cython.int = 1
        while first <= self.cnf.variables:
            if len(lines) == LINES_PER_WRITE:
                self.output.reply("\n".join(lines))
                lines.clear()
            end: cython.int = min(first + VALUES_PER_LINE, self.cnf.variables + 1)
            lines.append("v " + " ".join([f"{self.value(variable)}" for variable in range(first, end)]))
            first = end
        self.output.reply("\n".join(lines or ["v"]) + " 0")

    def report(self, reading_seconds: float) -> None:
        counters = self.statistics.as_dict()
        figures = {
            "variables": self.cnf.variables,
            "clauses": self.cnf.clauses,
            **{name: counters[name] for name in SEARCH_COUNTERS},
            **self.statistics.occasional,
            "search-time": self.statistics.search_time,
            "reading-seconds": reading_seconds,
            "total-seconds": now() - self.limits.start,
            "peak-megabytes": peak_megabytes(),
        }
        for name, figure in figures.items():
            self.output.reply(f"c {name} {figure:.3f}" if isinstance(figure, float) else f"c {name} {figure}")
