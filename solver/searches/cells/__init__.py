"""Traversal of the cells of the hyperplane arrangement: --engine=cells."""
