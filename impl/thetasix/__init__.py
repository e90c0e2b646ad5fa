"""Θ-graphs, their routers, and a checker for yours."""

from thetasix.graph import (
    Edges,
    Graph,
    Routes,
    Stretch,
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
from thetasix.graph.guarding import guard
from thetasix.model.errors import InputError, InputWarning
from thetasix.model.route import Case, Colour, Route, Step

__version__ = "0.1.0"

__all__ = [
    "Case",
    "Colour",
    "Edges",
    "Graph",
    "InputError",
    "InputWarning",
    "Route",
    "Routes",
    "Step",
    "Stretch",
    "delaunay",
    "gabriel",
    "guard",
    "half_theta",
    "half_theta6",
    "knn",
    "relative_neighbourhood",
    "theta",
    "unit_disk",
    "yao",
]
