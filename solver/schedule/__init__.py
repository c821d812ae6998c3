"""Who runs next: plans, the scheduler that follows them, and the workers of --jobs."""
