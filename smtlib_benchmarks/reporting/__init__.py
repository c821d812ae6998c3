"""Shows results as progress lines, tables, plots and a page."""
