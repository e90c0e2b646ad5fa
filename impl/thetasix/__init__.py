"""Θ-graphs, their routers, and a checker for yours."""

from thetasix.graph import Edges, Graph, Routes, Stretch, half_theta, half_theta6, theta, yao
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
    "half_theta",
    "half_theta6",
    "theta",
    "yao",
]
