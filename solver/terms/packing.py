"""Terms as plain data, on their way to a store that has the same signature and the same first terms.

A parcel calls those shared terms by their ids. It spells out the others and numbers them as they are met, so
a term gives the same parcel whichever store packs it. A variable that is not shared arrives as a fresh one.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.packing import Place
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    NO_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
)
from cython.cimports.libc.string import memcpy

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

    # How many terms are shared, the words that spell the others, and the two parts of each number.
    TermParcel = tuple[int, bytes, tuple[tuple[int, int], ...]]


class Packer:
    def __init__(self, terms: TermStore, shared: cython.int) -> None:
        self.terms = terms
        self.shared = shared
        self.numbers = []

    def place(self, root: TermId) -> Place:
        """Adds what the parcel lacks of the term."""
        if root < self.shared:
            return root
        self.places.resize(self.terms.terms.size() - self.shared, NO_TERM)
        self.pending.assign(1, root)
        while not self.pending.empty():
            term, depth = self.pending.back(), self.pending.size()
            if self.places[term - self.shared] != NO_TERM:
                self.pending.pop_back()
                continue
            for position in range(self.terms.terms[term].arity):
                below = argument(self.terms, term, position)
                if below >= self.shared and self.places[below - self.shared] == NO_TERM:
                    self.pending.push_back(below)
            if self.pending.size() == depth:
                self.write(term)
        return self.places[root - self.shared]

    def write(self, term: TermId) -> None:
        known = self.terms.terms[term]
        self.words.push_back(known.kind)
        self.words.push_back(known.sort)
        self.words.push_back(known.arity)
        for position in range(known.arity):
            below = argument(self.terms, term, position)
            if below >= self.shared:
                below = self.places[below - self.shared]
            self.words.push_back(below)
        if known.kind == Kind.SYMBOL:
            self.words.push_back(known.first)
        elif known.kind == Kind.NUMBER:
            value = constant_value(self.terms, term)
            self.numbers.append((Z.to_python(value.numerator), Z.to_python(value.denominator)))
        self.places[term - self.shared] = self.shared + self.count
        self.count += 1

    def parcel(self) -> "TermParcel":
        return self.shared, as_bytes(cython.address(self.words)), tuple(self.numbers)


class Unpacker:
    def __init__(self, terms: TermStore, parcel: "TermParcel") -> None:
        """Adds the parcel's terms to the store."""
        self.shared, data, numbers = parcel
        words = cython.declare(vector[cython.int])
        read_words(data, cython.address(words))
        values = iter(numbers)
        at: cython.int = 0
        while at < words.size():
            kind, sort, arity = cython.cast(Kind, words[at]), cython.cast(Sort, words[at + 1]), words[at + 2]
            rest = words.data() + at + 3
            at += 3 + arity + (kind == Kind.SYMBOL)
            if kind == Kind.NUMBER:
                numerator, denominator = next(values)
                term = terms.number(Q.reduced(Z.from_python(numerator), Z.from_python(denominator)), sort)
            elif kind == Kind.SYMBOL:
                term = terms.symbol(rest[0])
            elif kind == Kind.VARIABLE:
                term = terms.variable(sort)
            elif kind == Kind.BOUND:
                term = terms.bound_variable(sort)
            else:
                for position in range(arity):
                    rest[position] = self.term(rest[position])
                term = terms.apply(kind, sort, rest, arity)
            self.images.push_back(term)

    def term(self, place: Place) -> TermId:
        if place < self.shared:
            return place
        return self.images[place - self.shared]


def pack_store(terms: TermStore) -> "tuple[Any, ...]":
    """All of it, with its signature."""
    packer, signature = Packer(terms, FALSE_TERM + 1), terms.signature
    for term in range(terms.terms.size()):
        packer.place(term)
    return (
        packer.parcel(),
        [signature.sorts[sort] for sort in range(signature.sorts.size())],
        [signature.functions[function] for function in range(signature.functions.size())],
        [signature.argument_sorts[position] for position in range(signature.argument_sorts.size())],
        signature.sort_names[:],
        signature.function_names[:],
        signature.sort_arguments[:],
        dict(signature.instances),
    )


def unpack_store(packed: "tuple[Any, ...]") -> TermStore:
    """A copy in which each term has the same id."""
    terms = TermStore()
    signature = terms.signature
    parcel, sorts, functions, argument_sorts, sort_names, function_names, sort_arguments, instances = packed
    signature.truncate(0, 0)
    for sort in sorts:
        signature.sorts.push_back(sort)
    for function in functions:
        signature.functions.push_back(function)
    for sort in argument_sorts:
        signature.argument_sorts.push_back(sort)
    signature.sort_names.extend(sort_names)
    signature.function_names.extend(function_names)
    signature.sort_arguments.extend(sort_arguments)
    signature.instances.update(instances)
    unpacker = Unpacker(terms, parcel)
    for place in range(unpacker.shared + unpacker.images.size()):
        if unpacker.term(place) != place:
            raise ValueError("the terms were packed by another version of farkas")
    return terms


def as_bytes(words: cython.pointer[vector[cython.int]]) -> bytes:
    return cython.cast(cython.p_char, words.data())[: words.size() * cython.sizeof(cython.int)]


def read_words(data: bytes, words: cython.pointer[vector[cython.int]]) -> None:
    words.resize(len(data) // cython.sizeof(cython.int))
    if data:
        memcpy(words.data(), cython.cast(cython.p_char, data), len(data))
