"""The option table as `--help` shows it, as docs/options.md does, and as the man page.

`python -m farkas.frontend.cli.manual > docs/options.md` brings the page up to date. With `man` it prints the
man page.
"""

import sys
import textwrap
from collections.abc import Iterable

from farkas.frontend import VERSION
from farkas.frontend.options import dialects
from farkas.frontend.options.table import GROUPS, Option

WIDTH = 100
HELP_COLUMN = 36

USAGE = """\
Usage: farkas [OPTION]... [FILE]

Answers an SMT-LIB 2 script in linear arithmetic, with functions and arrays. With no FILE, or with - or -in,
reads standard input and replies to each command as it arrives. It also decides DIMACS CNF.

A switch is set by --name, --no-name or --name=on|off. In a script, --name=value is
(set-option :name value). The usual flags of Z3, Yices and cvc5 work too: -T:seconds, -t:ms,
-memory:MB, -st, -model, key=value and others.

Exit code: 0, or 1 if an error was reported, or 2 for wrong usage. For DIMACS, 10 means
satisfiable and 20 unsatisfiable.
"""

INTRODUCTION = """\
# Options

<!-- Written by `python -m farkas.frontend.cli.manual > docs/options.md`. -->

On the command line an option is `--name=value`, `--name value` or `name=value`, and a switch is also
`--name` or `--no-name`. In a script it is `(set-option :name value)`. Switches take `true`, `false`, `on`
or `off`. `(reset)` goes back to the values of the command line.
"""


def flag_of(option: Option) -> str:
    return f"--{option.name}" if isinstance(option.default, bool) else f"--{option.name}={option.unit}"


def default_of(option: Option) -> str:
    return ("off", "on")[option.default] if isinstance(option.default, bool) else str(option.default)


def help_text() -> str:
    lines = [USAGE]
    for title, options in GROUPS.items():
        lines.append(f"{title}:")
        for option in options:
            flag = f"  {flag_of(option)} ".ljust(HELP_COLUMN)
            text = option.help + (f" [{default_of(option)}]" if option.default else "")
            lines += textwrap.wrap(text, WIDTH, initial_indent=flag, subsequent_indent=" " * HELP_COLUMN)
        lines.append("")
    return "\n".join(lines).rstrip()


def table(title: str, *rows: tuple[str, ...]) -> str:
    heading, *body = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in rows]
    return "\n".join([f"## {title}", "", heading, "|---" * len(rows[0]) + "|", *body, ""])


def listed(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in sorted(names))


def options_page() -> str:
    sections = [INTRODUCTION]
    for title, options in GROUPS.items():
        rows = [(f"`{flag_of(option)}`", default_of(option), option.help) for option in options]
        sections.append(table(title, ("Option", "Default", "Meaning"), *rows))

    flags = [(f"`{flag}`", f"`{ours}`") for flag, ours in dialects.FLAGS.items()]
    for flag, (name, factor) in dialects.NUMBER_FLAGS.items():
        spelled = f"{flag}{'=' if flag.startswith('--') else ':'}{'N' if factor == 1 else 'SECONDS'}"
        flags.append((f"`{spelled}`", f"`--{name}`"))
    flags.append(("`-in`", "read standard input"))
    flags.append((listed(dialects.IDLE_FLAGS), "nothing"))
    flags.append((listed(dialects.LANGUAGE_FLAGS), "nothing, if the language that follows is SMT-LIB 2"))
    sections.append(table("Flags of Z3, Yices and cvc5", ("Flag", "Stands for"), *flags))

    settings = [
        (listed(key for key, name in dialects.SYNONYMS.items() if name == ours), f"`{ours}`")
        for ours in dict.fromkeys(dialects.SYNONYMS.values())
    ]
    settings.append((f"any other name with a dot, {listed(dialects.TUNING)}", "nothing"))
    settings.append((listed(dialects.MISSING), "nothing if `false`, else `unsupported`"))
    sections.append(
        table("Settings of Z3 and cvc5", ("Name, with `-` or `_`, in any case", "Stands for"), *settings)
    )
    return "\n".join(sections)


def roff(text: str) -> str:
    """One line of text, in which roff finds no request or escape."""
    return r"\&" + " ".join(text.split()).replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")


def man_page() -> str:
    synopsis, *description, exit_codes = USAGE.split("\n\n")
    lines = [f'.TH FARKAS 1 "" "farkas {VERSION}" "User Commands"', ".nh", ".ad l"]
    lines += [".SH NAME", r"farkas \- an SMT-LIB 2 solver for linear arithmetic with functions and arrays"]
    lines += [".SH SYNOPSIS", ".B farkas", roff(synopsis.removeprefix("Usage: farkas"))]
    lines += [".SH DESCRIPTION", "\n.PP\n".join(map(roff, description)), ".SH OPTIONS"]
    for title, options in GROUPS.items():
        lines.append(f".SS {title}")
        for option in options:
            default = f" [{default_of(option)}]" if option.default else ""
            lines += [".TP", rf"\fB{roff(flag_of(option))}\fR", roff(option.help + default)]
    lines += [".SH EXIT STATUS", roff(exit_codes.removeprefix("Exit code:"))]
    lines += [
        ".SH SEE ALSO",
        roff("The folder docs of the distribution, farkas-check --help and farkas-bench --help."),
    ]
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    print(man_page() if sys.argv[1:] == ["man"] else options_page(), end="")
