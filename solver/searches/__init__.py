"""The searches. Each reads the clauses in the engine and the atoms in the theories."""
