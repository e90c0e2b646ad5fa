"""Generate, shrink, explain: the part of the checker that knows no kind of graph and no role."""
