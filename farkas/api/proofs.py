"""A proof is about a script, so that `farkas-check` can check it against the same one."""

from typing import Any

from farkas.api.scripts import encoded, pieces_of
from farkas.api.session import Session
from farkas.core.errors import FarkasError, UndecidedError
from farkas.frontend.check.main import check_proof
from farkas.frontend.dialogue.session import PROOF_FORMAT
from farkas.frontend.formats import proofs
from farkas.frontend.options.table import Options
from farkas.parser.errors import ScriptError
from farkas.parser.reader import Reader
from farkas.solver.settings import OutOfReach
from farkas.solver.solver import Solver


def checked_proof(session: Session, script: str) -> str:
    """Of the script's one check, which is unsat. It solves again, over the script's own terms."""
    reader = Reader(pieces_of(encoded(script)))
    solver = Solver(reader.terms, Options({"produce-proofs": True}).settings, session.budget)
    formulas: list[int] = []
    assumptions: list[int] = []
    read: Any = reader.read
    try:
        while command := read():
            if command[0] == "assert":
                formulas.append(command[1])
                solver.add(command[1])
            elif command[0] == "check-sat-assuming":
                assumptions = command[1]
        answer = solver.check(assumptions)
        steps = solver.proof() if answer == "unsat" else None
    except ScriptError as error:
        raise OutOfReach(f"there is no proof: {error.cause}") from None
    if answer == "sat":
        raise FarkasError("a bug in farkas: the proof's search has found a model")
    if steps is None:
        raise UndecidedError(f"the proof was not finished: {session.stop() or 'incomplete'}")
    text = proofs.commands(reader, steps)
    if (flaw := check_proof(reader, formulas + assumptions, text)) is not None:
        raise FarkasError(f"a bug in farkas: the proof is invalid: {flaw}")
    return f"{PROOF_FORMAT}; check 1\n{text.decode(errors='surrogateescape')}"
