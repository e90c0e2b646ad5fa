"""Inputs for the faults that need many points, or points that crowd."""

import cmath
import math
from collections.abc import Callable, Iterator
from random import Random

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import CoordinateRange, distinct, rounded
from thetasix.check.settings import Settings
from thetasix.claims.layout import Layout
from thetasix.claims.plane import direction
from thetasix.exact.point import Point

Figure = Callable[[Layout, Random, int], list[complex]]
"""About 1 across. Where a route matters, it is the one from point 0 to point 1."""

FEWEST_INPUTS = 15
"""A smaller budget is a smoke test, and gets none of these."""


def scatter(layout: Layout, rng: Random, n: int) -> list[complex]:
    return [complex(rng.random(), rng.random()) for _ in range(n)]


def hub(layout: Layout, rng: Random, n: int) -> list[complex]:
    """A row of points that all have point 0 as a successor, and a few further ones around."""
    bisector = rng.choice(layout.used).bisector if layout.family.cones else direction(90)
    up, half_cone = complex(bisector.cos, bisector.sin), min(0.5, math.pi / layout.family.k)
    row = up * 1j * cmath.rect(math.tan(half_cone), rng.uniform(0.1, 0.3) * half_cone)
    fan = [0.3 * (row * ((m + rng.random() / 2) / n - 0.5) - up) for m in range(n - 4)]
    rng.shuffle(fan)
    far = [up * cmath.rect(rng.uniform(0.7, 1), rng.uniform(-2, 2)) for _ in range(2)]
    return [0j, up * cmath.rect(1, rng.uniform(-0.5, 0.5) * half_cone), *fan, *far]


def crowded_cone(layout: Layout, rng: Random, n: int) -> list[complex]:
    """A cone whose nearest point by one measure is behind a crowd by the other."""
    sector = rng.choice(layout.used)
    up, half_cone = complex(sector.bisector.cos, sector.bisector.sin), math.pi / layout.family.k
    aside = cmath.rect(1, rng.choice([1, -1]) * rng.uniform(0.8, 0.95) * min(half_cone, 1))
    room = 1 - aside.real
    crowd = (
        aside.real + room * complex(rng.uniform(0.1, 0.6), rng.uniform(-0.2, 0.2))
        for _ in range(n - 2)
    )
    return [0j, up * aside, *(up * z for z in crowd)]


def ring(layout: Layout, rng: Random, n: int) -> list[complex]:
    """A void, with a few points in it that must look a long way in every direction."""
    inside = [complex(rng.gauss(), rng.gauss()) / 30 for _ in range(rng.randint(1, 2))]
    around = (cmath.rect(rng.uniform(0.99, 1), rng.uniform(0, math.tau)) for _ in range(n))
    return [*inside, *around][:n]


def outliers(layout: Layout, rng: Random, n: int) -> list[complex]:
    far = [cmath.rect(rng.uniform(0.3, 1), rng.uniform(0, math.tau)) for _ in range(3)]
    size = rng.choice([0.1, 0.01])
    return [*far, *(size * z for z in scatter(layout, rng, n - 3))]


def strip(layout: Layout, rng: Random, n: int) -> list[complex]:
    """Long and thin, and in order along its length."""
    way = rng.choice([1, 1j, cmath.rect(1, rng.uniform(0, math.tau))])
    width = rng.choice([0.3, 3, 10]) / n
    return [way * complex((m + rng.random() / 2) / n, rng.random() * width) for m in range(n)]


_LADDER: list[tuple[int, tuple[Figure, ...]]] = [
    (44, (hub, crowded_cone, ring, outliers, strip)),
    (80, (hub, crowded_cone, ring, ring, outliers, strip)),
    (140, (ring, ring)),
    (300, (scatter, hub, crowded_cone, ring, outliers, strip)),
    (1100, (scatter,)),
    (600, (hub,)),
    (1100, (strip,)),
    (2200, (scatter,)),
    (4400, (outliers,)),
    (8800, (scatter,)),
]
"""In the order of what they are worth. Each size is past a usual limit: 32, 64, 256, 1,000."""


def large_inputs(settings: Settings, seed: str) -> Iterator[tuple[int, Callable[[], list[Point]]]]:
    """The size of each, and how to make it. None depends on whether an earlier one was made."""
    steps = [(size, figure) for size, figures in _LADDER for figure in figures]
    for number, (size, figure) in enumerate(steps if settings.inputs >= FEWEST_INPUTS else []):

        def make(figure: Figure = figure, size: int = size, number: int = number) -> list[Point]:
            return distinct(drawn(figure, settings, Random(f"{seed} {number}"), size))

        yield size, make


def drawn(figure: Figure, settings: Settings, rng: Random, n: int) -> list[Pair]:
    """Within the range, with room enough that few points share a coordinate."""
    bounds = CoordinateRange.of(settings)
    if radius := settings.family.radius:  # a hub is all in range, and a crowd is not
        size, digits = (
            float(radius) * (0.9 if figure is hub else math.sqrt(n / 2)),
            0 if settings.integers else 99,
        )
    elif settings.integers:
        size, digits = min(bounds.width / 4, 300 * n), 0
    else:
        size, digits = 500, 4
    pairs = [(size * z.real, size * z.imag) for z in figure(settings.layout, rng, n)]
    left, bottom = map(min, zip(*pairs, strict=True))
    return bounds.placed(
        list(dict.fromkeys(rounded([(x - left, y - bottom) for x, y in pairs], digits)))
    )


def well_spread(settings: Settings, rng: Random, n: int) -> list[Pair]:
    """Integers up to 1,000, well apart, and with no x or y used twice; or as the radius needs."""
    if settings.family.radius:
        return drawn(scatter, settings, rng, n)
    side = max(1000, 4 * n)
    xs, ys = (rng.sample(range(1, side, 3), n) for _ in "xy")
    pairs = [(float(x), float(y + rng.randrange(2))) for x, y in zip(xs, ys, strict=True)]
    return list(dict.fromkeys(CoordinateRange.of(settings).placed(pairs)))
