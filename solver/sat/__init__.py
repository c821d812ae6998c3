"""The CDCL engine. It knows nothing about arithmetic."""
