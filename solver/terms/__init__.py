"""Terms as the script wrote them."""
