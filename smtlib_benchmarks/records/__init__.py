"""What a run leaves: its row in the results file, and the judgement of that row."""
