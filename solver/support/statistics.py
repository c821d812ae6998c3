"""The counters of one solver, declared in statistics.pxd."""


class Statistics:
    def as_dict(self) -> dict[str, int | float]:
        values = {name: getattr(self, name) for name in vars(Statistics) if not name.startswith("_")}
        return {name.replace("_", "-"): value for name, value in values.items() if not callable(value)}
