"""Runs configurations on problems, checks every answer, and reads the counters."""

import csv
import re
import sys
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple, TypeVar

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.inputs import selection
from smtlib_benchmarks.inputs.library import Benchmark, expected_verdicts, find_benchmarks
from smtlib_benchmarks.records.results import Ending, Result
from smtlib_benchmarks.records.scoring import judge
from smtlib_benchmarks.reporting.progress import progress_line
from smtlib_benchmarks.running.runner import Job, run_jobs
from smtlib_benchmarks.running.solvers import Solver, find_executable

# The runner keeps no more of the output than its verdicts, so a shell diverts all of it to a file.
DIVERTED = ("/bin/sh", "-c", 'exec "$@" >"$0" 2>&1')
VERDICT = re.compile(r"^(?:sat|unsat|unknown)$", re.MULTILINE)
ERROR = re.compile(r"^\(error .*", re.MULTILINE)
COUNTER = re.compile(r"^(?:[( ]:|c )([a-z-]+) +(\d+)\)?$", re.MULTILINE)
DIMACS_VERDICTS = {10: "sat", 20: "unsat"}  # By exit code.

Command = tuple[str, ...]
Item = TypeVar("Item")


class Problem(NamedTuple):
    name: str
    path: Path
    expected: tuple[str, ...]


@dataclass(frozen=True)
class Run:
    answer: str  # Empty, unless the problem was solved in time and without a fault.
    seconds: float  # The time limit, if the run did not finish well. That is how the theses count.
    counters: dict[str, int]


Runs = dict[str, list[Run]]  # For each configuration, one run per problem.


def farkas(*flags: str) -> Command:
    """Without inprocessing, which only the default heuristics have."""
    return find_executable("farkas"), "--stats", "--vivify=off", "--eliminate-booleans=off", *flags


def installed(programs: dict[str, Command]) -> dict[str, Command]:
    """Those of the other solvers that can be found."""
    found = {}
    for name, (program, *flags) in programs.items():
        try:
            found[name] = (find_executable(program), *flags)
        except UsageError:
            print(f"{program} is not installed, so {name} is left out", file=sys.stderr)
    return found


@dataclass
class Laboratory:
    scratch: Path
    benchmark_folder: Path | None
    cnf_folder: Path | None
    jobs: int = 2
    timeout: float | None = None  # Overrides the limit of each experiment.
    sample: int | None = None  # Overrides its number of problems.
    quiet: bool = False
    faults: list[str] = field(default_factory=list)
    # Experiments share their runs.
    _done: dict[tuple[Problem, Command], tuple[Result, dict[str, int]]] = field(default_factory=dict)

    def limit(self, usual: float) -> float:
        return self.timeout or usual

    def some(self, items: list[Item]) -> list[Item]:
        """Of a series that goes from easy to hard."""
        return items[: self.sample]

    def generated(self, name: str, script: str, *expected: str) -> Problem:
        path = self.scratch / f"{name}.smt2"
        path.write_text(script)
        return Problem(name, path, expected or expected_verdicts(path))

    def library(self, logic: str, usual_size: int, family: str | None = None) -> list[Problem]:
        """A sample that is spread over the families. It is empty if the library lacks `family`."""
        if self.benchmark_folder is None:
            raise UsageError(f"name a folder of {logic} files with --benchmarks")
        if not self.benchmark_folder.is_dir():
            raise UsageError(f"{self.benchmark_folder} is not a folder; name one with --benchmarks")
        benchmarks = selection.in_logics(find_benchmarks(self.benchmark_folder), [logic])
        benchmarks = [benchmark for benchmark in benchmarks if family in (None, benchmark.family)]
        return [
            Problem(benchmark.name, benchmark.path, expected_verdicts(benchmark.path))
            for benchmark in selection.sample(benchmarks, self.sample or usual_size)
        ]

    def cnf_files(self) -> list[Problem]:
        """Their expected answers are in the columns `file` and `expected` of index.tsv, if there is one."""
        if (folder := self.cnf_folder) is None:
            raise UsageError("name a folder of .cnf files with --cnf")
        files = [Benchmark(path, path.name, "", "") for path in sorted(folder.glob("*.cnf"))]
        if not files:
            raise UsageError(f"there is no .cnf file in {folder}; name their folder with --cnf")
        index = folder / "index.tsv"
        lines = index.read_text(errors="replace").splitlines() if index.is_file() else []
        expected = {row.get("file"): row.get("expected") for row in csv.DictReader(lines, delimiter="\t")}
        return [
            Problem(file.name, file.path, (expected.get(file.name) or "unknown",))
            for file in selection.sample(files, self.sample or len(files))
        ]

    def run(
        self, problems: list[Problem], configurations: dict[str, Command], limit: float, alone: bool = False
    ) -> Runs:
        """With `alone`, no run competes with another for the processor."""
        plan: dict[tuple[str, str], tuple[Problem, Command, Path]] = {}
        for problem in problems:
            for name, command in configurations.items():
                if (problem, command) not in self._done:
                    plan[problem.name, name] = problem, command, self.scratch / f"{len(plan)}.out"
        jobs = [
            Job(
                Benchmark(problem.path, file, "", ""),
                (),
                Solver(name, (*DIVERTED, str(output), *command)),
                limit,
            )
            for (file, name), (problem, command, output) in plan.items()
        ]
        with closing(run_jobs(jobs, 1 if alone else self.jobs)) as results:
            for count, result in enumerate(results, 1):
                problem, command, output = plan[result.file, result.solver]
                transcript = output.read_text(errors="replace") if output.exists() else ""
                output.unlink(missing_ok=True)
                result = _interpreted(result, problem, transcript)
                counters = {name: int(value) for name, value in COUNTER.findall(transcript)}
                self._done[problem, command] = result, counters
                if not self.quiet:
                    print(progress_line(result, count, len(jobs)), file=sys.stderr)
        return {
            name: [self._judged(problem, command) for problem in problems]
            for name, command in configurations.items()
        }

    def _judged(self, problem: Problem, command: Command) -> Run:
        result, counters = self._done[problem, command]
        judgement = judge(result, [peer for key, (peer, _) in self._done.items() if key[0] == problem])
        fault = f"{judgement.fault} of {result.solver} on {result.file}: {judgement.reason}"
        if judgement.fault and fault not in self.faults:
            self.faults.append(fault)
        is_finished = judgement.solved or (not problem.expected and result.ending == Ending.FINISHED)
        answer = " ".join(result.answer) if judgement.solved else ""
        return Run(answer, result.wall_seconds if is_finished else result.timeout_seconds, counters)


def _interpreted(result: Result, problem: Problem, transcript: str) -> Result:
    """Completes what the runner could tell without seeing the output."""
    result = replace(result, expected=problem.expected, answer=tuple(VERDICT.findall(transcript)))
    if result.ending == Ending.TIMEOUT:
        return result
    if error := ERROR.search(transcript):
        return replace(result, ending=Ending.ERROR, detail=error[0])
    if problem.path.suffix == ".cnf" and result.exit_code in DIMACS_VERDICTS:
        return replace(result, ending=Ending.FINISHED, answer=(DIMACS_VERDICTS[result.exit_code],), detail="")
    last_line = transcript.strip().rpartition("\n")[2] or "no output"
    if result.exit_code > 0:
        return replace(result, detail=f"exit code {result.exit_code}: {last_line}")
    if result.ending == Ending.FINISHED and len(result.answer) < len(problem.expected):
        return replace(result, ending=Ending.ERROR, detail=f"a check got no verdict: {last_line}")
    return result
