"""What can go wrong in evaluating a term."""


class NoValue(Exception):
    """The model does not tell the value of a term: it depends on an undecided quantifier, or is too large."""
