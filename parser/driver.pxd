cimport cython

from farkas.parser.lexer cimport Lexer, Offset
from farkas.solver.support.containers cimport vector

# A token, or what an action made of some.
cdef struct Item:
    int token  # of the first token
    int value  # a NameId for a symbol or reserved word; from an action, a term or a sort
    Offset start
    Offset end

cdef struct Frame:
    int state
    int first_item
    Offset start

cdef struct Rule:
    int column
    int length

@cython.final
cdef class Driver:
    cdef Lexer lexer
    cdef vector[short] moves
    cdef vector[int] forced_rules
    cdef vector[Rule] rules
    cdef list actions  # by rule
    cdef int column_count
    cdef int word_count

    cdef vector[Frame] frames
    cdef vector[Item] stack
    cdef bint astray  # in text outside any command, which was reported already
    cdef Offset command_start

    # What the action being called is about: its items, and their stretch of text.
    cdef Item* items
    cdef int count
    cdef Offset start
    cdef Offset end

    cpdef object next_command(self)
    cdef object reread(self, int token, Offset start)
    cdef object run(self, int token)
    cdef int first_token(self) except -1
    cdef int next_token(self, int state) except -1
    cdef object syntax_error(self, int state, int token)

# Replaces the items of the action being called by one.
cdef inline void produce(Driver driver, int value) noexcept:
    cdef int first = driver.stack.size() - driver.count
    driver.stack.resize(first + 1)
    driver.stack[first].value = value
    driver.stack[first].start = driver.start
    driver.stack[first].end = driver.end

# The same with an item that keeps its own stretch of text, which messages then point to.
cdef inline void pass_on(Driver driver, Item item) noexcept:
    driver.stack.resize(driver.stack.size() - driver.count + 1)
    driver.stack[driver.stack.size() - 1] = item
