"""Point sets that are known to be hard for routers. The route is always from point 0 to point 1."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from thetasix.exact.point import Point, as_points
from thetasix.exact.surd import SQRT3

# Each breaks a bound for one wrong reading of "both corner triangles are empty": always following
# the same side (the first two), or following the smaller (the last two).
MISREADING_TRAPS = (
    [(14, 24), (0, 0), (2, 7), (-9, 16), (-5, 23), (-1, 15), (-4, 8)],
    [(1, 1010), (0, 0), (570, 1000), (-310, 990), (-430, 780), (120, 230), (-270, 470),
     (-180, 760)],
    [(-41, -72), (0, 0), (-9, -14), (-64, -1), (-73, -16), (-23, -2), (-53, -15)],
    [(-1, 923), (0, 0), (-530, 920), (261, 467), (265, 919), (397, 690), (5, 466), (135, 687)],
)  # fmt: skip
# Neither is empty, and making for the larger, by either kind of step, breaks the negative bound.
LOPSIDED_TRAP = [(200, 1732), (0, 0), (-997, 1731), (995, 1730)]
THETA3_LOOP = [(-1, 2), (0, 0), (1, 2)]


def worst_positive(gap: Fraction) -> list[Point]:
    """The route takes two sides of a near-equilateral triangle: its ratio tends to 2."""
    return as_points([(-1, -SQRT3 - gap), (0, 0), (3 * gap - 2, -gap)])


def worst_negative(gap: Fraction) -> list[Point]:
    """The route visits both far corners of T_ts: its ratio tends to 5/√3."""
    return as_points(
        [(-gap, SQRT3), (0, 0), (3 * gap - 1, SQRT3 - gap), (1 - 5 * gap, SQRT3 - 2 * gap)]
    )


def worst_for_theta4(n: int) -> list[Point]:
    """For n ≥ 5, `theta4` visits all these 3n + 7 points, for a ratio of about 17 - 14.7/n."""
    w = 100 * n
    far, d = n * w, w + n
    first_lap = [
        (d + 21 - 2 * far, -d - 19), (-3, 7 - 2 * far), (d + 12, d + 24 - 2 * far),
        (2 * far - 16, -2), (2 * far - d - 30, d + 10),
    ]  # fmt: skip
    slide = [(w + 2 - j * (w - 1), 2 * far - w - 24 - j * (w + 1)) for j in range(n + 1)]
    second_lap = [
        (2 * d + 31 - 2 * far, 1), (-1, 2 * d + 35 - 2 * far), (2 * far - 2 * d - 39, -1),
        (w + 1, 2 * far - 2 * d - w - 43),
    ]  # fmt: skip
    zigzag = [(j % 2 * (w - 1), j * w) for j in range(2 * n - 5, 0, -1)]
    return as_points([(-far - 1, 1 - far), (0, 0), *first_lap, *slide, *second_lap, *zigzag])


def theta_detour(k: int, steps: int) -> list[Point]:
    """For k = 4, 5 or 6: Θ_k-routing takes about this many steps as long as st itself."""
    walk = {4: _theta4_zigzag, 5: _theta5_spiral, 6: _theta6_spiral}[k](steps)
    source, *others = as_points((z.real, z.imag) for z in walk)
    return [source, Point.of(0, 0), *others]


def _theta4_zigzag(steps: int) -> Iterator[complex]:
    far = 1000 * steps
    for n in range(steps):
        yield complex(far, n - steps) if n % 2 else complex(steps - n, -far)


def _theta5_spiral(steps: int) -> Iterator[complex]:
    """A pentagon, walked again and again. A short hop at each corner gets clear of later laps."""
    hop = cmath.rect(0.55, math.radians(53))
    for n in range(steps):
        turn, excess = cmath.rect(1, -n * math.tau / 5), 0.01 * 0.5 ** (n / 5)
        corner = -1 - excess * (1 + 0.01j)
        yield turn * corner
        yield turn * (corner + excess * hop)


def _theta6_spiral(steps: int) -> Iterator[complex]:
    """A hexagon, with the same short hop at each corner."""
    laps, sixth = math.ceil(steps / 6), cmath.rect(1, math.pi / 3)
    for n in range(12 * laps):
        lap = n // 12
        offset = lap + 1 if n % 2 else 2 * laps - lap
        z = 10 * sixth ** (n // 2 % 6) * (25_000 * laps**2 - (2 * laps + 1) * n - offset * sixth)
        yield complex(round(z.real), round(z.imag))


def hard_shapes(k: int = 6) -> list[list[Point]]:
    """The known hard inputs for routing with k cones."""
    shapes = [theta_detour(k, 6)] if k in (4, 5, 6) else []
    if k == 3:
        shapes.append(as_points(THETA3_LOOP))
    if k == 6:
        shapes += [worst_positive(Fraction(1, 10**5)), worst_negative(Fraction(1, 10**5))]
        shapes += map(as_points, [*MISREADING_TRAPS, LOPSIDED_TRAP])
    return shapes


def rotated(points: Iterable[Point], sixths: int) -> list[Point]:
    """Turned counter-clockwise about the origin by this many times 60°."""
    turned = list(points)
    for _ in range(sixths % 6):
        turned = [Point((p.x - SQRT3 * p.y) / 2, (SQRT3 * p.x + p.y) / 2) for p in turned]
    return turned


def symmetries(points: Sequence[Point]) -> Iterator[list[Point]]:
    """The twelve images under the symmetries of the six cones."""
    for image in (points, [Point(-p.x, p.y) for p in points]):
        for sixths in range(6):
            yield rotated(image, sixths)
