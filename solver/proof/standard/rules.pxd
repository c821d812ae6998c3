# The rules that only standard proofs have, numbered past those of steps.pxd.
cdef enum:
    EVALUATE = 128
    ITE_SIMPLIFY
    GUARDED_DIV_INTRO
    GUARDED_MOD_INTRO
    CONNECTIVE_DEF
    FORALL_INST  # its `values` are its arguments
    # Each of these stands for a subproof, which has its conclusion.
    BIND  # takes a double negation from the body of a quantifier
    SKO_EX  # its `values` are the anchor's
    SKO_FORALL
    ARRAYS_ROW  # assumes what its first literal denies
    ARRAYS_EXT
    RULE_COUNT
