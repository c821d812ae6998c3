"""Who does what: the workers' roles, the most useful first, by features of the formula.

The main process searches as it would alone, so each role is a way to differ from it. A setting that the user
has chosen is never changed.
"""

from farkas.solver.settings import FORCED_ENGINES, Settings

Value = bool | int | str

CDCL_SETTINGS = ("arithmetic", "decision", "scoring", "polarity", "polarity-pivots", "hyper-binary")


class Role:
    """A worker goes on with the engine that it was forked with and shares clauses, or encodes anew."""

    def __init__(
        self,
        settings: dict[str, Value],
        *,
        shares: bool = True,
        is_rival: bool = False,
        order: str = "kept",
        restarts: str = "alternating",
    ) -> None:
        self.settings = settings
        self.shares = shares
        self.is_rival = is_rival
        self.order = order  # of the variables: kept, shuffled or reversed
        self.restarts = restarts  # alternating, stable or focused


def sharing_roles() -> list[Role]:
    return [
        Role({"small-boxes": True}, order="shuffled", restarts="stable"),
        Role({"polarity": "saved"}, order="reversed", restarts="focused"),
        Role({"polarity": "saved", "gomory-cuts": False}, order="shuffled", restarts="stable"),
        Role({"theory-propagation": False}, order="shuffled"),
    ]


def lone_roles(uses_graph: bool, takes_gdpll: bool) -> list[Role]:
    """Each would be no different without its settings."""
    choices: list[tuple[bool, dict[str, Value]]] = [
        (uses_graph, {"difference-logic": False}),
        (True, {"eliminate-variables": False, "lift-ite": False}),
        (takes_gdpll, {"engine": "gdpll"}),
        (True, {"bound-analysis": False, "unconstrained": False}),
    ]
    return [Role(settings, shares=False) for suits, settings in choices if suits]


class Team:
    def __init__(
        self, jobs: int, solo_ticks: int, awaited_worker: int, memory_bytes: int, chosen: dict[str, Value]
    ) -> None:
        """`chosen` has the options that the user has set, and follows later changes."""
        self.jobs = jobs
        self.solo_ticks = solo_ticks
        self.awaited_worker = awaited_worker
        self.memory_bytes = memory_bytes
        self.chosen = chosen

    def roles(
        self,
        settings: Settings,
        *,
        has_theory: bool = True,
        has_rival: bool = False,
        uses_graph: bool = False,
        has_integers: bool = False,
    ) -> list[Role]:
        """One for each worker. Past the end of the table, roles come again with other seeds."""
        is_cdcl = settings.engine not in FORCED_ENGINES
        takes_gdpll = not has_integers and self.may_change(*CDCL_SETTINGS)
        lone = [
            role
            for role in (lone_roles(uses_graph, takes_gdpll) if has_theory else [])
            if role.settings.keys() - self.chosen.keys()
        ]
        sharing = sharing_roles() if is_cdcl else [Role({}, shares=False)]
        table = [Role({}, shares=False, is_rival=True)] if has_rival else []
        table += sharing[:2] + lone[:1] + sharing[2:] + lone[1:] if is_cdcl else lone + sharing
        table += sharing * self.jobs
        return [self.seeded(table[seat - 1], settings.random_seed + seat) for seat in range(1, self.jobs)]

    def may_change(self, *names: str) -> bool:
        return self.chosen.keys().isdisjoint(names)

    def seeded(self, role: Role, seed: int) -> Role:
        settings = {name: value for name, value in role.settings.items() if self.may_change(name)}
        if self.chosen.get("polarity-pivots"):  # they serve the theory's polarity
            settings.pop("polarity", None)
        if not role.is_rival:  # which does just what it would in its turns
            settings["random-seed"] = seed
        return Role(
            settings, shares=role.shares, is_rival=role.is_rival, order=role.order, restarts=role.restarts
        )
