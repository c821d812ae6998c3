"""A hash-consed DAG of quantified linear formulas, with negation on the edges.

A reference is twice the number of a node, plus one if it is negated. Atoms compare a form with 0. The leaves
of a form are variables, floors and choices: `div`, `mod`, `to_int`, `is_int` and divisibility are all floors.
A set of variables is a bit mask.
"""

from math import gcd

from farkas.solver.services.linear.forms import ONE, Form, combined, content, divided, scaled, shifted

TRUE, FALSE = 0, 1

# Shapes.
PROPOSITION = 0
UNKNOWN = 1
AND = 2  # of the parts
EXISTS = 3  # binds the variables of its one part that it does not have itself
AT_MOST = 4  # forms[0] <= 0
EQUALS = 5  # forms[0] = 0
FLOOR = 6  # of forms[0] / divisor
CHOICE = 7  # forms[0] if parts[0] holds, or else forms[1]


class Node:
    __slots__ = ("divisor", "forms", "is_quantified", "is_whole", "parts", "shape", "variables")

    def __init__(
        self, shape: int, parts: tuple[int, ...] = (), forms: tuple[Form, ...] = (), divisor: int = 1
    ) -> None:
        self.shape = shape
        self.parts = parts
        self.forms = forms
        self.divisor = divisor
        self.variables = 0  # that are free in it
        self.is_whole = False  # of a leaf
        self.is_quantified = False  # it is or has an EXISTS

    def below(self) -> list[int]:
        return [*self.parts, *[leaf for form in self.forms for leaf in form if leaf]]


class Formulas:
    def __init__(self) -> None:
        self.nodes = [Node(AND)]
        self.nodes[ONE].is_whole = True
        self.index: dict[object, int] = {}
        self.variables: list[int] = []  # by bit
        self.origins: dict[int, int] = {}  # the ground term that a free variable stands for

    def __getitem__(self, reference: int) -> Node:
        return self.nodes[reference >> 1]

    def members(self, variables: int) -> list[int]:
        return [self.variables[bit] for bit, digit in enumerate(bin(variables)[:1:-1]) if digit == "1"]

    def variable(self, shape: int, is_whole: bool = False) -> int:
        node = Node(shape)
        node.variables, node.is_whole = 1 << len(self.variables), is_whole
        self.variables.append(2 * len(self.nodes))
        self.nodes.append(node)
        return self.variables[-1]

    def intern(self, node: Node, bound: int = 0) -> int:
        key = (node.shape, node.parts, node.divisor, bound, *[frozenset(form.items()) for form in node.forms])
        reference = self.index.setdefault(key, 2 * len(self.nodes))
        if reference == 2 * len(self.nodes):
            self.nodes.append(node)
            for child in node.below():
                below = self.nodes[child >> 1]
                node.variables |= below.variables
                node.is_quantified |= below.is_quantified
            node.variables &= ~bound
            node.is_quantified |= node.shape == EXISTS
            node.is_whole = node.shape == FLOOR or all(map(self.is_whole, node.forms))
        return reference

    # ---- Connectives

    def conjunction(self, parts: list[int]) -> int:
        members = set(parts) - {TRUE}
        if FALSE in members or not members.isdisjoint([member ^ 1 for member in members]):
            return FALSE
        if len(members) <= 1:
            return members.pop() if members else TRUE
        return self.intern(Node(AND, tuple(sorted(members))))

    def disjunction(self, parts: list[int]) -> int:
        return self.conjunction([part ^ 1 for part in parts]) ^ 1

    def conditional(self, condition: int, then: int, otherwise: int) -> int:
        cases = [self.conjunction([condition, then]), self.conjunction([condition ^ 1, otherwise])]
        return self.disjunction(cases)

    def equivalence(self, first: int, second: int) -> int:
        return self.conditional(first, second, second ^ 1)

    def conjuncts(self, formula: int) -> list[int]:
        """With nested conjunctions opened."""
        found = [formula]
        seen = {formula}
        for member in found:
            if self.is_conjunction(member):
                found += [part for part in self[member].parts if part not in seen]
                seen.update(self[member].parts)
        return [member for member in found if not self.is_conjunction(member)]

    def is_conjunction(self, formula: int) -> bool:
        return not formula & 1 and self.nodes[formula >> 1].shape == AND

    # ---- Atoms

    def is_whole(self, form: Form) -> bool:
        nodes = self.nodes
        for leaf in form:
            if not nodes[leaf >> 1].is_whole:
                return False
        return True

    def at_most(self, form: Form) -> int:
        """form <= 0"""
        common = content(form)
        if not common:
            return TRUE if form.get(ONE, 0) <= 0 else FALSE
        if not self.is_whole(form):
            return self.intern(Node(AT_MOST, (), (divided(form, gcd(common, form.get(ONE, 0))),)))
        form = divided(form, common)
        if form[max(form)] < 0:
            return self.intern(Node(AT_MOST, (), (shifted(scaled(form, -1), 1),))) ^ 1
        return self.intern(Node(AT_MOST, (), (form,)))

    def below(self, form: Form) -> int:
        """form < 0"""
        return self.at_most(scaled(form, -1)) ^ 1

    def equals(self, form: Form) -> int:
        """form = 0"""
        common, constant = content(form), form.get(ONE, 0)
        if not common or (constant % common and self.is_whole(form)):
            return FALSE if constant else TRUE
        common = gcd(common, constant)
        first = min(form.keys() - {ONE})
        return self.intern(Node(EQUALS, (), (divided(form, common if form[first] > 0 else -common),)))

    # ---- Leaves

    def floor(self, form: Form, divisor: int) -> Form:
        """Of form / divisor, where the divisor is positive. Only what is fractional stays under the floor."""
        outside = {}
        for leaf, coefficient in form.items():
            quotient = (
                coefficient // divisor if coefficient > 0 or leaf == ONE else -(-coefficient // divisor)
            )
            if quotient and self[leaf].is_whole:
                outside[leaf] = quotient
        form = combined(form, 1, outside, -divisor)
        if not content(form):
            return outside
        common, constant = gcd(content(form), divisor), form.get(ONE, 0)
        if self.is_whole(form):
            form = shifted(form, -(constant % common))
        else:
            common = gcd(common, constant)
        floor = self.intern(Node(FLOOR, (), (divided(form, common),), divisor // common))
        return combined(outside, 1, {floor: 1}, 1)

    def remainder(self, form: Form, divisor: int) -> Form:
        return combined(form, 1, self.floor(form, divisor), -divisor)

    def is_multiple(self, form: Form, divisor: int) -> int:
        """The coefficients become small and positive where they can, so that equivalent atoms are shared."""
        if not self.is_whole(form):
            return self.equals(self.remainder(scaled(form, 1 if form[max(form)] > 0 else -1), divisor))
        leaves = [leaf for leaf in form if leaf and form[leaf] % divisor]
        if len(leaves) == 1 and gcd(form[leaves[0]], divisor) == 1:
            form = scaled(form, pow(form[leaves[0]], -1, divisor))
        elif leaves and 2 * (form[max(leaves)] % divisor) > divisor:
            form = scaled(form, -1)
        half = (divisor - 1) // 2
        residues = {
            leaf: (factor + half) % divisor - half for leaf, factor in form.items() if factor % divisor
        }
        return self.equals(self.remainder(residues, divisor))

    def choice(self, condition: int, then: Form, otherwise: Form) -> Form:
        if condition & 1:
            condition, then, otherwise = condition ^ 1, otherwise, then
        if condition == TRUE or then == otherwise:
            return then
        return {self.intern(Node(CHOICE, (condition,), (then, otherwise))): 1}
