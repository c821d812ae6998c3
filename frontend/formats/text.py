"""Bytes that grow at their end. The functions that append are inline, since proofs have millions of words."""


class Text:
    def take(self) -> bytes:
        """Leaves it empty."""
        letters = self.letters.data()[: self.length] if self.length else b""
        self.length = 0
        return letters
