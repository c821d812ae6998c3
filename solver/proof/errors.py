"""Why there is no proof of what a search has refuted."""

TOO_MANY_PAIRS = "a distinct of more than 3000 terms has too many pairs"


class ProofFailure(Exception):
    """A step of the search cannot be justified from what was recorded."""
