"""A Θ-graph, half-Θ-graph or Yao graph on exact points."""

from collections.abc import Iterable
from functools import cached_property, cmp_to_key
from typing import Any

from thetasix.exact.cones import cone_of
from thetasix.exact.construction import successors
from thetasix.exact.heights import Neighbourhood, Site
from thetasix.exact.point import Point, as_points, first_occurrences
from thetasix.model.errors import InputError
from thetasix.model.family import Family
from thetasix.model.route import Colour


class Graph:
    """Vertices are numbered in input order.

    A repeated point keeps its number, gets no edges and stands for its first occurrence.
    """

    def __init__(self, points: Iterable[Any], family: Family = Family()) -> None:
        self.points = as_points(points)
        self.family = family
        self.first_occurrence = first_occurrences(self.points)
        self.vertices = sorted(set(self.first_occurrence))
        """The numbers of the distinct points."""
        self.successors: list[dict[int, int]] = [{} for _ in self.points]
        """For each vertex: cone -> the end of the out-edge, if that cone is not empty."""
        distinct = [self.points[vertex] for vertex in self.vertices]
        for cone, successor in successors(distinct, family).items():
            for p, q in successor.items():
                self.successors[self.vertices[p]][cone] = self.vertices[q]

    @cached_property
    def edges(self) -> list[tuple[int, int]]:
        """The directed edges, sorted."""
        if not self.family.has_cones:
            raise InputError(f"a {self.family} takes scipy: use thetasix.Graph, with either engine")
        return sorted((p, q) for p, out in enumerate(self.successors) for q in out.values())

    @cached_property
    def neighbours(self) -> list[list[int]]:
        """Routes walk edges both ways, so these are the other ends of in- and out-edges."""
        adjacent: list[set[int]] = [set() for _ in self.points]
        for p, q in self.edges:
            adjacent[p].add(q)
            adjacent[q].add(p)
        return [sorted(vertices) for vertices in adjacent]

    def colour(self, p: int, q: int) -> Colour | None:
        """The colour of the cone in which p sees q, and q sees p. Only k = 6 has colours."""
        if not self.family.has_colours:
            return None
        return Colour.of_cone(cone_of(self.points[p], self.points[q]))

    @cached_property
    def sites(self) -> list[Site]:
        return [Site.at(point, self.family.parity) for point in self.points]

    def vertex_at(self, site: Site) -> int:
        return self._vertex_by_point[site.point]

    def neighbourhood(self, site: Site) -> Neighbourhood:
        """All that a router at this vertex may see of the graph."""
        return Neighbourhood(self.sites[q] for q in self.neighbours[self.vertex_at(site)])

    @cached_property
    def even_half(self) -> "Graph":
        return Graph(self.points, Family("half", self.family.k))

    def faces(self) -> list[tuple[int, int, int]]:
        """The triangles of the TD-Delaunay triangulation, counter-clockwise from the least vertex.

        They need not fill the convex hull: on a finite set, a cone may be empty.
        """
        if not self.family.is_half_theta6:
            raise InputError(f"only half-Θ6 is a triangulation, not {self.family}")
        faces = []
        for p in self.vertices:
            ring = self._around(p)
            for q, r in zip(ring, ring[1:] + ring[:1], strict=True):
                if p < min(q, r) and r in self.neighbours[q] and self._turn(p, q, r) > 0:
                    faces.append((p, q, r))
        return sorted(faces)

    def _around(self, p: int) -> list[int]:
        """The neighbours in counter-clockwise order."""
        cone = {q: cone_of(self.points[p], self.points[q]) for q in self.neighbours[p]}

        def compare(q: int, r: int) -> int:
            return cone[q] - cone[r] or self._turn(p, r, q)

        return sorted(cone, key=cmp_to_key(compare))

    def _turn(self, p: int, q: int, r: int) -> int:
        return (self.points[q] - self.points[p]).cross(self.points[r] - self.points[p]).sign()

    @cached_property
    def _vertex_by_point(self) -> dict[Point, int]:
        return {self.points[vertex]: vertex for vertex in self.vertices}
