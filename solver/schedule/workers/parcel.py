"""A model as plain integers, on its way from a worker to the main process.

It speaks of terms, which all processes number alike, and not of one encoding's nodes.
"""

from cython.cimports.farkas.solver.formula.graph import NO_REF, Graph, is_complemented, node_of, ref_to
from cython.cimports.farkas.solver.formula.model import Model
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.terms.store import Kind, TermStore

Ratio = tuple[int, int]
# Each variable with its value's two parts, each division by zero with its dividend and result, and the
# functions.
Parcel = tuple[list[tuple[int, int, int]], list[tuple[int, Ratio, Ratio]], tuple[object, ...] | None]


def pack_model(terms: TermStore, model: Model) -> Parcel:
    variables = []
    for term in range(min(model.refs.size(), terms.terms.size())):
        ref = model.refs[term]
        if ref != NO_REF and terms.terms[term].kind == Kind.VARIABLE:
            value = model.values[node_of(ref)]
            if is_complemented(ref):
                value = Q.of(Q.is_zero(value))
            variables.append((term, Z.to_python(value.numerator), Z.to_python(value.denominator)))
    divisions = [
        (int(function), dividend.as_integer_ratio(), result.as_integer_ratio())
        for (function, dividend), result in model.by_zero.items()
    ]
    return variables, divisions, None if model.interpretation is None else model.interpretation.packed()


def unpack_model(terms: TermStore, parcel: Parcel) -> Model:
    variables, divisions, functions = parcel
    model = Model(Graph())
    if functions is not None:
        from farkas.solver.models.interpretation import Interpretation

        model.interpretation = Interpretation.unpacked(terms.signature, functions)
    for term, numerator, denominator in variables:
        model.refs.resize(term, NO_REF)
        model.refs.push_back(ref_to(model.values.size()))
        model.values.push_back(Q.reduced(Z.from_python(numerator), Z.from_python(denominator)))
    for function, dividend, result in divisions:
        model.by_zero[function, number(dividend)] = number(result)
    return model


def number(ratio: Ratio) -> object:
    return Q.to_python(Q.reduced(Z.from_python(ratio[0]), Z.from_python(ratio[1])))
