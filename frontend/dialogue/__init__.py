"""The dialogue with a client: commands, the assertion stack, and what may be asked after a check."""
