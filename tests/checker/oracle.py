"""Z3's opinion on what the checker accepts, and random changes to the text of a step."""

import z3

from tests.differential.syntax import TOKEN, items

SOLVER = z3.SimpleSolver(ctx=z3.Context())
SOLVER.set(rlimit=200_000)
FAMILIES = [
    "p q r s true false".split(),
    "i j k x y 0 1 2 3 0.0 0.5 1.0 -1".split(),
    "and or xor => = distinct".split(),
    "< <= > >= =".split(),
    "+ - * / div mod".split(),
    "abs to_int to_real -".split(),
    "u v w".split(),
    "a b".split(),
    "f g".split(),
    "c d i".split(),
    "m n leaf".split(),
    "leaf twig fork".split(),
    "left right".split(),
    "forall exists".split(),
]


def is_satisfiable(declarations, formulas):
    """None if Z3 cannot read the formulas, or cannot tell."""
    SOLVER.push()
    try:
        script = declarations + "".join(f"(assert {formula})" for formula in formulas)
        SOLVER.add(z3.parse_smt2_string(script, ctx=SOLVER.ctx))
        return {"sat": True, "unsat": False}.get(str(SOLVER.check()))
    except z3.Z3Exception:
        return None
    finally:
        SOLVER.pop()


def has_counterexample(declarations, literals, premises=()):
    """Of the clause following from the premises, each a list of literals."""
    formulas = [f"(or false {' '.join(premise)})" for premise in premises]
    return is_satisfiable(declarations, [*formulas, f"(not (or false {' '.join(literals)}))"])


def without_choices(text):
    """With a constant for each choice term; and the commands that declare those and say what they satisfy."""
    commands = ""
    while spans := [(start, end) for start, end in subterms(text) if text.startswith("(choice (", start)]:
        term, name = text[slice(*spans[0])], f"chosen{len(commands)}"
        _, binder, body = items(term)
        ((variable, sort),) = map(items, items(binder))
        commands += f"(declare-const {name} {sort})"
        commands += f"(assert (=> (exists {binder} {body}) (let (({variable} {name})) {body})))"
        text = text.replace(term, name)
    return text, commands


def subterms(text):
    """The start and end of every term in the text, operators included."""
    spans, starts = [], []
    for token in TOKEN.finditer(text):
        if token[0] == "(":
            starts.append(token.start())
        else:
            spans.append((starts.pop() if token[0] == ")" else token.start(), token.end()))
    return spans


def relatives(token):
    return [other for family in FAMILIES if token in family for other in family]


def mutated(random, text, spare_parts):
    """With one subterm dropped, negated, repeated or replaced, there or wherever it occurs."""
    spans = subterms(text)
    start, end = random.choice(spans)
    old = text[start:end]
    other = text[slice(*random.choice(spans))]
    new = random.choice(["", f"(not {old})", f"(- {old})", f"{old} {other}", other, *spare_parts(old)])
    everywhere = [span for span in spans if text[slice(*span)] == old]
    for start, end in sorted(
        everywhere if random.random() < 0.4 else [random.choice(everywhere)], reverse=True
    ):
        text = text[:start] + new + text[end:]
    return text
