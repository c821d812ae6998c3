"""Takes a campaign's turns in this process, on a clock that counts ticks. So a run repeats exactly."""

import heapq
import pickle

from farkas.solver.cubes.conqueror import Conqueror
from farkas.solver.cubes.solver import CubeSolver
from farkas.solver.support.budget import Budget
from tests.frontend.embedded import interpret

TICKS_PER_SECOND = 100_000_000


class Simulation:
    def __init__(self, workers, solo_ticks=0):
        self.workers = workers
        self.solo_ticks = solo_ticks
        self.campaigns = []
        self.clock = 0

    def replies(self, script, **options):
        chosen = {name.replace("_", "-"): value for name, value in options.items()}
        return interpret(script.encode(), {"check-model": True, **chosen}, self.new_solver)[0].splitlines()

    def count(self, name):
        return sum(campaign.counters[name] for campaign in self.campaigns)

    def new_solver(self, *arguments):
        return CubeSolver(*arguments, self.wage, self.solo_ticks)

    def wage(self, campaign):
        self.campaigns.append(campaign)
        under_way = []

        def start_turn(seat, conqueror):
            report = shipped(conqueror.take_turn(shipped(campaign.next_order(seat))))
            seconds = report.ticks / TICKS_PER_SECOND
            report = report._replace(seconds=seconds, search_seconds=seconds)
            heapq.heappush(under_way, (self.clock + report.ticks + 1, seat.number, seat, conqueror, report))

        for seat in [campaign.join() for _ in range(self.workers)]:
            start_turn(seat, Conqueror(shipped(campaign.problem), seat.number, Budget()))
        while True:
            self.clock, _, seat, conqueror, report = heapq.heappop(under_way)
            campaign.note(seat, report)
            if campaign.is_over:
                return
            start_turn(seat, conqueror)


def shipped(message):
    return pickle.loads(pickle.dumps(message))
