"""The cluster of one run: its client, and what the user hears of a check that has gone there."""

import json
import os
from time import monotonic

import dask
import distributed

from farkas.frontend.cluster.dispatch import ClusterFailure, Dispatch
from farkas.frontend.cluster.local import LocalCluster
from farkas.frontend.options.table import MOST_JOBS, OptionError, Options
from farkas.frontend.process.limits import LOST_WORKERS, OUT_OF_MEMORY, Limits
from farkas.frontend.process.output import Output
from farkas.frontend.process.progress import relay
from farkas.parser.errors import counted
from farkas.solver.cubes.campaign import Campaign
from farkas.solver.cubes.solver import CubeSolver
from farkas.solver.settings import Settings
from farkas.solver.support.budget import Budget
from farkas.solver.terms.store import TermStore

CONNECTING_TIME = "10s"  # unless Dask's configuration says otherwise


class Cluster:
    def __init__(self, options: Options, limits: Limits, output: Output) -> None:
        """Raises OptionError."""
        self.limits = limits
        self.output = output
        self.values = options.values
        self.solo_ticks = int(self.values["solo-ticks"]) if "solo-ticks" in options.asked else None
        self.most_seats = int(options.asked.get("jobs", 0)) or None
        self.local: LocalCluster | None = None
        address = str(self.values["cluster"])
        is_local = address == "local"
        dask.config.update_defaults({"distributed": {"comm": {"timeouts": {"connect": CONNECTING_TIME}}}})
        try:
            if is_local:
                self.local = LocalCluster(self.most_seats or min(len(os.sched_getaffinity(0)), MOST_JOBS))
                address = self.local.address
            self.client = distributed.Client(address, set_as_default=False)
        except Exception as error:  # Dask has no class of its own for a bad address or certificate
            action = "start a local cluster" if is_local else f"reach a Dask scheduler at {address}"
            raise OptionError(f"cannot {action}: {error.__cause__ or error}") from None

    def new_solver(self, terms: TermStore, settings: Settings, budget: Budget) -> CubeSolver:
        return CubeSolver(terms, settings, budget, self.wage, self.solo_ticks)

    def wage(self, campaign: Campaign) -> None:
        dispatch = Dispatch(self.client, campaign, self.most_seats)
        self.has_said_waiting = False
        start = monotonic() - self.limits.start
        try:
            dispatch.require_scheduler()
            self.client.sync(dispatch.run, lambda: self.may_go_on(dispatch))
        except ClusterFailure as failure:
            self.limits.abandon_check(failure.reason)
            self.output.comment(" ".join(str(failure).split()))
        relay(self.limits, state_of(campaign), True)
        if path := self.values["turn-log"]:
            record = {"start": start, "turns": campaign.turns}
            self.output.write_file(str(path), "ab", json.dumps(record).encode(), b"\n")

    def may_go_on(self, dispatch: Dispatch) -> bool:
        relay(self.limits, state_of(dispatch.campaign), False)
        if (
            self.local is not None
            and 0 < int(self.values["memory-limit"]) << 20 < self.local.resident_bytes()
        ):
            self.limits.abandon_check(OUT_OF_MEMORY)
        if dispatch.has_called_roll and not dispatch.seats:
            if self.local is not None and not self.local.has_workers():
                raise ClusterFailure(LOST_WORKERS, "all workers of the local cluster have died")
            if not self.has_said_waiting:
                self.output.comment("waiting for a worker to join the cluster")
            self.has_said_waiting = True
        return not self.limits.budget.reason


def state_of(campaign: Campaign) -> str:
    percent = int(1000 * campaign.root.closed_share()) / 10  # rounded down, so that 100 means all
    counts = (
        counted(len(campaign.seats), "worker"),
        counted(len(campaign.root.open_leaves()), "open cube"),
        counted(campaign.counters["refuted-cubes"], "refuted cube"),
        counted(campaign.counters["worker-conflicts"], "conflict"),
    )
    return ", ".join([f"{percent}% closed", *counts])
