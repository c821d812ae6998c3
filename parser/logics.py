"""Logic names. Any is welcome, since the assertions themselves show what farkas can decide."""

WHOLE_NAMES = ("ALL", "ALL_SUPPORTED", "HORN", "FD")
# A part comes before those that it starts with.
PARTS = "AX A UF BV FP FF FS DT SEP S IDL RDL LIRA LIA LRA NIRA NIA NRA T C".split()


def is_logic(name: str) -> bool:
    rest = name.removeprefix("HO_").removeprefix("QF_")
    if not rest or rest in WHOLE_NAMES:
        return bool(rest)
    for _ in PARTS:
        rest = rest.removeprefix(next((part for part in PARTS if rest.startswith(part)), ""))
    return not rest


def has_only_reals(name: str) -> bool:
    """In such a logic a numeral is a Real."""
    return name.endswith(("LRA", "NRA", "RDL"))
