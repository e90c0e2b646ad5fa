"""The kinds of graph."""
