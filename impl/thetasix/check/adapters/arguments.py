"""The forms in which a Python function may take its points, or its graph."""

import inspect
import math
import re
from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from typing import Any

from thetasix.check.adapters.walker import Node

_RADIUS = re.compile(
    r"r|rad|d|dist|eps|cutoff|(\w+_)?(radius|range|threshold)|max_(dist\w*|len\w*)", re.IGNORECASE
)
_K = re.compile(r"k|(n|num)_?(cones|sectors|neighbou?rs)|cones", re.IGNORECASE)
_POSITIONS = re.compile(r"pos|(node_)?(positions|coord\w*|locations)|points|pts|xy")
_USUAL_RADIUS = 1.0
"""For a function that needs one before --detect has found its kind."""


def _array(points: Sequence[Node]) -> Any:
    return import_module("numpy").array(points)


def _columns(points: Sequence[Node]) -> dict[str, Any]:
    return dict(zip("xy", _array(points).T.copy(), strict=True))


def _geodataframe(points: Sequence[Node]) -> Any:
    geopandas = import_module("geopandas")
    return geopandas.GeoDataFrame(geometry=geopandas.points_from_xy(*_array(points).T))


TAKES: dict[str, Callable[[Sequence[Node]], tuple[Any, ...]]] = {
    "pairs": lambda points: (list(points),),
    "an array": lambda points: (_array(points),),
    "x and y": lambda points: tuple(_columns(points).values()),
    "a dict of positions": lambda points: ({point.id: point for point in points},),
    "a MultiPoint": lambda points: (import_module("shapely").MultiPoint(_array(points)),),
    "a DataFrame": lambda points: (import_module("pandas").DataFrame(_columns(points)),),
    "a GeoDataFrame": lambda points: (_geodataframe(points),),
}
"""The arguments for each form. One whose library is not installed is passed over."""


class Signature:
    """What a function's parameters say that it wants, besides what every one of its role gets."""

    def __init__(self, function: Callable[..., Any], hello: dict[str, Any], given: int) -> None:
        """The first `given` parameters are those of its role."""
        try:
            parameters = list(inspect.signature(function).parameters.values())
        except ValueError:  # compiled code may have no signature
            parameters = []
        self.options: dict[str, Any] = {}
        named = [
            p for p in parameters[given:] if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)
        ]
        for field, pattern, kind in (("radius", _RADIUS, "unit-disk"), ("k", _K, "knn")):
            # A default may be meant: it is replaced only where the kind needs that number.
            fitting = [p for p in named if pattern.fullmatch(p.name)]
            names = [p.name for p in fitting if p.default is p.empty]
            names += (p.name for p in parameters if p.name == field == "radius" and field in hello)
            names += (p.name for p in fitting if hello.get("kind") == kind)
            self.options |= dict.fromkeys(names[:1], hello.get(field, _USUAL_RADIUS))
        self.others = [p for p in parameters if p.name not in self.options]
        self.needed = [
            p.name
            for p in self.others
            if p.default is p.empty and p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)
        ]

    def forms(self) -> Iterator[str]:
        """Those that a builder may take, the likeliest first."""
        note = str(self.others[0].annotation).lower() if self.others else ""
        if len(self.needed) == 2:
            yield "x and y"
        elif "ndarray" in note and "list" not in note and "sequence" not in note:
            yield "an array"
        yield from (form for form in TAKES if form != "x and y" or not self.needed)

    @property
    def takes_source(self) -> bool:
        """Whether a router needs a fourth argument, or has an optional one named for the source."""
        names = ("source", "src", "s", "start", "origin", *self.needed)
        return any(p.name in names and p.kind != p.KEYWORD_ONLY for p in self.others[3:4])

    def of_a_route(self, points: Sequence[Node], edges: Any, ends: Sequence[int]) -> list[Any]:
        """A fresh graph, the source and the target; and the positions wherever they are named."""
        graph = import_module("networkx").Graph()
        at = {point.id: tuple(point) for point in points}
        graph.add_nodes_from((number, {"pos": pair}) for number, pair in at.items())
        graph.add_weighted_edges_from((p, q, math.dist(at[p], at[q])) for p, q in edges)
        arguments = [graph, *ends]
        for place, name in enumerate(self.needed if len(self.needed) > len(arguments) else ()):
            if _POSITIONS.fullmatch(name):
                arguments.insert(place, at)
        return arguments
