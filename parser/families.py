"""Sorts with parameters, and their instances. Loaded when a script has an array, a datatype or such a sort.

A family is `Array`, a datatype, or a sort that was declared with an arity. A template is a sort that may
have parameters in it, in prefix order: each word is a family, a sort, or the complement of a parameter's
position. Instances follow the scopes; families and templates stay, and only lose their names.
"""

from farkas.parser import unsupported
from farkas.solver.terms.recursion import ThroughArray, settle

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from farkas.solver.terms.signature import Signature

INT, REAL = 1, 2


class Unsupported(Exception):
    def __init__(self, feature: int) -> None:
        self.feature = feature


class Family:
    def __init__(self, number: int, name: str, arity: int) -> None:
        self.number = number
        self.name = name
        self.arity = arity
        self.is_stand_in = False
        # Of a datatype: each with the name and the sort of each selector.
        self.constructors: list[tuple[str, list[tuple[str, Template]]]] = []

    def generic(self) -> "Template":
        return self, *[~position for position in range(self.arity)]


Template = tuple[Family | int, ...]


class Families:
    def __init__(self, signature: "Signature", first_template: int) -> None:
        """The reader numbers sorts and templates alike, the latter from `first_template` on."""
        self.signature = signature
        self.first_template = first_template
        self.families: list[Family] = []
        self.templates: list[Template] = []
        self.numbers: dict[Template, int] = {}
        self.arrays, lists = self.add("Array", 2), self.add("List", 1)  # as symbols.pxd numbers them
        lists.constructors = [("nil", []), ("insert", [("head", (~0,)), ("tail", lists.generic())])]
        self.number(self.arrays.generic())
        self.number(lists.generic())

    def add(self, name: str, arity: int) -> Family:
        self.families.append(Family(len(self.families), name, arity))
        return self.families[-1]

    # ---- Templates

    def number(self, template: Template) -> int:
        if template not in self.numbers:
            self.numbers[template] = self.first_template + len(self.templates)
            self.templates.append(template)
        return self.numbers[template]

    def template(self, number: int) -> Template:
        if number < 0:
            raise Unsupported(number)
        return (number,) if number < self.first_template else self.templates[number - self.first_template]

    def substituted(self, template: Template, arguments: list[Template]) -> Template:
        if template[0] is self.arrays and len(arguments) > 2 and template == self.arrays.generic():
            # Z3's array of several indices is read as an array of arrays.
            template = (
                *[word for at in range(len(arguments) - 1) for word in (self.arrays, ~at)],
                -len(arguments),
            )
        words: list[Family | int] = []
        for word in template:
            words += arguments[~word] if isinstance(word, int) and word < 0 else (word,)
            if len(words) > unsupported.LONGEST_SORT:
                raise Unsupported(unsupported.LARGE_SORT)
        return tuple(words)

    def applied(self, definition: int, arguments: list[int]) -> int:
        """A sort, or a template if parameters are left, or an unsupported feature."""
        try:
            template = self.substituted(self.template(definition), list(map(self.template, arguments)))
            is_open = any(isinstance(word, int) and word < 0 for word in template)
            return self.number(template) if is_open else self.instantiated(template, ())
        except Unsupported as error:
            return error.feature

    # ---- Instances

    def instantiated(self, template: Template, arguments: tuple[int, ...]) -> int:
        """Makes all the sorts that it needs, or none. Raises Unsupported or Unfounded."""
        before = self.signature.counts()
        undefined: list[tuple[int, Family]] = []
        try:
            sort = self.evaluated(template, arguments, undefined)
            for datatype, family in undefined:  # which grows meanwhile
                if len(undefined) > unsupported.MOST_INSTANCES:
                    raise Unsupported(unsupported.LARGE_SORT)
                own = self.signature.sort_arguments[datatype]
                constructors = [
                    (name, [(selector, self.evaluated(field, own, undefined)) for selector, field in fields])
                    for name, fields in family.constructors
                ]
                self.signature.define_datatype(datatype, constructors)
            if undefined:
                settle(self.signature, before[0])
        except (Unsupported, ThroughArray) as error:
            self.signature.truncate(*before)
            raise error if isinstance(error, Unsupported) else Unsupported(unsupported.IRREGULAR) from None
        return sort

    def evaluated(
        self, template: Template, arguments: tuple[int, ...], undefined: list[tuple[int, Family]]
    ) -> int:
        sorts: list[int] = []
        for word in reversed(template):
            if isinstance(word, int):
                sorts.append(word if word >= 0 else arguments[~word])
            else:
                sorts.append(self.instance(word, tuple([sorts.pop() for _ in range(word.arity)]), undefined))
        return sorts[0]

    def instance(
        self, family: Family, arguments: tuple[int, ...], undefined: list[tuple[int, Family]]
    ) -> int:
        """A new datatype is only opened, and joins `undefined`."""
        signature = self.signature
        sort = signature.instance(family.number, arguments)
        if sort is not None:
            return sort
        name = " ".join([family.name, *[signature.sort_names[argument] for argument in arguments]])
        if name.count(" ") >= unsupported.LONGEST_SORT:
            raise Unsupported(unsupported.LARGE_SORT)
        name = f"({name})" if arguments else name
        if family is self.arrays:
            return signature.array_sort(*arguments)
        if not family.constructors:
            return signature.declare_sort(name, family.number, arguments, family.is_stand_in)
        undefined.append((signature.open_datatype(name, family.number, arguments), family))
        return undefined[-1][0]

    def inferred(self, number: int, constructor: int, sorts: list[int]) -> int | None:
        """The instance that a family's constructor makes of such arguments, or a feature; None if unknown.

        It is for the caller to find out whether the arguments really fit.
        """
        family = self.families[number]
        fields = [field for _, field in family.constructors[constructor][1]]
        bound: dict[int, int] = {}
        for field, sort in zip(fields, sorts, strict=True):
            pending = [sort]
            for word in field:
                sort = pending.pop()
                if isinstance(word, Family):
                    if self.signature.describe_sort(sort)["family"] != word.number:
                        break
                    pending += reversed(self.signature.sort_arguments[sort])
                elif word < 0 and (
                    len(field) > 1 or ~word not in bound or (bound[~word], sort) == (INT, REAL)
                ):
                    bound[~word] = sort
        if len(bound) < family.arity:
            return None
        return self.applied(self.number(family.generic()), [bound[position] for position in sorted(bound)])
