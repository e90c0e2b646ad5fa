"""The public graph: one interface over both engines. numpy is imported with the first graph."""

from thetasix.graph.builders import (
    delaunay,
    gabriel,
    half_theta,
    half_theta6,
    knn,
    relative_neighbourhood,
    theta,
    unit_disk,
    yao,
)
from thetasix.graph.edges import Edges
from thetasix.graph.facade import ENGINES, Graph
from thetasix.graph.results import Routes, Stretch

__all__ = [
    "ENGINES",
    "Edges",
    "Graph",
    "Routes",
    "Stretch",
    "delaunay",
    "gabriel",
    "half_theta",
    "half_theta6",
    "knn",
    "relative_neighbourhood",
    "theta",
    "unit_disk",
    "yao",
]
