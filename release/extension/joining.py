"""Fits a module's C++ for being linked with the others.

Cython expects each module to be a library of its own. So it calls another's functions, and the methods of its
final classes, through pointers, which no compiler can inline; and at start-up it looks up every class that an
interface mentions. Code that the patterns here do not match is left to work in that way.
"""

import re

from release.extension.sources import Source

FUNCTION_POINTER = re.compile(r"^static (.*)\(\*(__pyx_f_6farkas_\w+)\)(\(.*\)); /\*proto\*/$", re.MULTILINE)
FUNCTION_LOOKUP = re.compile(r"^    const char \* __pyx_import_signature = (?s:.*?)^    }\n", re.MULTILINE)
METHOD_CALL = re.compile(r"\(\(struct __pyx_vtabstruct_(\w+) \*\)[\w.>-]+->__pyx_vtab\)->(\w+)\(")
CLASS_LOOKUP = re.compile(
    r"^  __pyx_mstate->__pyx_ptype_(\w+) = __Pyx_ImportType(?s:.*?)__PYX_ERR.*\n(.*__Pyx_GetVtable.*\n)?",
    re.MULTILINE,
)
CLASS_MENTION = re.compile(r"(?:__pyx_mstate(?:_global)?->__pyx_ptype_|(?<!\*)__pyx_vtabptr_)(\w+)")
IDLE_IMPORT = re.compile(
    r"^  \w+ = PyImport_ImportModule.*\n  __Pyx_GOTREF.*\n  __Pyx_DECREF.*\n", re.MULTILINE
)
END_OF_DECLARATIONS = "/* #### Code section: utility_code_proto ### */"

FINAL_CLASS = re.compile(r"^@cython\.final\ncdef class (\w+).*\n((?:    .*\n|\n)*)", re.MULTILINE)
METHOD = re.compile(r"^    cdef (?!inline )[^#\n]*?(\w+)\(", re.MULTILINE)

Methods = dict[tuple[str, str], str]


def prefix_of(source: Source) -> str:
    """Of the C++ names of all that the module defines."""
    return "".join(f"{len(part)}{part}_" for part in source.name.split("."))


def final_methods(sources: list[Source]) -> Methods:
    """The C++ function behind each method that a final class brings, by class and method."""
    return {
        (prefix_of(source) + owner, method): f"__pyx_f_{prefix_of(source)}{len(owner)}{owner}_{method}"
        for source in sources
        if source.interface.exists()
        for owner, body in FINAL_CLASS.findall(source.interface.read_text(encoding="utf-8"))
        for method in METHOD.findall(body)
    }


def joined(text: str, source: Source, methods: Methods) -> str:
    text = text.replace(f"PyInit_{source.path.stem}(", f"{source.initializer}(")
    text = call_methods(call_functions(expose_functions(text, source)), methods)
    return import_directly(skip_unused_classes(text))


def expose_functions(text: str, source: Source) -> str:
    own_function = rf"^static (?!CYTHON_INLINE)(?=[^(\n]*\b__pyx_f_{prefix_of(source)}\w+\()"
    return re.sub(own_function, "", text, flags=re.MULTILINE)


def call_functions(text: str) -> str:
    """The import of the function's module stays, as that initializes it."""
    text, lookups = FUNCTION_LOOKUP.subn("", text)
    return FUNCTION_POINTER.sub(r"\1\2\3;", text) if lookups else text


def call_methods(text: str, methods: Methods) -> str:
    declarations = "".join(
        f"std::remove_pointer_t<decltype(__pyx_vtabstruct_{owner}::{method})> {methods[owner, method]};\n"
        for owner, method in sorted(set(METHOD_CALL.findall(text)) & methods.keys())
    )
    text = METHOD_CALL.sub(
        lambda call: f"{methods[key]}(" if (key := (call[1], call[2])) in methods else call[0], text
    )
    return text.replace(END_OF_DECLARATIONS, declarations + END_OF_DECLARATIONS, 1)


def skip_unused_classes(text: str) -> str:
    """Only code that makes an instance, tests for one or derives from the class needs to look it up."""
    used = set(CLASS_MENTION.findall(CLASS_LOOKUP.sub("", text)))
    return IDLE_IMPORT.sub("", CLASS_LOOKUP.sub(lambda lookup: lookup[0] if lookup[1] in used else "", text))


def import_directly(text: str) -> str:
    """By `import_member` of farkas/linked.py."""
    text = text.replace(
        END_OF_DECLARATIONS, f"PyObject* farkas_import(const char*);\n{END_OF_DECLARATIONS}", 1
    )
    return text.replace('PyImport_ImportModule("farkas.', 'farkas_import("farkas.')
