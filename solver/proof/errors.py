"""Why there is no proof of what a search has refuted."""


class ProofFailure(Exception):
    """A step of the search cannot be justified from what was recorded."""
