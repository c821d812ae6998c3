"""Fuzzes the reader and the interpreter: `python -m tests.frontend.fuzz --seconds 1200`.

Best on the checked build. Scripts are dialogues, mixed with random sentences of the grammar and damage.
Nothing may raise, crash or hang; every model must hold; each command gets exactly one well-formed reply; the
replies do not depend on how the input arrives; and leaving out the faulty commands changes no verdict.
"""

import argparse
import faulthandler
import itertools
import re
import time
from collections import Counter
from random import Random

from tests.frontend.embedded import interpret
from tests.parser.sentences import damaged, random_tokens, spelled

OPTIONS = {"print-success": True, "check-model": True, "reproducible-resource-limit": 2000}
HANG_SECONDS = 120
TOKEN = re.compile(r'"(?:[^"]|"")*"|\|[^|]*\||;[^\r\n]*|[()]|[^\s()"|;]+|["|]')
ERROR = re.compile(r'\(error "line [1-9]\d* column [1-9]\d*: (?:[^"\n]|"")+"\)')

CONSTANTS = {"Bool": ["p", "q", "|a b|"], "Int": ["i", "j", "push"], "Real": ["x", "y", "||"]}
LITERALS = {
    "Bool": ["true", "false"],
    "Int": ["0", "1", "2", "-3", "7", "4611686018427387904", "9" * 30],
    "Real": ["0.0", "0.5", "-1.25", "3", "0." + "3" * 25],
}
# B, I and R stand for a term of that sort, i and r for a literal, T for a term of the sort being made.
SHAPES = {
    "Bool": "not B,and B B B,or B B,=> B B,xor B B,= B B,= I I,< I I,<= R R R,> R I,distinct I I I,is_int R,"
    "(_ divisible 3) I,test I R",
    "Int": "+ I I,- I,- I I,* i I,div I i,mod I i,abs I,to_int R,step I B",
    "Real": "+ R R I,- R R,* r R,/ R r,to_real I,abs R",
}
BEYOND = ["* I I", "/ R R", "forall ((i Int)) B", "unknown I", "select array I", "match I ((j B))"]
SIGNATURES = {"test": ("((j Int) (x Real))", "Bool"), "step": ("((i Int) (q Bool))", "Int")}
SWITCHES = """global-declarations produce-assertions produce-unsat-cores produce-unsat-assumptions
    minimize-cores assumptions-in-cores""".split()
PLAIN_COMMANDS = """(check-sat),(check-sat),(check-sat),(check-sat),(push),(push 2),(pop),(pop 2),(get-model),
    (get-assignment),(get-assertions),(get-unsat-core),(get-unsat-assumptions),(get-info :reason-unknown),
    (labels),(apply (then qe ctx-solver-simplify)),
    (check-sat-using smt),(define-sort S (A) A),(declare-const array (Array Int Int))""".split(",")


def term(random, sort, depth):
    if depth == 0 or random.random() < 0.2:
        return random.choice(random.choice([CONSTANTS, CONSTANTS, LITERALS])[sort])
    other = random.choice(list(CONSTANTS))
    shape = random.choices(
        [
            random.choice(SHAPES[sort].split(",")),
            "ite B T T",
            f"let (({random.choice(CONSTANTS[other])} {other[0]} )) T",
            f"! T :named n{random.randrange(20)}",
            random.choice(BEYOND),
        ],
        [80, 8, 8, 2, 1],
    )[0]
    sorts = {"B": "Bool", "I": "Int", "R": "Real", "T": sort}

    def filled(word):
        if word in ("i", "r"):
            return random.choice(LITERALS[sorts[word.upper()]])
        return term(random, sorts[word], depth - 1) if word in sorts else word

    return f"({' '.join(map(filled, shape.split()))})"


def definition(random, name):
    parameters, sort = SIGNATURES[name]
    return f"(define-fun {name} {parameters} {sort} {term(random, sort, 2)})"


def command(random):
    sort = random.choice(list(CONSTANTS))
    formula = term(random, "Bool", random.randint(1, 4))
    declared_sort = random.choice([sort] * 9 + ["Int", "(S Int)"])
    choices = {
        random.choice(PLAIN_COMMANDS).strip(): 50,
        f"(assert {formula})": 15,
        f"(assert (! {formula} :named n{random.randrange(20)}))": 10,
        f"(check-sat-assuming ({formula} {term(random, 'Bool', 1)}))": 5,
        f"(get-value ({term(random, sort, 3)} n{random.randrange(20)}))": 1,
        f"(get-value ({term(random, sort, 3)}))": 6,
        f"(get-qe-disjunct (exists ((i Int)) {formula}))": 2,
        f"(declare-const {random.choice(CONSTANTS[sort])} {declared_sort})": 4,
        definition(random, random.choice(list(SIGNATURES))): 3,
        f"(set-option :{random.choice(SWITCHES)} {random.choice(['true', 'false'])})": 1,
        random.choice(["(reset)", "(reset-assertions)"]): 0.5,
        spelled(random, random_tokens(random)): 5,
    }
    text = random.choices(list(choices), list(choices.values()))[0]
    return spelled(random, damaged(random, TOKEN.findall(text))) if random.random() < 0.04 else text


def script(random):
    commands = [f"(set-option :{switch} true)" for switch in SWITCHES if random.random() < 0.6]
    commands.append(f"(set-logic {random.choice(['ALL', 'QF_LRA', 'QF_LIA'])})")
    opening = [f"(declare-const {name} {sort})" for sort in CONSTANTS for name in CONSTANTS[sort]]
    opening += [definition(random, name) for name in SIGNATURES]
    if random.random() < 0.3:
        opening.insert(random.randrange(len(opening)), "(push)")
    return commands + opening + [command(random) for _ in range(random.randint(1, 40))]


def expressions(text):
    """The top-level s-expressions and tokens of a text, or None if its parentheses or quotes do not match."""
    found, depth = [], 0
    for match in TOKEN.finditer(text):
        if depth == 0:
            start = match.start()
        depth += (match[0] == "(") - (match[0] == ")")
        if depth < 0 or match[0] in ('"', "|"):
            return None
        if depth == 0 and match[0][0] != ";":
            found.append(text[start : match.end()])
    return None if depth else found


def replies_to(data, chunk_size=1 << 16):
    printed, exit_code = interpret(data, OPTIONS, chunk_size=chunk_size)
    replies = expressions(printed)
    assert replies is not None and "a bug in farkas" not in printed, printed
    errors = [reply for reply in replies if reply.startswith('(error "')]
    assert all(map(ERROR.fullmatch, errors)) and exit_code == bool(errors), printed
    return replies


def is_whole_command(text):
    found = expressions(text) or []
    return len(found) == 1 and found[0].startswith("(") and "exit" not in text


def examine(seed):
    """Returns the replies to the seed's script, once it has passed."""
    random = Random(seed)
    commands = script(random)
    data = bytearray("\n".join(commands).encode())
    for _ in range(random.choice([0, 0, 1, 5])):
        data[random.randrange(len(data))] = random.randrange(256)
    data = bytes(data[: random.choice([len(data), random.randrange(len(data))])])
    assert replies_to(data) == replies_to(data, random.randint(1, 9))

    commands = list(filter(is_whole_command, commands))
    replies = replies_to("\n".join(commands).encode())
    kept = [
        (text, reply)
        for text, reply in zip(commands, replies, strict=True)
        if not reply.startswith("(error") or "not supported" in reply
    ]
    again = replies_to("\n".join(text for text, _ in kept).encode())
    for (text, reply), other in zip(kept, again, strict=True):
        assert {reply, other} != {"sat", "unsat"}, text
        assert reply != "success" or other == "success", text
    return replies


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=Random().randrange(10**9), help="of the first script")
    parser.add_argument(
        "--show", action="store_true", help="print the first script before its bytes are damaged"
    )
    options = parser.parse_args()
    if options.show:
        print(*script(Random(options.seed)), sep="\n")
        return
    faulthandler.enable()
    tally = Counter()
    deadline = time.monotonic() + options.seconds
    for seed in itertools.count(options.seed):
        print(f"\rseed {seed} ", end="", flush=True)  # the last one printed is the one that failed
        faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
        tally.update(reply.split()[0] for reply in examine(seed))
        if time.monotonic() > deadline:
            break
    counts = ", ".join(
        f"{tally[reply]} {reply.lstrip('(')}" for reply in ("sat", "unsat", "unknown", "(error")
    )
    print(f"\n{seed - options.seed + 1} scripts passed: {counts}")


if __name__ == "__main__":
    main()
