"""What no theory decides: quantifiers and nonlinear terms, by lemmas that rule out a candidate model."""
