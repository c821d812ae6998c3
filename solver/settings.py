"""The solver's own switches. The front end splices SETTINGS into its option table."""

# Name, default, help. The type of the default is the type of the setting; numbers are not negative.
SETTINGS: tuple[tuple[str, bool | int, str], ...] = (
    ("random-seed", 0, "seed of the heuristics' random choices"),
)


class Settings:
    def __init__(self) -> None:
        for name, default, _ in SETTINGS:
            self.set(name, default)

    def set(self, name: str, value: object) -> None:
        setattr(self, name.replace("-", "_"), value)
