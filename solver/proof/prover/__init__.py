"""Proves one small clause over terms from given premises, by cases, arithmetic and congruence."""
