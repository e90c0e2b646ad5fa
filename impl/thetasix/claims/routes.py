"""What holds of a route: it arrives, walks along edges, and keeps its bound."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from thetasix.claims.layout import Layout
from thetasix.claims.phases import squared_projection
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Violation
from thetasix.exact.angles import scaled_cos_sin
from thetasix.exact.length import Length
from thetasix.exact.surd import SQRT3, Surd
from thetasix.model.algorithms import RECORDS, Guarantee, algorithms_for

_SINE_BITS = 256


@dataclass(frozen=True)
class Bound:
    claim: str
    name: str
    value: Surd


POSITIVE_BOUND = Bound("positive-bound", "2", Surd(2))
NEGATIVE_BOUND = Bound("negative-bound", "5/√3", 5 / SQRT3)
THETA4_BOUND = Bound("theta4-bound", "17", Surd(17))


def theta_bound(k: int) -> Bound:
    """1/(1 - 2 sin(π/k)) is outside the field: this is above it by less than 2^-240."""
    _, sine = scaled_cos_sin(Fraction(180, k), _SINE_BITS)
    value = 1 / (1 - 2 * Fraction(sine + 2, 2**_SINE_BITS))
    return Bound("theta-bound", f"1/(1 - 2 sin(π/{k}))", Surd(value))


def claimed_bound(layout: Layout, algorithm: str | None, positive: bool) -> Bound | None:
    """The bound for `algorithm` or, with None, for any router that calls itself competitive."""
    family = layout.family
    # With no name, it is held to the bound of the graph's default router.
    name = algorithm or algorithms_for(family)[0]
    match RECORDS[name].on(family).bound if name in RECORDS else None:
        case Guarantee.BY_CONE:
            return POSITIVE_BOUND if positive else NEGATIVE_BOUND
        case Guarantee.TWO:
            return POSITIVE_BOUND
        case Guarantee.NARROW_CONES if family.k >= 7:
            return theta_bound(family.k)
        case Guarantee.SEVENTEEN:
            return THETA4_BOUND
    return None


def ratio(plane: Plane, path: Sequence[int]) -> Length:
    points = [plane.points[p] for p in path]
    return Length.of_path(points).over_distance(points[0], points[-1])


def arrives(path: Sequence[int], target: int) -> Iterator[Violation]:
    if path[-1] != target:
        ending = "comes back to {2}" if path[-1] in path[:-1] else "stops at {2}"
        template = f"the route from {{0}} to {{1}} {ending}"
        witness = (path[0], target, path[-1])
        yield Violation("arrives", template, witness, actual=tuple(pairwise(path)))


def along_edges(neighbours: Sequence[Collection[int]], path: Sequence[int]) -> Iterator[Violation]:
    for p, q in pairwise(path):
        if q not in neighbours[p]:
            template = "the route steps from {0} to {1}, which is not a neighbour"
            yield Violation("along-edges", template, (p, q), actual=((p, q),))


def within_bound(plane: Plane, path: Sequence[int], bound: Bound) -> Iterator[Violation]:
    unit = [plane.unit[p] for p in path]
    distance = math.dist(unit[0], unit[-1])
    if sum(map(math.dist, unit, unit[1:])) + 1e-9 * len(path) < float(bound.value) * (
        distance - 1e-9
    ):
        return
    if (found := ratio(plane, path)) > Length.of(bound.value):
        template = f"the route from {{0}} to {{1}} has ratio {float(found):.9g}, over {bound.name}"
        witness = (path[0], path[-1])
        yield Violation(bound.claim, template, witness, (), tuple(pairwise(path)), witness)


def angle_bound(plane: Plane, path: Sequence[int], positive: bool) -> Iterator[Violation]:
    """√3·cos α + sin α to a positive target, and (5/√3)·cos α - sin α to a negative one."""
    source, target = path[0], path[-1]
    bisector = Layout().sector_of(plane, source, target).bisector
    vector = plane.points[target] - plane.points[source]
    along, across = (squared_projection(vector, axis) for axis in (bisector, bisector.left))
    length = Length.of_path(plane.points[p] for p in path)
    if positive:
        broken = length > Length([along * 3, across])
    else:
        broken = length + Length([across]) > Length([along * Fraction(25, 3)])
    if broken:
        template = "the route from {0} to {1} is longer than its angle allows"
        yield Violation("angle-bound", template, (source, target), actual=tuple(pairwise(path)))


def local(path: Sequence[int], step_seeing_all: Callable[[int], int]) -> Iterator[Violation]:
    for p, q in pairwise(path):
        if (other := step_seeing_all(p)) != q:
            template = "from {0} the router goes to {1}, but to {2} when it sees every point"
            yield Violation("local", template, (p, q, other), ((p, other),), ((p, q),))
