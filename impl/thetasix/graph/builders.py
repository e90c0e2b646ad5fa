"""The graphs by name. `points` is any array-like of pairs (x, y)."""

from collections.abc import Iterable
from typing import Any

from thetasix.graph.facade import Graph
from thetasix.model.family import Family, as_radius


def half_theta6(points: Iterable[Any], engine: str = "fast", *, parity: str = "even") -> Graph:
    """The half-Θ6 graph, which is the TD-Delaunay triangulation."""
    return Graph(points, Family("half", 6, parity), engine)


def half_theta(
    points: Iterable[Any], k: int = 6, engine: str = "fast", *, parity: str = "even"
) -> Graph:
    """The edges of Θ_k in its even or its odd cones, for even k."""
    return Graph(points, Family("half", k, parity), engine)


def theta(points: Iterable[Any], k: int = 6, engine: str = "fast") -> Graph:
    """Θ_k: from each point, in each of k cones, an edge to the nearest along the bisector."""
    return Graph(points, Family("theta", k), engine)


def yao(points: Iterable[Any], k: int = 6, engine: str = "fast") -> Graph:
    """Yao_k: from each point, in each of k cones, an edge to the nearest by distance."""
    return Graph(points, Family("yao", k), engine)


def unit_disk(points: Iterable[Any], radius: Any = 1, engine: str = "fast") -> Graph:
    """An edge between any two points that are at most `radius` apart."""
    return Graph(points, Family("unit-disk", radius=as_radius(radius)), engine)


def gabriel(points: Iterable[Any], radius: Any = None, engine: str = "fast") -> Graph:
    """An edge, if within `radius`, wherever the closed disk with that diameter holds no point."""
    return Graph(points, Family("gabriel", radius=as_radius(radius)), engine)


def relative_neighbourhood(
    points: Iterable[Any], radius: Any = None, engine: str = "fast"
) -> Graph:
    """An edge, if within `radius`, wherever no point is strictly closer to both of its ends."""
    return Graph(points, Family("rng", radius=as_radius(radius)), engine)


def delaunay(points: Iterable[Any], engine: str = "fast") -> Graph:
    """The Delaunay triangulation."""
    return Graph(points, Family("delaunay"), engine)


def knn(points: Iterable[Any], k: int = 6, engine: str = "fast") -> Graph:
    """From each point, an edge to each of the k nearest others. Ties go to the least (x, y)."""
    return Graph(points, Family("knn", k), engine)
