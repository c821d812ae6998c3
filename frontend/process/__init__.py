"""What belongs to the whole process: its channels, limits, signals and allocator."""
