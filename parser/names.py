"""Symbols interned as small numbers, so that looking one up is an array access. `x` and `|x|` are one name.

Names are bytes. As text they keep what is not UTF-8 in surrogates, and so are printed back as they came.
"""

import cython
from cython.cimports.farkas.parser.names import NONE, Name, NameId
from cython.cimports.farkas.solver.support.hash_index import (
    Hash,
    HashIndex,
    first_candidate,
    mix,
    next_candidate,
)
from cython.cimports.libc.stdint import uint64_t
from cython.cimports.libc.string import memcmp, memcpy


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def hash_of(letters: cython.p_const_char, length: cython.int) -> Hash:
    hash: Hash = length
    word: uint64_t = 0
    while length >= 8:
        memcpy(cython.address(word), letters, 8)
        hash = mix(hash, word)
        letters += 8
        length -= 8
    word = 0
    for position in range(length):
        word = word << 8 | cython.cast(cython.uchar, letters[position])
    return mix(hash, word)


class Names:
    def __init__(self) -> None:
        self.index = HashIndex()
        self.letters.reserve(1024)

    def intern(self, letters: cython.p_const_char, length: cython.int) -> NameId:
        hash = hash_of(letters, length)
        name = first_candidate(self.index, hash)
        while name != NONE:
            known = cython.address(self.entries[name])
            if known.length == length and memcmp(self.letters.data() + known.first, letters, length) == 0:
                return name
            name = next_candidate(self.index, name)
        first = self.letters.size()
        self.letters.resize(first + length)
        memcpy(self.letters.data() + first, letters, length)
        self.entries.push_back(Name(first, length, NONE, NONE, NONE))
        return self.index.add(hash)

    def intern_text(self, text: str) -> NameId:
        letters = text.encode("utf-8", "surrogateescape")
        return self.intern(letters, len(letters))

    def text(self, name: NameId) -> str:
        letters = self.letters.data() + self.entries[name].first
        return letters[: self.entries[name].length].decode("utf-8", "surrogateescape")

    def truncate(self, size: cython.int) -> None:
        """Forgets the names from `size` on, which must have no meaning left."""
        if size < self.entries.size():
            self.letters.resize(self.entries[size].first)
            self.entries.resize(size)
            self.index.truncate(size)
