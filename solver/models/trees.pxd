cdef struct Node:
    int value
    int left  # a tree: a node, or the complement of the value that it has everywhere
    int right
