"""Labels are moved beside their points, to where they cover the least."""

import math
from collections import defaultdict
from itertools import product

from thetasix.draw.scene import XY, Box, Dot, Label, Layers, Segment

_CELL = 3.0
_DIRECTIONS = [math.radians(45 + 22.5 * turn) for turn in range(16)]
_MAX_SEGMENTS = 5000


def text_width(text: str, size: float) -> float:
    """An estimate that suits any sans-serif font."""
    return size * sum(0.34 if c in " .,:;()iljtfr" else 1.0 if c > "\u2e7f" else 0.62 for c in text)


def place_labels(layers: Layers, frame: Box) -> None:
    """Ink is counted on a coarse grid: a dot or a label weighs more than a line."""
    ink: defaultdict[tuple[int, int], float] = defaultdict(float)
    items = [item for layer in layers.values() for item in layer]
    segments = sorted((s for s in items if isinstance(s, Segment)), key=lambda s: -s.style.size)
    for (x, y), (to_x, to_y), style in segments[:_MAX_SEGMENTS]:
        count = int(math.hypot(to_x - x, to_y - y) / _CELL) + 1
        for share in (step / count for step in range(count + 1)):
            ink[_cell((x + share * (to_x - x), y + share * (to_y - y)))] += style.size**2
    for item in items:
        if isinstance(item, Dot):
            i, j = _cell(item.at)
            for across, up in product(range(-2, 3), repeat=2):
                ink[i + across, j + up] += 10 * item.style.size / (1 + across**2 + up**2) ** 1.5
    for layer in layers.values():
        for at, item in enumerate(layer):
            if isinstance(item, Label):
                layer[at] = _place(item, ink, frame)


def _place(label: Label, ink: defaultdict[tuple[int, int], float], frame: Box) -> Label:
    half_width, half_height = text_width(label.text, label.style.size) / 2, label.style.size * 0.42

    def beside(angle: float) -> XY:
        across, up = math.cos(angle), math.sin(angle)
        reach = max(abs(across), abs(up))
        x = label.at[0] + across * (5 + half_width / reach)
        y = label.at[1] + up * (5 + half_height / reach)
        return (
            min(max(x, frame.left + half_width + 1), frame.right - half_width - 1),
            min(max(y, frame.bottom + half_height + 1), frame.top - half_height - 1),
        )

    def cells(centre: XY) -> list[tuple[int, int]]:
        left, bottom = _cell((centre[0] - half_width, centre[1] - half_height))
        right, top = _cell((centre[0] + half_width, centre[1] + half_height))
        return [(i, j) for i in range(left, right + 1) for j in range(bottom, top + 1)]

    # `sum` rounds differently from Python 3.12 on, and so would break ties differently.
    best = min(map(beside, _DIRECTIONS), key=lambda xy: math.fsum(ink[c] for c in cells(xy)))
    for cell in cells(best):
        ink[cell] += 10
    return label._replace(at=best)


def _cell(point: XY) -> tuple[int, int]:
    return round(point[0] / _CELL), round(point[1] / _CELL)
