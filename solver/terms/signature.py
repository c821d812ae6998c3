"""The sorts and functions of a script, by number. Each instance of a parametric sort is a sort of its own.

A declared sort counts as infinite, as in Z3. Datatypes may hold each other, so they come in three steps:
`open_datatype` for each, `define_datatype` for each, and then `settle` of recursion.py.
"""

import cython
from cython.cimports.farkas.solver.terms.signature import (
    ARRAY_FAMILY,
    HUGE,
    INFINITE,
    NO_FAMILY,
    NO_FUNCTION,
    Function,
    FunctionEntry,
    FunctionKind,
    Sort,
    SortEntry,
    SortKind,
    argument_sort,
    element_sort,
    index_sort,
    next_constructor,
)

# Among the `kinds` of a sort, above those of SortKind: declared in the place of a theory that farkas lacks.
STAND_IN_KIND = 1 << 4


class Signature:
    def __init__(self) -> None:
        self.sort_names: list[str] = []
        self.function_names: list[str] = []
        self.sort_arguments: list[tuple[int, ...]] = []
        self.instances: dict[tuple[int, tuple[int, ...]], int] = {}
        for name in ("Bool", "Int", "Real"):
            self.add_sort(SortKind.BASIC, name, NO_FAMILY, ())
        self.sorts[0].size = 2

    # ---- Declaring

    def declare_sort(
        self,
        name: str,
        family: cython.int = NO_FAMILY,
        arguments: tuple[int, ...] = (),
        is_stand_in: bool = False,
    ) -> int:
        sort: cython.int = self.add_sort(SortKind.DECLARED, name, family, arguments)
        if is_stand_in:
            self.sorts[sort].kinds |= STAND_IN_KIND
        return sort

    def declare_function(self, name: str, domain: list[int], sort: Sort) -> int:
        return self.add_function(FunctionKind.UNINTERPRETED, name, domain, sort, NO_FUNCTION)

    def array_sort(self, index: int, element: int) -> int:
        array = self.instance(ARRAY_FAMILY, (index, element))
        if array is None:
            name = f"(Array {self.sort_names[index]} {self.sort_names[element]})"
            array = self.add_sort(SortKind.ARRAY, name, ARRAY_FAMILY, (index, element))
            self.add_function(FunctionKind.SELECT, "select", [array, index], element, NO_FUNCTION)
            self.add_function(FunctionKind.STORE, "store", [array, index, element], array, NO_FUNCTION)
            self.add_function(FunctionKind.CONSTANT_ARRAY, "const", [element], array, NO_FUNCTION)
            self.measure([array])
        return array

    def open_datatype(
        self, name: str, family: cython.int = NO_FAMILY, arguments: tuple[int, ...] = ()
    ) -> int:
        return self.add_sort(SortKind.DATATYPE, name, family, arguments)

    def define_datatype(
        self, sort: cython.int, constructors: list[tuple[str, list[tuple[str, int]]]]
    ) -> None:
        """Each constructor is a name, with the name and sort of each selector."""
        datatype = cython.cast(Sort, sort)
        self.sorts[sort].first_function = self.functions.size()
        self.sorts[sort].constructors = len(constructors)
        for name, selectors in constructors:
            constructor: Function = self.functions.size()
            domain = [field for _, field in selectors]
            self.add_function(FunctionKind.CONSTRUCTOR, name, domain, datatype, constructor)
            self.add_function(FunctionKind.TESTER, name, [sort], Sort.BOOL, constructor)
            for selector, field in selectors:
                self.add_function(FunctionKind.SELECTOR, selector, [sort], field, constructor)

    def add_sort(self, kind: SortKind, name: str, family: cython.int, arguments: tuple[int, ...]) -> int:
        if family != NO_FAMILY:
            self.instances[family, arguments] = self.sorts.size()
        self.sorts.push_back(
            SortEntry(kind, INFINITE, 0, 1 << kind, self.functions.size(), 0, family, NO_FUNCTION)
        )
        self.sort_names.append(name)
        self.sort_arguments.append(arguments)
        return self.sorts.size() - 1

    def add_function(
        self, kind: FunctionKind, name: str, domain: list[int], sort: Sort, constructor: Function
    ) -> int:
        self.functions.push_back(
            FunctionEntry(kind, sort, len(domain), self.argument_sorts.size(), constructor)
        )
        self.function_names.append(name)
        for argument in domain:
            self.argument_sorts.push_back(argument)
        return self.functions.size() - 1

    def counts(self) -> tuple[int, int]:
        """What `truncate` takes to come back here."""
        return self.sorts.size(), self.functions.size()

    def truncate(self, sorts: cython.int, functions: cython.int) -> None:
        while self.sorts.size() > sorts:
            self.instances.pop((self.sorts.back().family, self.sort_arguments.pop()), None)
            self.sort_names.pop()
            self.sorts.pop_back()
        if self.functions.size() > functions:
            self.argument_sorts.resize(self.functions[functions].first_argument)
            self.functions.resize(functions)
            del self.function_names[functions:]

    # ---- Measuring

    def measure(self, group: list[int], is_recursive: bool = False) -> None:
        """Of one sort, or of datatypes that hold each other. The other sorts that they hold come first."""
        rank: cython.int = 0
        kinds: cython.int = self.sorts[group[0]].kinds
        for part in {part for sort in group for part in self.parts(sort)}.difference(group):
            rank = max(rank, self.sorts[part].rank)
            kinds |= self.sorts[part].kinds
        for sort in group:
            self.sorts[sort].size = 0 if is_recursive else self.count_values(sort)
            self.sorts[sort].rank = rank + 1
            self.sorts[sort].kinds = kinds

    def count_values(self, sort: Sort) -> cython.int:
        count: cython.long = 0
        if self.is_array(sort):
            indices: cython.int = self.size(index_sort(self, sort))
            elements: cython.int = self.size(element_sort(self, sort))
            if elements == 1 or elements == INFINITE or indices == INFINITE:
                return elements == 1
            count = 1
            while indices > 0 and count < HUGE:
                count, indices = count * elements, indices - 1
        for constructor in self.constructors(sort):
            if self.constructor_size(constructor) == INFINITE:
                return INFINITE
            count += self.constructor_size(constructor)
        return HUGE if count > HUGE else count

    def choose_simplest(self, sort: cython.int, constructor: Function) -> None:
        self.sorts[sort].simplest = constructor

    # ---- Questions from code that is not compiled

    def instance(self, family: cython.int, arguments: tuple[int, ...]) -> int | None:
        return self.instances.get((family, arguments))

    def describe_sort(self, sort: cython.int) -> dict[str, int]:
        return self.sorts[sort]

    def size(self, sort: cython.int) -> int:
        return self.sorts[sort].size

    def is_array(self, sort: cython.int) -> bool:
        return self.sorts[sort].kind == SortKind.ARRAY

    def is_declared(self, sort: cython.int) -> bool:
        return self.sorts[sort].kind == SortKind.DECLARED

    def holds_stand_in(self, sort: cython.int) -> bool:
        return self.sorts[sort].kinds & STAND_IN_KIND != 0

    def parts(self, sort: cython.int) -> list[int]:
        """The sorts that its values hold directly."""
        if self.is_array(sort):
            return list(self.sort_arguments[sort])
        return [field for constructor in self.constructors(sort) for field in self.domain(constructor)]

    def constructors(self, sort: cython.int) -> list[int]:
        constructors = []
        constructor = self.sorts[sort].first_function
        for _ in range(self.sorts[sort].constructors):
            constructors.append(constructor)
            constructor = next_constructor(self, constructor)
        return constructors

    def constructor_size(self, constructor: Function) -> int:
        """How many values it makes. INFINITE is 0, so it spreads through the product."""
        size: cython.long = 1
        for field in self.domain(constructor):
            size *= self.sorts[field].size
            if size > HUGE:
                size = HUGE
        return size

    def domain(self, function: Function) -> list[int]:
        return [argument_sort(self, function, position) for position in range(self.functions[function].arity)]

    def result(self, function: Function) -> int:
        return self.functions[function].sort

    def tester_for(self, function: Function) -> int | None:
        """Of the values on which a selector is defined. None for any other function."""
        entry = self.functions[function]
        return entry.constructor + 1 if entry.kind == FunctionKind.SELECTOR else None
