"""Runs the jobs on a Dask cluster, one for each thread of each worker.

Only this process writes results, one for each job's future. When a worker dies the scheduler gives its jobs
to the others, and its solvers die with it, since it held their lifelines. So no run is lost or counted twice.
"""

import logging
import os
import sys
from collections.abc import Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait

import distributed

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.records.results import Result
from smtlib_benchmarks.running.runner import Job, run_job

CANCELLATION_PAUSE = 0.25  # Seconds between two looks at whether a job is still wanted.


def connect(address: str) -> distributed.Client:
    """Closing the client stops the solvers that still run for it."""
    logging.disable(logging.ERROR)  # Dask logs tracebacks for failures that are explained here.
    try:
        return distributed.Client(address)
    except (OSError, ValueError) as error:
        raise UsageError(f"cannot reach a Dask scheduler at {address}: {error}") from None


def run_on_cluster(jobs: list[Job], client: distributed.Client) -> Iterator[Result]:
    """Yields each result as it comes."""
    if jobs and not client.nthreads():
        print("Waiting for a worker to join the cluster", file=sys.stderr)
    try:
        # Nothing else refers to the futures, so the cluster forgets each result once it is here.
        for future in distributed.as_completed(client.map(_run_on_worker, jobs, pure=False)):
            yield future.result()
    except distributed.KilledWorker:
        raise UsageError("several workers died during the same run; --memory-limit may help") from None
    except CancelledError:
        raise UsageError("the connection to the scheduler was lost") from None


def _run_on_worker(job: Job) -> Result:
    """Dask cannot interrupt a thread, but it marks the task of a client that has left as cancelled."""
    worker = distributed.get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    lifeline, held_end = os.pipe()
    with open(lifeline), ThreadPoolExecutor(1) as pool, open(held_end, "w"):
        run = pool.submit(run_job, job, lifeline)
        while not wait([run], CANCELLATION_PAUSE).done:
            if task.state == "cancelled":
                raise distributed.Reschedule  # Should it be wanted again, a run cut short is no result.
        return run.result()
