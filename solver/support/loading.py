"""Imports on demand, so that a method which a script does not use costs it nothing."""


def load(module: str, name: str) -> type:
    return getattr(__import__(module, fromlist=[name]), name)
