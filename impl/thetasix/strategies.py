"""Hypothesis strategies for point sets that are hard for Θ-graphs and their routers.

They need the `strategies` extra. Points may repeat; pass `unique=True` to rule that out.
"""

from random import Random

from hypothesis import strategies as st

from thetasix.check.inputs import shapes
from thetasix.exact.point import Point
from thetasix.model.errors import InputError

__all__ = ["SHAPES", "exact_point_sets", "point_sets"]

SHAPES = tuple(shapes.SHAPES)
_MOST_POINTS_DRAWN_ONE_BY_ONE = 60


def exact_point_sets(
    *names: str, min_size: int = 0, max_size: int = 12, unique: bool = False
) -> st.SearchStrategy[list[Point]]:
    """Lists of points of Q(√3), in the named `SHAPES` or in all of them."""
    return _point_sets(names, min_size, max_size, unique, doubles=False)


def point_sets(
    *names: str, min_size: int = 0, max_size: int = 12, unique: bool = False
) -> st.SearchStrategy[list[tuple[float, float]]]:
    """The same, rounded to lists of (x, y) floats."""
    rounded = _point_sets(names, min_size, max_size, unique, doubles=True)
    return rounded.map(lambda points: [point.to_floats() for point in points])


def _point_sets(
    names: tuple[str, ...], min_size: int, max_size: int, unique: bool, doubles: bool
) -> st.SearchStrategy[list[Point]]:
    for name in names:
        if name not in SHAPES:
            raise InputError(f"unknown shape {name!r}: choose from {', '.join(SHAPES)}")

    def make(name: str, size: int, rng: Random) -> list[Point]:
        points = shapes.SHAPES[name](rng, size)[:max_size]
        if doubles:
            points = shapes.as_doubles(points)
        return list(dict.fromkeys(points)) if unique else points

    # Drawn choices shrink well but lean to the trivial, and a large set does not fit an example.
    generators = st.integers(0, 2**64).map(Random)
    if max_size <= _MOST_POINTS_DRAWN_ONE_BY_ONE:
        generators = st.randoms(use_true_random=False) | generators
    sizes = st.integers(min_size, max_size)
    made = st.builds(make, st.sampled_from(names or SHAPES), sizes, generators)
    return made.filter(lambda points: len(points) >= min_size)
