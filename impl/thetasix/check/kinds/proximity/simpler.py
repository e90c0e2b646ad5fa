"""Simpler versions of a small network. The radius stays as it is, so it cannot just be scaled."""

import cmath
import math
from collections.abc import Iterator
from itertools import combinations, product
from random import Random

from thetasix.check.coordinates import at_origin, floats, rounded
from thetasix.exact.point import Point, as_points

_MOST_POINTS = 40
_FEW_ENOUGH = 8
_TURNS_TRIED = 120


def simpler(points: list[Point], radius: float) -> Iterator[list[Point]]:
    """With fewer points, and then on a decimal grid of 10 or more steps to the radius."""
    if len(points) > _MOST_POINTS:
        return
    figure, rng = [complex(*pair) for pair in floats(points)], Random(0)
    # On a grid that is coarse for so many points, some of them are bound to tie.
    digits = -math.floor(math.log10(radius / max(10, len(figure) + 2)))
    if len(figure) > _FEW_ENOUGH:
        yield from (_on_grid(fewer, digits + 4) for fewer in _contracted(figure, radius))
    for finer in range(digits, digits + 3):
        if rounded(floats(points), finer) == floats(points):
            yield as_points(rounded(at_origin(floats(points)), finer))
            return
        # Each turn rounds it in another way. The first ones keep what is level or upright.
        for turn in range(_TURNS_TRIED // (1 + 2 * (finer > digits))):
            angle = rng.uniform(0, math.tau) * (turn >= 10)
            factor = cmath.rect(1 + 0.03 * rng.uniform(-1, 1), angle)
            offset = complex(rng.random(), rng.random()) / 10**finer
            yield _on_grid([z * factor + offset for z in figure], finer)
        yield from _one_rounded(figure, finer)


def _on_grid(figure: list[complex], digits: int) -> list[Point]:
    pairs = rounded([(z.real, z.imag) for z in figure], digits)
    return as_points(rounded(at_origin(pairs), digits))


def _one_rounded(figure: list[complex], digits: int) -> Iterator[list[Point]]:
    for n, z in enumerate(figure):
        if rounded([(z.real, z.imag)], digits) != [(z.real, z.imag)]:
            for x, y in product((0, -1, 1), repeat=2):
                (pair,) = rounded([(z.real + x / 10**digits, z.imag + y / 10**digits)], digits)
                pairs = [(other.real, other.imag) for other in figure]
                yield as_points([*pairs[:n], pair, *pairs[n + 1 :]])


def _contracted(figure: list[complex], radius: float) -> Iterator[list[complex]]:
    """No point can be left out of a chain. But two can become one, if the others close up."""
    links = [(p, q) for p, q in combinations(range(len(figure)), 2) if q > 1]
    for p, q in links:
        if abs(figure[p] - figure[q]) <= radius:
            yield _closed_up(figure, p, q, radius)


def _closed_up(figure: list[complex], kept: int, gone: int, radius: float) -> list[complex]:
    """Moves the points until those are in range that were, and no others."""

    def is_linked(p: int, q: int) -> bool:
        ends = product(*([v, gone] if v == kept else [v] for v in (p, q)))
        return any(abs(figure[a] - figure[b]) <= radius for a, b in ends)

    at = {v: z for v, z in enumerate(figure) if v != gone}
    at[kept] = (figure[kept] + figure[gone]) / 2
    pairs = [(p, q, is_linked(p, q)) for p, q in combinations(at, 2)]
    for _ in range(30):
        is_settled = True
        for p, q, linked in pairs:
            length = abs(way := at[q] - at[p])
            if length and (length <= radius) != linked:
                shift = way * (1 - radius * (0.97 if linked else 1.03) / length) / 2
                at[p], at[q], is_settled = at[p] + shift, at[q] - shift, False
        if is_settled:
            break
    return list(at.values())
