"""What the clients of Z3, Yices and cvc5 call our options, and the flags and settings that we may ignore."""

# Flags that stand for one of ours.
FLAGS = {
    "-h": "--help",
    "-?": "--help",
    "-V": "--version",
    "-version": "--version",
    "-st": "--stats",
    "-s": "--stats",
    "-m": "--produce-models",
    "-model": "--print-model",
    "--dump-models": "--print-model",
    "--check-models": "--check-model",
    "--minimal-unsat-cores": "--minimize-cores",
}
# Flags that a number follows: our option, and the factor to its unit.
NUMBER_FLAGS = {
    "-T": ("time-limit", 1000),
    "-t": ("check-time-limit", 1),
    "-memory": ("memory-limit", 1),
    "-v": ("verbosity", 1),
    "--timeout": ("check-time-limit", 1000),
    "--tlimit": ("time-limit", 1),
    "--tlimit-per": ("check-time-limit", 1),
    "--rlimit-per": ("reproducible-resource-limit", 1),
    "--seed": ("random-seed", 1),
}
# Flags that ask for what farkas does anyway.
IDLE_FLAGS = (
    "-smt2",
    "-nw",
    "-i",
    "-q",
    "--quiet",
    "--cpu-time",
    "--incremental",
    "--interactive",
    "--no-interactive",
    "--smt2-model-format",
)
LANGUAGE_FLAGS = ("--lang", "-L", "--input-language", "--output-lang")

# Names in `set-option` and in `key=value`, once `_` is replaced by `-`.
SYNONYMS = {
    "timeout": "check-time-limit",
    "smt.timeout": "check-time-limit",
    "solver.timeout": "check-time-limit",
    "tlimit-per": "check-time-limit",
    "rlimit": "reproducible-resource-limit",
    "rlimit-per": "reproducible-resource-limit",
    "memory-max-size": "memory-limit",
    "model": "produce-models",
    "dump-models": "print-model",
    "model-validate": "check-model",
    "check-models": "check-model",
    "certify-interpolants": "check-interpolants",
    "interpolant-check-mode": "check-interpolants",
    "interactive-mode": "produce-assertions",
    "unsat-core": "produce-unsat-cores",
    "smt.core.minimize": "minimize-cores",
    "sat.core.minimize": "minimize-cores",
    "minimal-unsat-cores": "minimize-cores",
    "global-decls": "global-declarations",
    "smt.mbqi": "loose-instances",
    "opt.priority": "objective-priority",
    "opt.timeout": "check-time-limit",
    "seed": "random-seed",
    "smt.random-seed": "random-seed",
    "sat.random-seed": "random-seed",
}
# Besides these, every name with a dot in it belongs to a module of Z3.
TUNING = frozenset(
    """auto-config ctrl-c encoding expand-definitions int-real-coercions memory-high-watermark model-compress
    numeral-as-real optimization print-warning trace type-check warning well-sorted-check
    arith-rewrite-equalities check-unsat-cores finite-model-find full-saturate-quant incremental
    interpolants-mode interpolation-bool-algorithm interpolation-euf-algorithm interpolation-lra-algorithm
    interpolation-lra-factor simplification simplify-interpolants strings-exp tlimit
    unconstrained-simp""".split()
)
# Values of cvc5's option `decision`, whose name is one of ours too.
FOREIGN_DECISIONS = ("internal", "justification", "stoponly")
# They ask for output that farkas does not have, so only turning them off succeeds.
MISSING = frozenset(("produce-abducts",))


def our_name(key: str, value: str = "") -> str:
    name = key.lower().replace("_", "-")
    if name == "proof" and value.lower() in ("", "true", "false"):
        return "produce-proofs"  # Z3's switch, and not the name of a file
    if name == "verbose" and value.lower() not in ("true", "false", "on", "off"):
        return "verbosity"  # Z3's level, and not our switch
    if name == "decision" and any(word in value for word in FOREIGN_DECISIONS):
        return "cvc5.decision"
    return SYNONYMS.get(name, name)


def our_value(name: str, text: str) -> str:
    """OpenSMT's switches are numbers."""
    if name in ("produce-interpolants", "check-interpolants") and text.isdigit():
        return "true" if text.strip("0") else "false"
    return text


def may_ignore(name: str, value: str) -> bool:
    return "." in name or name in TUNING or (name in MISSING and value == "false")
