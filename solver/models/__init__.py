"""Models of the input, and the values of terms in them."""
