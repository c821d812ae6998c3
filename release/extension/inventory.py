"""Writes the table that farkas/linked.py imports from: each module's initializer, or else its bytecode."""

import marshal
from pathlib import Path

from release.extension.sources import Source

HEADER = """\
struct Member {{
    const char* name; int is_package; PyObject* (*definition)(); const char* bytecode; int size;
}};
{initializers}
static Member MEMBERS[] = {{
{members}
}};
static const int MEMBER_COUNT = {count};
"""


def member(source: Source) -> str:
    if source.is_compiled:
        return f'{{"{source.name}", 0, {source.initializer}, nullptr, 0}},'
    bytecode = marshal.dumps(compile(source.path.read_bytes(), source.path, "exec"))
    literal = "".join(f"\\{byte:o}" for byte in bytecode)
    return f'{{"{source.name}", {source.is_package:d}, nullptr, "{literal}", {len(bytecode)}}},'


def write_inventory(sources: list[Source], folder: Path) -> Path:
    initializers = [f'extern "C" PyObject* {each.initializer}();' for each in sources if each.is_compiled]
    members = "\n".join(map(member, sources))
    header = folder / "inventory.h"
    header.write_text(
        HEADER.format(initializers="\n".join(initializers), members=members, count=len(sources))
    )
    return header
