"""Bit-vectors, floats, strings, sequences and sets, left uninterpreted. Loaded when a script mentions one.

Their sorts are declared sorts, their operators functions, and their literals variables. Each model of the
script is then a model of what is read, so `unsat` holds, and `sat` does not. Only a constant array can tell
a finite sort from a declared one, and so none may have such an index.
"""

from farkas.parser import unsupported

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

    from farkas.parser.families import Families, Family
    from farkas.solver.terms.store import TermStore

BASIC_SORTS = {"Bool": 0, "Int": 1, "Real": 2}
FLOATS = {"Float16": (5, 11), "Float32": (8, 24), "Float64": (11, 53), "Float128": (15, 113)}
INDEX_COUNTS = {"BitVec": 1, "FloatingPoint": 2}
ARITIES = {"String": 0, "RoundingMode": 0, "Seq": 1, "Set": 1, "RegEx": 1}
ROUNDING_MODES = {
    "roundNearestTiesToEven": "RNE",
    "roundNearestTiesToAway": "RNA",
    "roundTowardPositive": "RTP",
    "roundTowardNegative": "RTN",
    "roundTowardZero": "RTZ",
}
# The letters of a signature, each for one sort of these names. E is for the element of a sequence or set.
LETTERS = {"B": ("BitVec",), "F": ("FloatingPoint",), "S": ("String", "Seq"), "T": ("Set",)}
# The arguments, of which the last may repeat, and the result. A # stands for an index that leaves it alone.
SIGNATURES = {
    "B -> B": "bvnot bvneg",
    "# B -> B": "rotate_left rotate_right",
    "B B ... -> B": "bvand bvor bvxor bvadd bvsub bvmul",
    "B B -> B": "bvnand bvnor bvxnor bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr",
    "B B -> Bool": """bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvuaddo bvsaddo bvusubo bvssubo bvumulo
        bvsmulo bvsdivo""",
    "B -> Bool": "bvnego",
    "B -> Int": "bv2int bv2nat ubv_to_int sbv_to_int",
    "F -> F": "fp.abs fp.neg",
    "F F -> F": "fp.rem fp.min fp.max",
    "RoundingMode F -> F": "fp.sqrt fp.roundToIntegral",
    "RoundingMode F F -> F": "fp.add fp.sub fp.mul fp.div",
    "RoundingMode F F F -> F": "fp.fma",
    "F F ... -> Bool": "fp.eq fp.lt fp.leq fp.gt fp.geq",
    "F -> Bool": "fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN fp.isNegative fp.isPositive",
    "F -> Real": "fp.to_real",
    "S ... -> S": "str.++ seq.++",
    "S -> Int": "str.len seq.len",
    "S Int -> S": "str.at seq.at",
    "S Int -> E": "seq.nth",
    "S Int Int -> S": "str.substr seq.extract",
    "S S -> Bool": "str.contains str.prefixof str.suffixof seq.contains seq.prefixof seq.suffixof",
    "S S -> Int": "str.indexof seq.indexof",
    "S S Int -> Int": "str.indexof seq.indexof",
    "S S S -> S": "str.replace str.replace_all seq.replace seq.replace_all",
    "String String ... -> Bool": "str.< str.<=",
    "String -> Bool": "str.is_digit",
    "String -> Int": "str.to_int str.to.int str.to_code",
    "Int -> String": "str.from_int int.to.str str.from_code",
    "String -> RegLan": "str.to_re str.to.re",
    "String RegLan -> Bool": "str.in_re str.in.re",
    "String RegLan String -> String": "str.replace_re str.replace_re_all",
    "String String -> RegLan": "re.range",
    "-> RegLan": "re.none re.nostr re.all re.allchar",
    "RegLan -> RegLan": "re.* re.+ re.opt re.comp",
    "# RegLan -> RegLan": "re.^ re.loop",
    "# # RegLan -> RegLan": "re.loop",
    "RegLan Int Int -> RegLan": "re.loop",
    "RegLan ... -> RegLan": "re.++ re.union re.inter re.diff",
    "T T ... -> T": "set.union set.inter set.minus",
    "T -> T": "set.complement",
    "T T -> Bool": "set.subset",
    "E T -> Bool": "set.member",
    "T -> Int": "set.card",
}
EMPTY = {"seq.empty": ("Seq", "String"), "set.empty": ("Set",), "set.universe": ("Set",)}
SINGLETONS = {"seq.unit": "Seq", "set.singleton": "Set"}
SPECIAL_FLOATS = ("NaN", "+oo", "-oo", "+zero", "-zero")
WIDEST = 10**unsupported.LONGEST_INDEX
LONGEST_VALUE = 4000  # digits of the n in `(_ bvn width)`, which Python still converts


class StandIns:
    """Each method that makes something returns None if it cannot tell the sort."""

    def __init__(self, terms: "TermStore", families: "Families") -> None:
        self.terms = terms
        self.signature = terms.signature
        self.families = families
        self.named: dict[tuple[str, tuple[int, ...]], Family] = {}
        self.heads: dict[int, tuple[str, tuple[int, ...]]] = {}  # by family: its name and indices
        # These two are in the order of their making.
        self.functions: dict[tuple[str, tuple[int, ...]], int] = {}  # by text and domain
        self.literals: dict[object, tuple[int, str]] = {}  # by value, as far as it is plain: variable, text
        self.signatures: dict[str, list[list[str]]] = {}
        for signature, names in SIGNATURES.items():
            for name in names.split():
                self.signatures.setdefault(name, []).append(signature.replace("->", "").split())

    def truncate(self, terms: int, functions: int) -> None:
        """Follows the store and the signature."""
        while self.functions and next(reversed(self.functions.values())) >= functions:
            self.functions.popitem()
        while self.literals and next(reversed(self.literals.values()))[0] >= terms:
            self.literals.popitem()

    # ---- Sorts

    def meaning(self, name: str, indices: tuple[int, ...], arity: int) -> int | None:
        """A sort, or a template for `arity` arguments to go into."""
        if not indices and not arity:
            if name in FLOATS:
                return self.sort("FloatingPoint", *FLOATS[name])
            if name == "RegLan":
                return self.instance("RegEx", self.sort("String"))
        if arity:
            return self.families.number(self.family(name).generic()) if ARITIES.get(name) == arity else None
        is_known = INDEX_COUNTS.get(name) == len(indices) if indices else ARITIES.get(name) == 0
        return self.sort(name, *indices) if is_known and 0 not in indices else None

    def family(self, name: str, *indices: int) -> "Family":
        if (name, indices) not in self.named:
            family = self.families.add(identifier(name, indices), ARITIES.get(name, 0))
            family.is_stand_in = True
            self.named[name, indices], self.heads[family.number] = family, (name, indices)
        return self.named[name, indices]

    def sort(self, name: str, *indices: int) -> int:
        return self.families.instance(self.family(name, *indices), (), [])

    def instance(self, name: str, element: int) -> int | None:
        sort = self.families.applied(self.families.number(self.family(name).generic()), [element])
        return sort if sort >= 0 else None

    def head(self, sort: int) -> tuple[str, tuple[int, ...]]:
        """The name and indices of a stand-in. Any other sort has neither."""
        return self.heads.get(self.signature.describe_sort(sort)["family"], ("", ()))

    def feature(self, sort: int) -> int | None:
        return unsupported.feature_named(self.head(sort)[0], unsupported.SORT_NAMES)

    # ---- Literals

    def literal(self, text: str) -> int:
        """A string, a hexadecimal or a binary."""
        if text.startswith('"'):
            return self.constant(text, self.sort("String"))
        bits = 4 if text[1] == "x" else 1
        return self.constant(text, self.sort("BitVec", bits * (len(text) - 2)), int(text[2:], 1 << bits))

    def constant(self, text: str, sort: int, value: object = None) -> int:
        key = sort, text if value is None else value
        if key not in self.literals:
            self.literals[key] = self.terms.variable(sort), text
        return self.literals[key][0]

    def indexed_constant(self, name: str, indices: tuple[int, ...]) -> int | None:
        digits, text = name.removeprefix("bv"), identifier(name, indices)
        if name in SPECIAL_FLOATS and (sort := self.meaning("FloatingPoint", indices, 0)):
            return self.constant(text, sort)
        if digits != name and digits.isascii() and digits.isdigit() and len(digits) <= LONGEST_VALUE:
            sort = self.meaning("BitVec", indices, 0)
            return sort and self.constant(text, sort, int(digits))
        return None

    def named_constant(self, name: str, wanted: int | None) -> int | None:
        """`wanted` is the sort that `as` asks for."""
        name = ROUNDING_MODES.get(name, name)
        if name in ROUNDING_MODES.values():
            return self.constant(name, self.sort("RoundingMode"))
        if wanted is not None and self.head(wanted)[0] in EMPTY.get(name, ()):
            return self.constant(f"(as {name} {self.signature.sort_names[wanted]})", wanted)
        sort = self.result(name, (), [])
        return sort and self.constant(name, sort)

    # ---- Operators

    def function(self, name: str, indices: tuple[int, ...], domain: list[int]) -> int | None:
        key = identifier(name, indices), tuple(domain)
        if key not in self.functions:
            sort = self.result(name, indices, domain)
            if sort is None:
                return None
            self.functions[key] = self.signature.declare_function(key[0], domain, sort)
        return self.functions[key]

    def result(self, name: str, indices: tuple[int, ...], domain: list[int]) -> int | None:
        for *words, result in self.signatures.get(name, ()):
            if words.count("#") == len(indices) and (sorts := self.matched(words[len(indices) :], domain)):
                return sorts(result)
        if name in SINGLETONS and len(domain) == 1 and not indices:
            return self.instance(SINGLETONS[name], domain[0])
        if (sizes := self.result_sizes(name, indices, domain)) is None or max(sizes) >= WIDEST:
            return None
        return self.meaning("BitVec" if len(sizes) == 1 else "FloatingPoint", sizes, 0)

    def matched(self, words: list[str], domain: list[int]) -> "Callable[[str], int | None] | None":
        """If the words fit the sorts: what tells the sort of a word then."""
        if words[-1:] == ["..."]:
            words = words[:-1] + words[-2:-1] * (len(domain) - len(words) + 1)
        if len(words) != len(domain):
            return None
        letters: dict[str, int] = {}
        for word, sort in zip(words, domain, strict=True):
            if self.head(sort)[0] in LETTERS.get(word, ()) and letters.setdefault(word, sort) == sort:
                letters.update(zip("E", self.signature.sort_arguments[sort], strict=False))

        def sort_of(word: str) -> int | None:
            return letters.get(word, BASIC_SORTS[word] if word in BASIC_SORTS else self.meaning(word, (), 0))

        return sort_of if list(map(sort_of, words)) == domain else None

    def result_sizes(self, name: str, indices: tuple[int, ...], domain: list[int]) -> tuple[int, ...] | None:
        """The indices of the bit-vector or float that it yields, where those take some arithmetic."""
        basic = {sort: name for name, sort in BASIC_SORTS.items()}
        kinds = [basic.get(sort) or self.head(sort)[0] for sort in domain]
        widths = [self.head(sort)[1][0] for sort in domain if self.head(sort)[0] == "BitVec"]
        is_bit_vectors = 0 < len(widths) == len(domain)
        match name, indices:
            case "concat", () if is_bit_vectors:
                return (sum(widths),)
            case "bvcomp", () if is_bit_vectors and domain == [domain[0]] * 2:
                return (1,)
            case "fp", () if kinds == ["BitVec"] * 3 and widths[0] == 1:
                return widths[1], widths[2] + 1
            case "extract", (high, low) if kinds == ["BitVec"] and low <= high < widths[0]:
                return (high - low + 1,)
            case "zero_extend" | "sign_extend", (extra,) if kinds == ["BitVec"]:
                return (widths[0] + extra,)
            case "repeat", (times,) if kinds == ["BitVec"]:
                return (widths[0] * times,)
            case "int2bv" | "nat2bv" | "int_to_bv", (_,) if kinds == ["Int"]:
                return indices
            case "fp.to_ubv" | "fp.to_sbv", (_,) if kinds == ["RoundingMode", "FloatingPoint"]:
                return indices
            case "to_fp", (_, _) if kinds == ["BitVec"] and widths[0] == sum(indices):
                return indices
            case "to_fp" | "to_fp_unsigned", (_, _) if len(kinds) == 2 and kinds[0] == "RoundingMode":
                return indices if kinds[1] in ("BitVec", "FloatingPoint", "Int", "Real") else None
        return None


def identifier(name: str, indices: tuple[int, ...]) -> str:
    return f"(_ {name} {' '.join(map(str, indices))})" if indices else name
