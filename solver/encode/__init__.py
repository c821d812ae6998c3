"""From formulas to clauses and theory atoms."""
