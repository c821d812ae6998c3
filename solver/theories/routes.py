"""The one registration of a theory: the shapes that are its business, and the route that takes them to it.

A route is loaded when a formula first has one of its shapes. It is made from the encoder, the arithmetic
theory and the settings, and gives the engine any theory of its own.
"""

from cython.cimports.farkas.solver.formula.graph import Shape

ROUTES = {
    ("farkas.solver.theories.arithmetic_route", "ArithmeticRoute"): [
        *(Shape.AT_MOST, Shape.BELOW, Shape.EQUALS),
        *(Shape.UNKNOWN, Shape.SELECTION, Shape.FLOOR, Shape.ALIAS),
        *(Shape.QUOTIENT_BY_ZERO, Shape.DIV_BY_ZERO, Shape.MOD_BY_ZERO),
    ]
}
