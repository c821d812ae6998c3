"""A proof as text, in the script's own symbols."""

from cython.cimports.farkas.parser.reader import Reader

from farkas.frontend.formats.alethe import AletheWriter
from farkas.frontend.formats.notation import constant_symbols, unused_prefix
from farkas.solver.proof.errors import ProofFailure as ProofFailure


def commands(reader: Reader, proof: object) -> bytes:
    return AletheWriter(reader.terms, proof, constant_symbols(reader), unused_prefix(reader, "@p")).commands()
