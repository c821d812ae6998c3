"""Searches that can only say sat. Each proposes whole numbers, which exact arithmetic then confirms."""
