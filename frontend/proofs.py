"""A proof as text, in the script's own symbols."""

from cython.cimports.parser.reader import Reader

from frontend.alethe import AletheWriter
from frontend.notation import constant_symbols, unused_prefix
from solver.proof.elaboration import ProofFailure as ProofFailure


def commands(reader: Reader, proof: object) -> bytes:
    return AletheWriter(reader.terms, proof, constant_symbols(reader), unused_prefix(reader, "@p")).commands()
