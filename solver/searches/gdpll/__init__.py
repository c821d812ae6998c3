"""Generalized DPLL (McMillan, Kuehlmann and Sagiv, "Generalizing DPLL to Richer Logics", CAV 2009)."""
