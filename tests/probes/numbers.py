import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.heap import NumberOwner, collect_garbage
from cython.cimports.farkas.solver.numbers.rational import Rational


def integer_results(first, second):
    a, b = Z.from_python(first), Z.from_python(second)
    results = {
        "add": Z.to_python(Z.add(a, b)),
        "subtract": Z.to_python(Z.subtract(a, b)),
        "multiply": Z.to_python(Z.multiply(a, b)),
        "add_product": Z.to_python(Z.add_product(a, a, b)),
        "absolute": Z.to_python(Z.absolute(a)),
        "gcd": Z.to_python(Z.gcd(a, b)),
        "compare": Z.compare(a, b),
        "equal": Z.equal(a, b),
        "sign": Z.sign(a),
        "bit_length": Z.bit_length(a),
        "sum_is_small": Z.is_small(Z.add(a, b)),
    }
    if second:
        results["floor_divide"] = Z.to_python(Z.floor_divide(a, b))
        results["modulo"] = Z.to_python(Z.modulo(a, Z.absolute(b)))
        results["divide_exactly"] = Z.to_python(Z.divide_exactly(Z.multiply(a, b), b))
    return results


@cython.cfunc
def parts(value: Rational):
    return Z.to_python(value.numerator), Z.to_python(value.denominator)


def rational_results(first, second):
    a, b = Q.from_python(first), Q.from_python(second)
    results = {
        "add": parts(Q.add(a, b)),
        "subtract": parts(Q.subtract(a, b)),
        "multiply": parts(Q.multiply(a, b)),
        "fractional_part": parts(Q.fractional_part(a)),
        "compare": Q.compare(a, b),
        "floor": Z.to_python(Q.floor(a)),
        "ceiling": Z.to_python(Q.ceiling(a)),
        "nearest": Z.to_python(Q.nearest(a)),
        "delta_floor": Z.to_python(D.floor(D.make(a, b))),
        "delta_ceiling": Z.to_python(D.ceiling(D.make(a, b))),
    }
    if second:
        results["divide"] = parts(Q.divide(a, b))
    return results


@cython.cclass
class Keeper(NumberOwner):
    kept: Rational

    def __init__(self, value):
        self.kept = Q.from_python(value)

    def value_after_garbage(self, rounds):
        for _ in range(rounds):
            Q.multiply(self.kept, self.kept)
            collect_garbage()
        return Q.to_python(self.kept)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def mark_numbers(self) -> cython.long:
        Q.mark(self.kept)
        return 1
