import cython
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.schedule.workers.board import RING_WORDS, Board
from cython.cimports.farkas.solver.support.containers import vector

WORDS = RING_WORDS


@cython.cclass
class Ring:
    board: Board
    position: cython.long

    def __init__(self):
        self.board = Board(1)

    def post(self, literals):
        clause = cython.declare(vector[Literal])
        for literal in literals:
            clause.push_back(literal)
        self.board.post(0, clause.data(), clause.size())

    def post_for_ever(self):
        """Each clause repeats one number, from which its length follows."""
        clause = cython.declare(vector[Literal])
        number: cython.int = 0
        while True:
            number = (number + 1) % 1_000_003
            clause.assign(1 + number % 30, number)
            self.board.post(0, clause.data(), clause.size())

    def fetch(self):
        words = cython.declare(vector[Literal])
        self.position = self.board.fetch(0, self.position, cython.address(words))
        clauses = []
        for word in words:
            if word < 0:
                clauses.append([])
            else:
                clauses[-1].append(word)
        return clauses
