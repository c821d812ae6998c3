"""Declares datatypes. Loaded when a script has one.

A datatype may be mentioned before it is named, so the grammar's actions only gather the command as nested
lists of words. A word is its text and its offset. An indexed sort is a sort or a feature instead.
"""

import cython
from cython.cimports.farkas.parser.driver import Item
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.sorts import SortActions
from cython.cimports.farkas.parser.symbols import Member, Role, Symbols
from cython.cimports.farkas.solver.terms.signature import FunctionKind, Signature, Sort

from farkas.parser import unsupported
from farkas.parser.errors import ScriptError, counted, excerpt
from farkas.parser.families import Family, Unsupported
from farkas.parser.spelling import quoted_symbol
from farkas.solver.terms.recursion import Unfounded

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

    from farkas.parser.families import Template

    Word = tuple[str, int]


class Draft:
    """A datatype as it was written. A constructor is its name, then a name and a sort for each selector."""

    def __init__(self, name: "Word", body: "list[Any]") -> None:
        self.name = name
        self.parameters = [branch for branch in body if isinstance(branch, tuple)]
        self.constructors = [branch for branch in body if isinstance(branch, list)]
        self.selectors = [name for constructor in self.constructors for name, _ in constructor[1:]]
        require_distinct(self.parameters, "is bound twice")
        require_distinct([constructor[0] for constructor in self.constructors], "is already declared")
        require_distinct(self.selectors, "is already declared")


def require_distinct(words: "list[Word]", complaint: str) -> None:
    seen = set()
    for text, offset in words:
        if text in seen:
            raise ScriptError(f"{quoted_symbol(excerpt(text))} {complaint}", offset)
        seen.add(text)


@cython.final
@cython.cclass
class Datatypes:
    """Those of one command. If any is unsupported, all are."""

    sort_actions: SortActions
    symbols: Symbols
    signature: Signature
    families: "Any"
    may_overload: cython.bint
    group: "dict[str, Any]"  # the families, by name
    has_implicit_arguments: cython.bint
    may_grow: cython.bint  # an instance may need a larger one, and that one the next

    def __init__(self, sort_actions: SortActions, may_overload: cython.bint) -> None:
        self.sort_actions = sort_actions
        self.symbols = sort_actions.symbols
        self.signature = self.symbols.terms.signature
        self.families = self.symbols.sort_families()
        self.may_overload = may_overload
        self.group = {}

    # ---- The three ways to write them

    def declare_one(self, name: "Word", body: "list[Any]") -> None:
        self.declare([Draft(name, body)])

    def declare_several(self, headers: "list[Any]", bodies: "list[Any]") -> None:
        if len(headers) != len(bodies):
            raise ScriptError(
                f"expected constructors for {counted(len(headers), 'datatype')}, not {len(bodies)}"
            )
        drafts = [Draft(name, body) for (name, _), body in zip(headers, bodies, strict=True)]
        for draft, (_, (arity, offset)) in zip(drafts, headers, strict=True):
            if (arity.lstrip("0") or "0") != str(len(draft.parameters)):
                found = counted(len(draft.parameters), "parameter")
                raise ScriptError(f"the datatype has {found}, not {excerpt(arity)}", offset)
        self.declare(drafts)

    def declare_as_z3(self, branches: "list[Any]") -> None:
        """They all have the same parameters, and may mention each other without those."""
        self.has_implicit_arguments = True
        parameters = [branch for branch in branches if isinstance(branch, tuple)]
        self.declare([Draft(each[0], parameters + each[1:]) for each in branches[len(parameters) :]])

    # ---- Sorts

    def declare(self, drafts: "list[Any]") -> None:
        first = self.symbols.declarations.size()
        for draft in drafts:
            family = self.families.add(quoted_symbol(draft.name[0]), len(draft.parameters))
            self.group[draft.name[0]] = family
            self.symbols.declare(self.item(draft.name), Role.SORT, self.families.number(family.generic()))
            for _ in draft.parameters:
                self.symbols.add_argument(NONE)
        try:
            for draft in drafts:
                self.define(draft)
            meanings = [self.meaning(draft) for draft in drafts]
        except Unsupported as error:
            is_endless = self.may_grow and error.feature == unsupported.LARGE_SORT
            meanings = [unsupported.IRREGULAR if is_endless else error.feature] * len(drafts)
        for position, (draft, meaning) in enumerate(zip(drafts, meanings, strict=True)):
            self.symbols.declarations[first + position].value = meaning
            if meaning < 0:
                self.refuse_functions(draft, meaning)
            elif draft.parameters:
                self.declare_generic_functions(draft)
            else:
                self.declare_functions(draft, meaning)

    def define(self, draft: "Any") -> None:
        parameters = {text: (~position,) for position, (text, _) in enumerate(draft.parameters)}
        self.group[draft.name[0]].constructors = [
            (name[0], [(selector[0], self.template(sort, parameters)) for selector, sort in selectors])
            for name, *selectors in draft.constructors
        ]

    def meaning(self, draft: "Any") -> int:
        """Its sort or its template. Any instance shows whether all of them are well-founded."""
        family, before = self.group[draft.name[0]], self.signature.counts()
        try:
            sort = self.families.instantiated(family.generic(), (Sort.BOOL,) * family.arity)
        except Unfounded:
            cause = f"the datatype {excerpt(family.name)} is not well-founded"
            raise ScriptError(
                f"{cause}: it has or holds a sort without finite values", draft.name[1]
            ) from None
        if not family.arity:
            return sort
        self.signature.truncate(before[0], before[1])
        return self.families.number(family.generic())

    def template(self, tree: "Any", parameters: "dict[str, Any]") -> "Template":
        prefix, pending = [], [tree]
        while pending:
            tree = pending.pop()
            if isinstance(tree, int):
                prefix.append((tree, 0))
            else:
                prefix.append((tree[0], len(tree) - 1))
                pending += tree[:0:-1]
        templates: list[Template] = []
        for word, count in reversed(prefix):
            templates.append(self.applied(word, [templates.pop() for _ in range(count)], parameters))
        return templates[0]

    def applied(self, word: "Any", arguments: "list[Template]", parameters: "dict[str, Any]") -> "Template":
        if isinstance(word, int):
            return self.families.template(word)
        if word[0] in parameters and not arguments:
            return parameters[word[0]]
        if word[0] in self.group:
            if self.has_implicit_arguments and not arguments:
                return self.group[word[0]].generic()
            self.may_grow |= True in [isinstance(argument[0], Family) for argument in arguments]
        definition = self.sort_actions.meaning(self.item(word), len(arguments))
        return self.families.substituted(self.families.template(definition), arguments)

    # ---- Constructors and selectors. A tester has no name of its own.

    def declare_functions(self, draft: "Any", sort: cython.int) -> None:
        for words, constructor in zip(draft.constructors, self.signature.constructors(sort), strict=True):
            self.introduce(words[0], Role.MEMBER, constructor, self.signature.domain(constructor), sort)
            for selector, (name, _) in enumerate(words[1:], constructor + 2):
                self.introduce(name, Role.MEMBER, selector, [sort], self.signature.result(selector))

    def declare_generic_functions(self, draft: "Any") -> None:
        family = self.group[draft.name[0]]
        offset: cython.int = 0
        for position, words in enumerate(draft.constructors):
            fields = [field for _, field in family.constructors[position][1]]
            is_telling = {word for field in fields for word in field}.issuperset(family.generic()[1:])
            member = Member(FunctionKind.CONSTRUCTOR, family.number, offset, position, is_telling)
            self.introduce(
                words[0], Role.GENERIC, self.symbols.add_member(member), [NONE] * len(fields), NONE
            )
            offset += 2
            for name, _ in words[1:]:
                member = Member(FunctionKind.SELECTOR, family.number, offset, position, True)
                self.introduce(name, Role.GENERIC, self.symbols.add_member(member), [NONE], NONE)
                offset += 1

    def refuse_functions(self, draft: "Any", feature: cython.int) -> None:
        """Only a use is refused, so a name may repeat any other."""
        for word in [constructor[0] for constructor in draft.constructors] + draft.selectors:
            name = self.item(word).value
            if not self.symbols.yielding <= self.symbols.names.entries[name].function < self.symbols.built_in:
                self.symbols.add(name, Role.DEFINITION, feature)

    @cython.cfunc
    def introduce(
        self, word: "Word", role: Role, value: cython.int, domain: list[int], sort: cython.int
    ) -> None:
        symbol = self.item(word)
        self.symbols.add(symbol.value, role, value)
        for argument in domain:
            self.symbols.add_argument(argument)
        self.symbols.conclude(symbol, sort, self.may_overload)

    @cython.cfunc
    def item(self, word: "Word") -> Item:
        return Item(Token.SYMBOL, self.symbols.names.intern_text(word[0]), word[1], word[1])
