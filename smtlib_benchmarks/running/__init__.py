"""Runs solvers, here or on a cluster, measures them and validates their models."""
