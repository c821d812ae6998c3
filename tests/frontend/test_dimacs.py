import bz2
import csv
import gzip
import itertools
import lzma
import random
import resource
from collections import Counter

import pytest

from farkas.parser.dimacs import DimacsReader
from tests.frontend.running import Client, replies, run, without_sanitizer
from tests.sat.methods import METHODS
from tests.sat.test_engine import brute_force
from tests.test_shared import SHARED

FORMULA = "c one model\np cnf 3 4\n1 -2 0\n2 3 0\n-1 0\n-3 -2 1 0\n"
ANSWER = ["s SATISFIABLE", "v -1 -2 3 0"]
QUICK_SECONDS = 0.01  # as the index has them for CaDiCaL


def answer(text, *arguments, **options):
    process = run("--check-model", *arguments, script=text, **options)
    assert process.stderr == b""
    return process.returncode, process.stdout.decode().splitlines()


def model_of(lines):
    *model, zero = [int(word) for line in lines if line[0] == "v" for word in line.split()[1:]]
    assert zero == 0
    return model


def figures_of(lines):
    return {line.split()[1]: float(line.split()[2]) for line in lines if line[0] == "c" and ":" not in line}


def cnf(variables, clauses):
    return f"p cnf {variables} {len(clauses)}\n" + "".join(
        f"{' '.join(map(str, each))} 0\n" for each in clauses
    )


def pigeons(holes):
    seats = [range(1 + pigeon * holes, 1 + (pigeon + 1) * holes) for pigeon in range(holes + 1)]
    pairs = [(-a, -b) for column in zip(*seats, strict=True) for a, b in itertools.combinations(column, 2)]
    return cnf(holes * (holes + 1), seats + pairs)


@pytest.mark.parametrize(
    "data",
    [
        FORMULA.encode(),
        FORMULA.encode("utf-8-sig"),
        FORMULA.encode("utf-16"),
        FORMULA.replace("one", "ein schönes").encode("latin-1"),
        FORMULA.replace("\n", "\r\n").encode() + b"\x1a",
        FORMULA.replace("\n", "\r").encode(),
        FORMULA.replace(" ", " \t ").encode(),
        FORMULA.upper().encode(),
        f"\n\n  {FORMULA}%\n0\n\n".encode(),
        b"p cnf 3 4 c counts\n1\n-2\nc between\n0 2 +3 0 -1 0 c after\n-3 -2 1 0",
        gzip.compress(FORMULA.encode()),
        bz2.compress(FORMULA.encode()),
        lzma.compress(FORMULA.encode()),
    ],
    ids="plain bom utf-16 latin-1 dos cr tabs capitals satlib layout gzip bzip2 xz".split(),
)
def test_a_saved_file_reads_as_the_clean_one(data, tmp_path):
    path = tmp_path / "formula"
    path.write_bytes(data)
    assert answer(b"", path) == answer(data) == (10, ANSWER)


def test_chunks_may_end_anywhere():
    pieces = iter(bytes([byte]) for byte in b"c x\r\np cnf 120 2\r\n-17 120 0\r\n33")
    formula = DimacsReader(lambda: next(pieces, b"")).parse()
    assert (formula.clauses, formula.highest_variable) == (2, 120)


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("cnf 3 4", "cnf 2 4", "the header declares 2 variables, and the highest is 3"),
        ("cnf 3 4", "cnf 3 1", "the header declares 1 clause, and the input has 4"),
        ("cnf 3 4", "cnf 3 9", "the header declares 9 clauses, and the input has 4"),
        ("p cnf 3 4", "", "there is no header"),
        ("-2 1 0", "-2 1", "the last clause does not end in 0"),
    ],
)
def test_what_is_amiss_earns_a_warning(old, new, warning):
    assert answer(FORMULA.replace(old, new)) == (10, [f"c warning: {warning}", *ANSWER])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p cnf 2 1\r\n1 x2 0", "line 2 column 3: expected a literal or 0, not x2"),
        ("p cnf 2 1\r1-2 0", "line 2 column 1: expected a literal or 0, not 1-2"),
        ("p cnf 2 1\n1 -0", "line 2 column 3: expected a literal or 0, not -0"),
        ("p cnf 2 1\n1 \0 0", "line 2 column 3: expected a literal or 0, not '\\x00'"),
        ("p cnf 2 1\n" + "0" * 70 + "1 0", "line 2 column 1: expected a literal or 0, not 000"),
        ("p wcnf 2 1\n", "line 1 column 3: expected the format cnf, not wcnf"),
        ("p cnf 2\n1 0", "line 1 column 8: expected the number of clauses, not the end of the line"),
        ("p cnf -2 1\n", "line 1 column 7: expected the number of variables, not -2"),
        ("p cnf 2 1 7\n", "line 1 column 11: expected the end of the header, not 7"),
        ("p cnf 9999999999 1\n", "line 1 column 7: the limit is 268435456 variables"),
        ("p cnf 2 1\n1 " + "9" * 30, f"line 2 column 3: {'9' * 30} is far beyond the variables"),
        ("p cnf 1 1\n1 0\np cnf 1 1\n", "line 3 column 1: the header comes once, before the clauses"),
        ("p cnf 1 1\n1 0\n0\n", "line 3 column 1: this 0 is an empty clause that the header does not count"),
        ("p cnf 1 2\n1 0\n%\n-1 0", "line 4 column 1: expected the end of the input after %, not -1"),
        ("c nothing\n", "line 2 column 1: there is no header and no clause"),
    ],
)
def test_errors_have_their_place_and_no_answer(text, message):
    code, (line,) = answer(text)
    assert code == 1
    assert line.startswith(f"c error: {message}")


def test_the_smallest_formulas():
    assert answer("p cnf 0 0") == (10, ["s SATISFIABLE", "v 0"])
    assert answer("p cnf 0 1\n0") == (20, ["s UNSATISFIABLE"])
    assert answer("p cnf 2 2\n1 1 0 1 -1 0") == (10, ["s SATISFIABLE", "v 1 -2 0"])


def test_a_long_model_has_every_variable_once():
    code, lines = answer(cnf(25_000, [[20_001]]))
    assert (code, model_of(lines)) == (10, [each if each == 20_001 else -each for each in range(1, 25_001)])


def test_the_name_decides_only_what_the_content_leaves_open(tmp_path):
    (tmp_path / "bare.CNF.gz").write_bytes(gzip.compress(b"1 0 -1 0"))
    (tmp_path / "script.cnf").write_text("(check-sat)")
    assert answer("", tmp_path / "bare.CNF.gz") == (20, ["c warning: there is no header", "s UNSATISFIABLE"])
    assert replies("", tmp_path / "script.cnf") == ["sat"]
    assert replies("1 0 -1 0")[0].startswith("(error ")
    assert answer("", "no.cnf", cwd=tmp_path) == (
        1,
        ["c error: cannot read no.cnf: No such file or directory"],
    )


def test_a_dialogue_that_starts_with_a_slip_goes_on():
    with Client() as client:
        assert client.ask("check-sat\n(check-sat)").startswith("(error ")
        assert client.reply() == "unknown"


def test_options():
    assert answer(FORMULA, "--parse-only") == (0, [])
    assert answer(FORMULA, "--no-produce-models") == (10, ["s SATISFIABLE"])
    assert answer(FORMULA, "--engine=gdpll")[0] == 1
    code, (line,) = answer(FORMULA, "--decision=dlis", "--scoring=resolution")
    assert (code, line.startswith("c error: --decision=dlis keeps no")) == (1, True)
    code, lines = answer(pigeons(4), "--stats")
    figures = figures_of(lines)
    assert (code, figures["variables"], figures["clauses"]) == (20, 20, 45)
    assert figures["conflicts"] > 0


@pytest.mark.parametrize(
    ("flag", "reason"),
    [
        ("--reproducible-resource-limit=50", "resourceout"),
        ("--check-time-limit=50", "timeout"),
        ("--memory-limit=1", "memout"),
    ],
)
def test_a_limit_gives_unknown(flag, reason):
    assert answer(pigeons(15), flag) == (0, [f"c stopped: {reason}", "s UNKNOWN"])


def test_the_time_limit_holds_while_the_input_is_awaited():
    with Client("--time-limit=100") as client:
        assert client.ask("p cnf 1 1\n") == "s UNKNOWN"
        assert client.hang_up() == 0


@without_sanitizer
def test_a_failed_allocation_gives_unknown():
    def confine():
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))

    text = cnf(1 << 28, [[1 << 28]])
    assert answer(text, preexec_fn=confine) == (1, ["c error: out of memory", "s UNKNOWN"])


def test_agrees_with_brute_force():
    generator = random.Random(5)
    codes = set()
    for flags in ["", *METHODS]:
        clauses = [
            [generator.randint(1, 12) * generator.choice((1, -1)) for _ in range(3)] for _ in range(52)
        ]
        code, lines = answer(cnf(12, clauses), *flags.split())
        encoded = [[2 * abs(each) + (each < 0) for each in clause] for clause in clauses]
        assert code == (10 if brute_force(range(2, 26, 2), encoded) else 20)
        assert code == 20 or all(set(clause) & set(model_of(lines)) for clause in clauses)
        codes.add(code)
    assert codes == {10, 20}


@pytest.mark.skipif(not (SHARED / "cnf").is_dir(), reason="../shared/cnf is not part of the repository")
@pytest.mark.parametrize("flags", ["", *list(METHODS)[:-2]])
def test_the_quick_shared_files(flags):
    with (SHARED / "cnf" / "index.tsv").open(newline="") as index:
        rows = [
            row for row in csv.DictReader(index, delimiter="\t") if float(row["cadical"]) <= QUICK_SECONDS
        ]
    totals = Counter()
    for row in rows:
        code, lines = answer("", "--stats", *flags.split(), SHARED / "cnf" / row["file"])
        assert code == {"sat": 10, "unsat": 20}[row["expected"]], row["file"]
        totals.update(figures_of(lines))
    assert all(totals[name] > 0 for name in METHODS.get(flags, ["conflicts"]))
