"""Containers and services that the other packages share."""
