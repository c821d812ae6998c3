"""Arrays with extensionality, by lemmas on demand."""
