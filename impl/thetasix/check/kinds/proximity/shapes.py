"""Radio networks, in units of the radius: rich in voids, dead ends, bridges and crossing links.

A shape is a function of a random generator and a number of points. Where it has a hardest route,
that is from its first point to its second.
"""

import cmath
import math
from collections.abc import Callable
from itertools import accumulate
from random import Random

Shape = Callable[[Random, int], list[complex]]


def horseshoe(rng: Random, n: int) -> list[complex]:
    """A chain around a void, whose ends are just out of each other's range; and odds and ends."""
    return _dressed(rng, _bent_chain(rng, rng.randint(min(n, 4), max(min(n, 5), 2 * n // 3))), n)


def bays(rng: Random, n: int) -> list[complex]:
    """Horseshoes end to end: a packet leaves one face only to get stuck again."""
    points, start = [0j], 0j
    while len(points) < n - 2:
        chain = _bent_chain(rng, min(rng.randint(3, 6), n - len(points) + 1))
        turn = _heading(rng, 0.5) * abs(chain[1] - chain[0]) / (chain[1] - chain[0])
        placed = [(point - chain[0]) * turn for point in chain[1:]]
        if rng.randrange(2):
            placed = [point.conjugate() for point in placed]
        points += (start + point for point in placed)
        start += placed[0]
    return _dressed(rng, list(dict.fromkeys([0j, start, *points])), n)


def moat(rng: Random, n: int) -> list[complex]:
    """A closed ring, with the target out of reach inside or outside it, and odds and ends."""
    ring = _bent_chain(rng, rng.randint(min(n - 1, 3), max(min(n - 1, 4), 3 * n // 4)), gap=0.9)
    beyond = 0j if abs(ring[0]) > 1 and rng.randrange(2) else ring[0] * (1 + 1.3 / abs(ring[0]))
    return _dressed(rng, [ring[-1], beyond, *ring[:-1]], n)


def shore(rng: Random, n: int) -> list[complex]:
    """Points almost equally far from the target, around a bay; one end of them leads to it."""
    reach, angles = 1 + 0.3 * rng.random() ** 2, [0.0]
    for _ in range(rng.randint(1, 3)):
        angles.append(angles[-1] + rng.uniform(0.25, 0.7) / reach)
    coast = [cmath.rect(reach + 0.08 * rng.random() ** 2, angle) for angle in angles]
    pier = cmath.rect(rng.uniform(0.85, 0.99), angles[-1] + rng.uniform(0.7, 0.95) / reach)
    return _dressed(rng, [coast[1], 0j, pier, coast[0], *coast[2:]], n)


def awning(rng: Random, n: int) -> list[complex]:
    """The source is stuck just behind a link, and the way onward starts at one of its ends."""
    source = complex(1 + 0.3 * rng.random() ** 2)
    ends = _umbrella(rng, source, [source, 0j])
    start = rng.choice(ends)
    onward = math.copysign(rng.uniform(0.7, 0.9), start.imag) / abs(start)
    pier = cmath.rect(rng.uniform(0.9, 0.99), cmath.phase(start) + onward)
    return _dressed(rng, [source, 0j, *ends, pier], n)


def atoll(rng: Random, n: int) -> list[complex]:
    """The source is stuck in the lagoon, and the target is beyond the far side: on another face."""
    ring = _bent_chain(rng, rng.randint(7, max(8, 2 * n // 3)), gap=0.95, shortest=0.9)
    far = max(ring, key=lambda point: abs(point - ring[0]))
    ways = [_heading(rng, 0.5) * rng.uniform(0.6, 0.99) for _ in range(rng.randint(1, 4))]
    causeway = [far + far / abs(far) * way for way in accumulate(ways)][::-1]
    jetty = ring[0] * (1 - rng.uniform(0.45, 0.7) / abs(ring[0]))
    points = [jetty, *causeway, *ring]
    return _dressed(rng, points, max(n, len(points)))


def thicket(rng: Random, n: int) -> list[complex]:
    """Grown link by link, and seldom into a place that several others reach: nearly a tree."""
    points, shyness = [0j], rng.choice([0.02, 0.1, 0.4])
    while len(points) < n:
        parent = points[-1] if rng.random() < 0.6 else rng.choice(points)
        point = parent + rng.uniform(0.6, 1) * _heading(rng)
        if rng.random() < shyness ** (sum(abs(point - other) <= 1 for other in points) - 1):
            points.append(point)
    return points


def field(rng: Random, n: int) -> list[complex]:
    """Uniform, at a mean degree around that at which it becomes connected, with a lake or none."""
    side = math.sqrt(math.pi * n / rng.uniform(4, 10))
    lake = rng.choice([0, 0.25, 0.35]) * side
    points: list[complex] = []
    while len(points) < n:
        if abs(point := side * complex(rng.random() - 0.5, rng.random() - 0.5)) > lake:
            points.append(point)
    return points


def crowd(rng: Random, n: int) -> list[complex]:
    """A short horseshoe with all the other points around one or two of its own."""
    points = _bent_chain(rng, min(n, rng.randint(5, 7)))
    hubs = [hub * (1 + 0.45 / abs(hub)) for hub in rng.sample(points, rng.randint(1, 2))]
    spots = (rng.choice(hubs) + 0.45 * rng.random() ** 0.5 * _heading(rng) for _ in range(n))
    return [*points, *spots][:n]


def maze(rng: Random, n: int) -> list[complex]:
    """Corridors on a grid, with a few cycles: long dead ends, and faces that wind."""
    cells, trail = [0j], [0j]
    while len(cells) < n:
        end = trail[-1]
        free = [end + 1j**turn for turn in range(4) if end + 1j**turn not in cells]
        lonely = [c for c in free if sum(c + 1j**turn in cells for turn in range(4)) == 1]
        if choices := free if rng.random() < 0.1 else lonely:
            cells.append(rng.choice(choices))
            trail.append(cells[-1])
        else:
            trail = trail[:-1] or [rng.choice(cells)]
    return [0.86 * cell + 0.06 * rng.random() * _heading(rng) for cell in cells]


def spiral(rng: Random, n: int) -> list[complex]:
    """From the outer end to the inner one, or back: the only way is through every point."""
    points, angle, pitch = [], math.pi, rng.uniform(1.2, 1.5) / math.tau
    for _ in range(n):
        points.append(cmath.rect(pitch * angle, angle) + 0.02 * _heading(rng))
        angle += rng.uniform(0.7, 0.9) / (pitch * math.hypot(angle + 0.5, 1))
    return [points[-1], *points[:-1]]


def long_way_round(rng: Random, n: int) -> list[complex]:
    """One face of n sides, to be walked nearly whole."""
    return _bent_chain(rng, n)


def clumps(rng: Random, n: int) -> list[complex]:
    """Points beside points, at every scale and along streaks: faces that are far from convex."""
    points = [0j, 2 * _heading(rng)]
    while len(points) < n:
        parent, other = rng.sample(points, 2)
        reach = abs(other - parent) * rng.choice([1, 0.5, 0.25]) * rng.uniform(0.3, 1)
        points.append(parent + max(reach, 0.05) * _heading(rng))
    return points


def _heading(rng: Random, spread: float = math.pi) -> complex:
    return cmath.rect(1, rng.uniform(-spread, spread))


def _bent_chain(rng: Random, n: int, gap: float = 0, shortest: float = 0) -> list[complex]:
    """Its two ends come first. It is a polygon about the origin, whose last side is the gap."""
    shortest = shortest or rng.choice([0.6, 0.8, 0.95])
    sides = [rng.uniform(shortest, 0.99) for _ in range(n - 1)]
    sides.append(gap or 1 + rng.choice([0.05, 0.4]) * rng.random())
    angles = [math.tau * side / math.fsum(sides) for side in sides]
    radius = sides[0] / (2 * math.sin(angles[0] / 2) or 1) if n > 1 else 1
    wobble = (1 - shortest) / 2
    chain = [
        cmath.rect(radius, angle) + wobble * rng.random() ** 2 * _heading(rng)
        for angle in accumulate(angles[:-1], initial=0.0)
    ]
    return [chain[0], *chain[:0:-1]]


def _dressed(rng: Random, points: list[complex], n: int) -> list[complex]:
    """With twigs, twins and small knots, most of which keep out of the target's range."""
    while len(points) < n:
        base = rng.choice([points[0], points[-1], rng.choice(points), rng.choice(points)])
        knot = rng.choice([_twig, _twig, _umbrella, _twin])(rng, base, points)
        if all(abs(spot - points[1]) > 1 for spot in knot) or rng.random() < 0.15:
            points += knot
    return points[:n]


def _twig(rng: Random, base: complex, _: list[complex]) -> list[complex]:
    way = rng.choice([rng.uniform(0.3, 1), rng.uniform(0.7, 1)]) * _heading(rng)
    knots = [
        [way],
        [way],
        [way, way * (1 + _heading(rng, 1.2))],
        [way, way * _heading(rng, 1.5)],
        [way * 0.7, way * _heading(rng), way * 0.7 * _heading(rng)],
    ]
    return [base + spot for spot in rng.choice(knots)]


def _umbrella(rng: Random, base: complex, points: list[complex]) -> list[complex]:
    """A link that passes just in front of the base, as seen from a point that reaches neither end.

    It crosses the base's link to that point, or its line to the target. Only such a one misleads.
    """
    viewers = [point for point in points if 0.87 < abs(point - base) <= 1]
    viewer = rng.choice([*viewers, points[1] if base != points[1] else points[0]])
    reach = max(abs(base - viewer), 1)
    towards = (base - viewer) / (abs(base - viewer) or 1)
    short = rng.choice([rng.uniform(0.3, 0.5), 10 ** -rng.uniform(0.5, 2.3)])
    long, hand = rng.uniform(0.8, 1) * (0.97 - short), rng.choice([1, -1])
    slack = short * long / (2 * reach)  # by which the chord of the arc passes in front
    return [
        viewer + towards * cmath.rect(reach + 0.5 * slack * rng.random(), hand * arc / reach)
        for arc in (short, -long)
    ]


def _twin(rng: Random, base: complex, points: list[complex]) -> list[complex]:
    """Close beside the base; mostly so that a neighbour has a Gabriel edge to each of the two."""
    apart = rng.choice([1, -1]) * 10 ** -rng.uniform(0.5, 2.8)
    apex = rng.choice([point for point in points if 0.3 < abs(point - base) <= 1] or [base + 1])
    if rng.randrange(4):
        return [apex + (base - apex) * cmath.rect(1 + apart**2 * rng.uniform(-0.4, 0.4), apart)]
    return [base + apart * _heading(rng)]
