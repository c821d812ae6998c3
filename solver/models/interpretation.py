"""What the functions mean in a model."""

import cython
from cython.cimports.farkas.solver.terms.signature import Function, FunctionKind, Signature, selector_of

from farkas.solver.models.values import Values, packed_values, unpacked_values

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

    from farkas.solver.models.values import Value


@cython.final
@cython.cclass
class Interpretation:
    signature: Signature
    values = cython.declare(object, visibility="readonly")
    # By function, then by arguments: for uninterpreted ones, and for selectors of another constructor.
    tables = cython.declare(dict, visibility="public")

    def __init__(self, signature: Signature) -> None:
        self.signature = signature
        self.values = Values(signature)
        self.tables = {}

    def apply(self, function: Function, arguments: "tuple[Value, ...]") -> "Value":
        entry = self.signature.functions[function]
        if entry.kind == FunctionKind.SELECT:
            return self.values.select(*arguments)
        if entry.kind == FunctionKind.STORE:
            return self.values.store(*arguments)
        if entry.kind == FunctionKind.CONSTANT_ARRAY:
            return self.values.constant_array(entry.sort, arguments[0])
        if entry.kind == FunctionKind.CONSTRUCTOR:
            return self.values.constructed(function, arguments)
        if entry.kind == FunctionKind.TESTER:
            return self.values.constructor(arguments[0]) == entry.constructor
        if entry.kind == FunctionKind.SELECTOR and self.values.constructor(arguments[0]) == entry.constructor:
            return self.values.field(arguments[0], function - selector_of(entry.constructor, 0))
        table = self.tables.get(function, ())
        return table[arguments] if arguments in table else self.values.nth(entry.sort, 0)

    def packed(self) -> "tuple[Any, ...]":
        """Plain data, which `marshal` takes."""
        tables = {
            function: [packed_values((*arguments, result)) for arguments, result in table.items()]
            for function, table in self.tables.items()
        }
        return self.values.packed(), tables

    @staticmethod
    def unpacked(signature: Signature, data: "tuple[Any, ...]") -> "Any":
        """The values keep their numbers."""
        values, tables = data
        interpretation = Interpretation(signature)
        interpretation.values.restore(values)
        for function, rows in tables.items():
            interpretation.tables[function] = {row[:-1]: row[-1] for row in map(unpacked_values, rows)}
        return interpretation
