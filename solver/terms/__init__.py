"""Terms as the script wrote them, and their exact evaluation."""
