"""From terms to a search that is ready to run, by the features of the formula."""
