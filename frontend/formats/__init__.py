"""Terms, values, models and proofs as text."""
