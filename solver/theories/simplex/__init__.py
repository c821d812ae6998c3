"""Linear real arithmetic, after Dutertre and de Moura."""
