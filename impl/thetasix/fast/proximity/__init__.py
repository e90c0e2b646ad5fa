"""The graphs without cones, on doubles.

`signs` has the predicates. `delaunay`, `lunes`, `disk` and `knn` find *links*: pairs of places in
the k-d tree. `build` turns them into edges, `gfg` routes on those, and `verdicts` judges pairs.
"""
