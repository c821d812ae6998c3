"""The search by binary decision diagrams."""
