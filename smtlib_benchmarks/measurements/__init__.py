"""One program for each figure of the docs that farkas-bench cannot give."""
