"""Builds farkas/linked, the one extension module. `python -m release.extension` does so in the checkout.

Each source is translated and compiled apart, so an edit rebuilds only what depends on it.
"""
