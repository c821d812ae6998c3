from farkas.solver.proof.prover.board cimport Board
from farkas.solver.proof.steps cimport TermLiteral
from farkas.solver.terms.store cimport TermId


# Each puts axioms on the board.
cdef void open_connective(Board board, TermId formula) noexcept
cdef void state_clause(Board board, TermLiteral literal, int index) noexcept
cdef void state_reflexivity(Board board, TermId term) noexcept
cdef void state_transitivity(Board board, TermId first, TermId second, TermId result) noexcept
cdef void state_congruence(Board board, TermId left, TermId right) noexcept
cdef void split_equation(Board board, TermId equation) noexcept
