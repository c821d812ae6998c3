"""What names mean: a stack of declarations, and above it the local names of the term being read.

Each entry remembers the one that it shadows, so leaving a scope costs only what the scope brought.
Sorts have a namespace of their own. As in Z3, a name may be declared with several signatures; then the
entries that it shadows stay in play, and the arguments of each use choose among them.
"""

import cython
from cython.cimports.farkas.parser.driver import Item
from cython.cimports.farkas.parser.names import NONE, NameId, Names
from cython.cimports.farkas.parser.symbols import (
    FIRST_TEMPLATE,
    LIST_FAMILY,
    Declaration,
    Fit,
    Local,
    Member,
    Role,
)
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.terms.signature import (
    ARRAY_FAMILY,
    Function,
    FunctionKind,
    argument_sort,
    is_numeric,
)
from cython.cimports.farkas.solver.terms.store import Sort, TermStore, constant_value, is_constant

from farkas.parser.errors import Repetition, ScriptError, counted, excerpt
from farkas.parser.spelling import quoted_symbol

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

ARRAY_FUNCTIONS = ("select", "store", "const")  # by FunctionKind
# Z3's List: the name, kind, offset, constructor and arity of each function.
LIST_FUNCTIONS = (
    ("nil", FunctionKind.CONSTRUCTOR, 0, 0, 0),
    ("insert", FunctionKind.CONSTRUCTOR, 2, 1, 2),
    ("head", FunctionKind.SELECTOR, 4, 1, 1),
    ("tail", FunctionKind.SELECTOR, 5, 1, 1),
)


class Symbols:
    def __init__(self, names: Names, terms: TermStore) -> None:
        self.names = names
        self.terms = terms
        self.variable_names: dict[int, str] = {}
        self.families: Any = None
        self.stand_ins: Any = None

    def sort_families(self) -> "Any":
        if self.families is None:
            from farkas.parser.families import Families

            self.families = Families(self.terms.signature, FIRST_TEMPLATE)
        return self.families

    def other_theories(self) -> "Any":
        if self.stand_ins is None:
            from farkas.parser.stand_ins import StandIns

            self.stand_ins = StandIns(self.terms, self.sort_families())
        return self.stand_ins

    # ---- Declaring

    def add_fallbacks(self) -> None:
        """The names that come with arrays and with Z3's lists."""
        for name, family, arity in (("Array", ARRAY_FAMILY, 2), ("List", LIST_FAMILY, 1)):
            self.add(self.names.intern_text(name), Role.SORT, FIRST_TEMPLATE + family)
            for _ in range(arity):
                self.add_argument(NONE)
        for kind, name in enumerate(ARRAY_FUNCTIONS):
            self.add(self.names.intern_text(name), Role.ACCESS, kind)
        for name, kind, offset, constructor, arity in LIST_FUNCTIONS:
            member = self.add_member(Member(kind, LIST_FAMILY, offset, constructor, arity > 0))
            self.add(self.names.intern_text(name), Role.GENERIC, member)
            for _ in range(arity):
                self.add_argument(NONE)
        self.fallbacks = self.declarations.size()

    def add_member(self, member: Member) -> cython.int:
        self.members.push_back(member)
        return self.members.size() - 1

    def declare(self, symbol: Item, role: Role, value: cython.int) -> cython.int:
        """For sorts and labels, which share their name with nothing."""
        name = self.names.entries[symbol.value]
        meaning = name.sort if role == Role.SORT else name.function
        while meaning != NONE and self.declarations[meaning].role == Role.LOST:
            meaning = self.declarations[meaning].shadowed
        if meaning >= self.yielding:
            raise ScriptError(f"{self.mention(symbol.value)} is already declared", symbol.start)
        self.add(symbol.value, role, value)
        return 0

    def conclude(self, symbol: Item, sort: cython.int, may_overload: cython.bint) -> cython.int:
        """Gives the latest function its sort. Without `may_overload`, only constants can share a name."""
        self.declarations[self.declarations.size() - 1].sort = sort
        latest = self.declarations.back()
        meaning = latest.shadowed
        while meaning >= self.yielding:
            earlier = self.declarations[meaning]
            error = ScriptError
            clashes: cython.bint = meaning < self.built_in or earlier.role == Role.LABEL
            if self.have_same_signature(earlier, latest):
                clashes = True
                if earlier.role == latest.role and latest.role in (Role.CONSTANT, Role.FUNCTION):
                    error = Repetition
            elif not may_overload and earlier.role != Role.LOST:
                clashes = earlier.role != Role.CONSTANT or latest.role != Role.CONSTANT
            if clashes:
                raise error(f"{self.mention(symbol.value)} is already declared", symbol.start)
            meaning = earlier.shadowed
        return 0

    def have_same_signature(self, first: Declaration, second: Declaration) -> cython.bint:
        """Unsupported sorts cannot be told apart, so they are taken to differ."""
        if first.sort < 0 or first.sort != second.sort or first.arity != second.arity:
            return False
        for position in range(first.arity):
            sort = self.signatures[first.first_sort + position]
            if sort < 0 or sort != self.signatures[second.first_sort + position]:
                return False
        return True

    def lose(self, name: NameId) -> None:
        """A declaration of the name has failed, so no other may silently serve in its place."""
        meaning = self.names.entries[name].function
        if meaning == NONE or self.declarations[meaning].role != Role.LOST:
            self.add(name, Role.LOST, NONE)

    def add(self, name: NameId, role: Role, value: cython.int) -> None:
        entry = cython.address(self.names.entries[name])
        meaning = cython.address(entry.sort) if role == Role.SORT else cython.address(entry.function)
        self.declarations.push_back(
            Declaration(name, role, value, NONE, 0, self.signatures.size(), meaning[0], False)
        )
        meaning[0] = self.declarations.size() - 1

    def add_argument(self, sort: cython.int) -> None:
        """Gives the latest declaration one more argument."""
        self.declarations[self.declarations.size() - 1].arity += 1
        self.signatures.push_back(sort)

    def truncate(self, size: cython.int) -> None:
        while self.declarations.size() > size:
            newest = self.declarations.back()
            if newest.role == Role.SORT:
                self.names.entries[newest.name].sort = newest.shadowed
            else:
                self.names.entries[newest.name].function = newest.shadowed
            self.signatures.resize(newest.first_sort)
            self.declarations.pop_back()

    # ---- Looking up

    def resolve(
        self,
        head: Item,
        operands: cython.pointer[Item],
        count: cython.int,
        sort: cython.int,
        heeds_losses: cython.bint,
    ) -> cython.int:
        """The declaration that suits a use best, or NONE for an unknown name. `sort` may be NONE.

        After a loss only a later declaration will do, and only if it fits exactly.
        """
        best: cython.int = NONE
        best_fit = Fit.MISFIT
        is_ambiguous: cython.bint = False
        candidates: cython.int = 0
        meaning = self.names.entries[head.value].function
        while meaning >= self.built_in:
            declaration = self.declarations[meaning]
            if declaration.role == Role.LOST and heeds_losses:
                if best_fit == Fit.EXACT or (best == NONE and declaration.shadowed == NONE):
                    meaning = NONE
                    break
                name = self.mention(head.value)
                raise ScriptError(f"{name} may mean what a failed command was to declare", head.start)
            if declaration.role != Role.LOST and declaration.role != Role.ADDITION:
                candidates += 1
                fit = self.fit(declaration, operands, count, sort)
                if best == NONE or fit > best_fit:
                    best, best_fit, is_ambiguous = meaning, fit, False
                elif fit == best_fit:
                    is_ambiguous = True
            meaning = declaration.shadowed
        if best_fit == Fit.MISFIT and 0 <= meaning < self.fallbacks:
            if self.fit(self.declarations[meaning], operands, count, sort) == Fit.EXACT:
                return meaning
        if candidates > 1 and is_ambiguous:
            raise self.unresolved(head, operands, count, best_fit != Fit.MISFIT)
        return best if candidates else meaning

    def fit(
        self, declaration: Declaration, operands: cython.pointer[Item], count: cython.int, sort: cython.int
    ) -> Fit:
        if declaration.role in (Role.ACCESS, Role.GENERIC):
            return self.generic_fit(declaration, operands, count, sort)
        if declaration.sort == NONE:
            return Fit.LOOSE
        if declaration.arity != count or (sort != NONE and sort != declaration.sort):
            return Fit.MISFIT
        fit = Fit.EXACT
        for position in range(count):
            term = operands[position].value
            wanted = self.signatures[declaration.first_sort + position]
            found: cython.int = self.terms.terms[term].sort
            if found == wanted:
                continue
            if wanted < 0 or not (
                is_numeric(cython.cast(Sort, found)) and is_numeric(cython.cast(Sort, wanted))
            ):
                return Fit.MISFIT
            if wanted == Sort.INT and not (
                is_constant(self.terms, term) and Q.is_whole(constant_value(self.terms, term))
            ):
                return Fit.MISFIT
            fit = Fit.LOOSE
        return fit

    def generic_fit(
        self, declaration: Declaration, operands: cython.pointer[Item], count: cython.int, sort: cython.int
    ) -> Fit:
        if declaration.role == Role.ACCESS:
            if count > 0 and declaration.value != FunctionKind.CONSTANT_ARRAY:
                sort = self.terms.terms[operands[0].value].sort
            is_array: cython.bint = sort != NONE and self.terms.signature.sorts[sort].family == ARRAY_FAMILY
            return Fit.EXACT if is_array and count > 0 else Fit.MISFIT
        member = self.members[declaration.value]
        if declaration.arity != count:
            return Fit.MISFIT
        if self.instance(member, operands, count, sort) != NONE:
            return Fit.EXACT
        return Fit.LOOSE if member.kind == FunctionKind.CONSTRUCTOR and sort == NONE else Fit.MISFIT

    def instance(
        self, member: Member, operands: cython.pointer[Item], count: cython.int, sort: cython.int
    ) -> Function:
        """The member of the only instance so far that suits a use, or else NONE."""
        sorts = cython.address(self.terms.signature.sorts)
        if member.kind == FunctionKind.SELECTOR:
            sort = self.terms.terms[operands[0].value].sort
        if sort != NONE:
            return (
                sorts[0][sort].first_function + member.offset
                if sorts[0][sort].family == member.family
                else NONE
            )
        found: Function = NONE
        for candidate in range(sorts.size()):
            function = sorts[0][candidate].first_function + member.offset
            if sorts[0][candidate].family == member.family and self.takes(function, operands, count):
                if member.is_telling:
                    return function
                if found != NONE:
                    return NONE
                found = function
        return found

    def takes(self, function: Function, operands: cython.pointer[Item], count: cython.int) -> cython.bint:
        for position in range(count):
            wanted = argument_sort(self.terms.signature, function, position)
            if self.terms.terms[operands[position].value].sort != wanted:
                return False
        return True

    def member(self, name: NameId, datatype: cython.int, kind: FunctionKind) -> Function:
        """The constructor or selector that has this name in this sort, or NONE."""
        signature = self.terms.signature
        meaning = self.names.entries[name].function
        while meaning != NONE:
            declaration = self.declarations[meaning]
            if declaration.role == Role.MEMBER:
                entry = signature.functions[declaration.value]
                if entry.kind == kind and signature.functions[entry.constructor].sort == datatype:
                    return declaration.value
            elif declaration.role == Role.GENERIC:
                member = self.members[declaration.value]
                if member.kind == kind and member.family == signature.sorts[datatype].family:
                    return signature.sorts[datatype].first_function + member.offset
            meaning = declaration.shadowed
        return NONE

    def required_member(self, symbol: Item, term: cython.int, kind: FunctionKind) -> Function:
        """The same in the sort of a term, or else an error."""
        sort: cython.int = self.terms.terms[term].sort
        function = self.member(symbol.value, sort, kind)
        if function == NONE:
            noun = "constructor" if kind == FunctionKind.CONSTRUCTOR else "selector"
            sort_name = excerpt(self.terms.signature.sort_names[sort])
            raise ScriptError(f"{self.mention(symbol.value)} is no {noun} of {sort_name}", symbol.start)
        return function

    def miscount(self, head: Item, arity: cython.int, count: cython.int) -> ScriptError:
        wanted = counted(arity, "argument")
        return ScriptError(f"{self.mention(head.value)} takes {wanted}, not {count}", head.start)

    def unresolved(
        self, head: Item, operands: cython.pointer[Item], count: cython.int, is_ambiguous: cython.bint
    ) -> ScriptError:
        name = self.mention(head.value)
        names = self.terms.signature.sort_names
        sorts = " ".join([names[self.terms.terms[operands[at].value].sort] for at in range(count)])
        if not is_ambiguous:
            return ScriptError(
                f"no declaration of {name} fits the arguments ({excerpt(sorts)}) here", head.start
            )
        if count == 0:
            return ScriptError(f"{name} is declared with several sorts; write (as {name} SORT)", head.start)
        return ScriptError(f"several declarations of {name} fit the arguments ({excerpt(sorts)})", head.start)

    def constant(self, name: NameId, sort: cython.int) -> cython.int:
        """The variable that was declared with this name and sort, or NONE."""
        meaning = self.names.entries[name].function
        while meaning != NONE:
            if self.declarations[meaning].role == Role.CONSTANT and self.declarations[meaning].sort == sort:
                return self.declarations[meaning].value
            meaning = self.declarations[meaning].shadowed
        return NONE

    # ---- Local names

    def bind(self, name: NameId, value: cython.int) -> None:
        self.locals.push_back(Local(name, value, self.names.entries[name].local))
        self.names.entries[name].local = self.locals.size() - 1

    def bind_once(self, symbol: Item, value: cython.int, scope: cython.int) -> cython.int:
        """Binds a name that none of the locals from `scope` on may have."""
        if self.names.entries[symbol.value].local >= scope:
            raise ScriptError(f"{self.mention(symbol.value)} is bound twice", symbol.start)
        self.bind(symbol.value, value)
        return 0

    def unbind(self, size: cython.int) -> None:
        while self.locals.size() > size:
            self.names.entries[self.locals.back().name].local = self.locals.back().shadowed
            self.locals.pop_back()

    def mention(self, name: NameId) -> str:
        """A name as a message shows it."""
        return quoted_symbol(excerpt(self.names.text(name)))
