"""What the engine does to its clauses in the course of a long search."""
