"""What is played before any search: the adversary, and the families that fool common rules."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter

from thetasix.check.inputs.hard_shapes import worst_for_theta4
from thetasix.check.search.budget import Budget
from thetasix.check.search.motif import Motif, Spot
from thetasix.check.search.probe import Probe, State

Growing = Callable[[int], list[complex]]
_LENGTHS = 6, 12, 24, 48, 96


def play_the_adversary(probe: Probe) -> None:
    """On half-Θ6, two sets that look alike from the source. Its first step is wrong in one of them.

    So any deterministic router is forced to nearly 5/√3, whatever it remembers.
    """
    for gap in (1e-6, 1e-4, 1e-2):  # a coarse bounds or a wide margin refuses the finest
        side = 1 / math.sqrt(3) - 3 * gap
        twin = [gap / 3 + 1j, 0j, complex(-side, 1 - gap), complex(side, 1 - 2 * gap)]
        twins = twin, [*twin, complex(-side + gap / 7, 1 - 3 * gap)]
        for points in twins:
            for image in _images(points, 6)[:6]:
                probe.route(image)


def known_families(probe: Probe, budget: Budget) -> list[Iterator[State]]:
    """Each is its routes, for as long as they grow, in the position that suits it best."""
    graph = probe.settings.family
    families = _FAMILIES.get(graph.k, ()) if graph.has_cones else ()
    return [_routes(family, probe, budget) for family in families]


def _routes(family: Growing, probe: Probe, budget: Budget) -> Iterator[State]:
    k, (first, *lengths) = probe.settings.k, _LENGTHS
    images = enumerate(_images(family(first), k))
    tried = {state: n for n, points in images if (state := _try(probe, points, budget))}
    if not tried:
        return
    yield (last := max(tried, key=attrgetter("ratio")))
    image = tried[last]
    for length in lengths:
        state = _try(probe, _images(family(length), k)[image], budget)
        if state is None or state.ratio < 1.005 * last.ratio:
            return
        yield (last := state)


def _try(probe: Probe, points: list[complex], budget: Budget) -> State | None:
    return None if budget.is_spent else probe.route(points)


def _images(points: Sequence[complex], k: int) -> list[list[complex]]:
    turns = [cmath.rect(1, n * math.tau / k) for n in range(k)]
    mirrored = [-z.conjugate() for z in points]
    return [[z * turn for z in image] for image in (points, mirrored) for turn in turns]


def _zigzag(steps: int) -> list[complex]:
    """Θ4-routing goes to and fro between two bisectors."""
    drift = complex(0.01, -1) / (6 * steps)
    return Motif((Spot(1 + drift, drift),), 1j, True, steps).points()


def _columns(steps: int) -> list[complex]:
    """Greedy routing on Θ4 does so between two columns, where a twin hides each next stop."""
    eighth, drift = cmath.rect(1, math.pi / 4), complex(0.02, 1) / (-4 * steps)
    stop = Spot((1 - 1.2j) * eighth, drift * eighth)
    twin = Spot(stop.place + complex(0.01, 0.07) / (4 * steps) * eighth, stop.drift)
    return Motif((stop, twin), 1j, True, steps).points()


def _near_seventeen(steps: int) -> list[complex]:
    """The family of `theta4`, moved just clear of its ties."""
    points = [complex(*point.to_floats()) for point in worst_for_theta4(steps)]
    return [z + (n - 1) * complex(0.5, 0.2) / len(points) for n, z in enumerate(points)]


def _pentagon(steps: int) -> list[complex]:
    """Θ5-routing walks round it. A short hop at each corner gets clear of all later laps."""
    swell = 2 ** (1 / 5)
    corner = -0.3 * swell**-steps * complex(1, 0.01)
    offsets = corner, corner + abs(corner) * cmath.rect(0.55, math.radians(53))
    spots = tuple(Spot(z - 1, z * (swell - 1)) for z in offsets)
    return Motif(spots, cmath.rect(1, -math.tau / 5), False, steps, swell).points()


def _hexagon(steps: int) -> list[complex]:
    """Θ6-routing walks round it, with such a hop too."""
    sixth, drift = cmath.rect(1, math.pi / 3), 0.2 / steps
    aside = drift / 4 * sixth
    arrival = Spot(1 - aside / 2, drift - aside / (2.5 * steps))
    departure = Spot(1 - drift / 2 - aside / 2.2, drift + aside / (2.5 * steps))
    return Motif((arrival, departure), sixth, False, steps).points()


_FAMILIES: dict[int, tuple[Growing, ...]] = {
    4: (_zigzag, _columns, _near_seventeen),
    5: (_pentagon,),
    6: (_hexagon,),
}
