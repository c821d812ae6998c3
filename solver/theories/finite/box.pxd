from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.forms cimport Column

ctypedef int Signed  # 2 * column + 1 stands for the column, and `^ 1` negates

cdef extern from *:
    const long ENDLESS "(1L << 62)"

cdef enum:
    AT_ROOT = -1  # in place of an entry of the stack
    NO_SUBJECT = -1

cdef struct Limit:
    Signed subject
    Literal reason
    int older  # the subject's limit before this one
    long old_value

cdef struct Summand:
    Signed subject
    long weight  # positive

# Why a literal was assigned.
cdef struct Cause:
    Signed sum  # or NO_SUBJECT, if its antecedents were stored
    int time  # the size of the stack then

cdef class Box(Arithmetic):
    cdef Budget budget
    cdef Statistics statistics
    cdef vector[Limit] stack
    # By signed column.
    cdef vector[long] most
    cdef vector[int] newest  # in the stack
    cdef vector[long] least_total  # of a sum's summands
    cdef vector[vector[Summand]] dependents  # the sums whose least total grows as its `most` falls
    cdef vector[unsigned char] is_queued
    cdef vector[Signed] queue  # of sums
    cdef vector[Column] changed  # variables, since the propagators were last woken
    cdef vector[long] last_values  # by column
    cdef vector[double] blame  # by column: its part in conflicts
    cdef bint is_recalling  # for a proof, so no one is to blame
    cdef vector[Cause] causes  # by Boolean variable

    cdef void limit(self, Signed subject, long value, Literal reason) noexcept nogil
    cdef void enqueue(self, Signed sum) noexcept nogil
    cdef Literal literal_for(self, Signed subject, long value) noexcept nogil
    cdef long value_in(self, Literal literal) noexcept nogil
    cdef void cite(self, Signed subject, long value, vector[Literal]* antecedents) noexcept nogil
    cdef bint infer(self, Signed subject, long value, vector[Literal]* antecedents) noexcept nogil

cdef inline Signed plus(Column column) noexcept nogil:
    return 2 * column + 1

cdef inline Signed minus(Column column) noexcept nogil:
    return 2 * column

cdef inline long width_of(Box box, Signed subject) noexcept nogil:
    return box.most[subject] + box.most[subject ^ 1]
