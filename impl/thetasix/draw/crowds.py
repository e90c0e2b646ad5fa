"""Points that fall on one spot of the page, and the closer views that tell them apart."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction

from thetasix.draw import styles
from thetasix.draw.scene import Box, Polygon, Scene
from thetasix.draw.sketch import Sketch

_TOO_CLOSE = 0.035
_WIDEST_CROWD = 0.15
_MOST_INSETS = 3
_INSET_IS_SMALLER = 3


def with_insets(
    paint: Callable[[Sequence[int]], Sketch],
    focus: Sequence[int],
    labelled: Sequence[int],
    name: Callable[[int], str],
) -> Scene:
    """`paint` draws all but the labels, with its view on the given vertices.

    A crowd gets one label, and an inset while there is room: first those early in `labelled`.
    """
    views = [(whole := paint(focus), labelled)]
    for view, vertices in views:
        scale = Box.around(view.scene.in_view).extent * (1 if view is whole else _INSET_IS_SMALLER)
        for crowd in _crowds(view, vertices, scale):
            names = ", ".join(map(name, sorted(crowd)))
            view.label(crowd[0], names)
            if len({view.points[v] for v in crowd}) > 1 and len(views) <= _MOST_INSETS:
                _frame(view, crowd, 0.018 * scale)
                inset = paint(crowd)
                inset.scene.in_view = [inset.positions[vertex] for vertex in crowd]
                inset.scene.legend = {}
                inset.scene.caption = f"{names}: 1/{_times(whole, inset)} of the whole"
                views.append((inset, crowd))
                whole.scene.insets.append(inset.scene)
    return whole.scene


def _crowds(view: Sketch, vertices: Sequence[int], scale: float) -> list[list[int]]:
    """Every vertex is in one, and most are alone."""
    at, crowds, left = view.positions, [], list(vertices)
    while left:
        crowd = [left.pop(0)]
        for p in crowd:
            crowd += (near := [q for q in left if math.dist(at[p], at[q]) < _TOO_CLOSE * scale])
            left = [q for q in left if q not in near]
        is_tight = Box.around([at[p] for p in crowd]).extent < _WIDEST_CROWD * scale
        crowds += [crowd] if is_tight else [[p] for p in crowd]
    return crowds


def _frame(view: Sketch, crowd: list[int], pad: float) -> None:
    left, bottom, right, top = Box.around([view.positions[vertex] for vertex in crowd])
    box = Box(left - pad, bottom - pad, right + pad, top + pad)
    view.add("marked", Polygon(box.corners, styles.FRAME))


def _times(whole: Sketch, inset: Sketch) -> str:
    """It may be beyond the range of a double."""
    ratio = whole.viewpoint.extent / inset.viewpoint.extent
    rough = ratio.a + ratio.b * Fraction(math.sqrt(3))
    rounded = Decimal(f"{Decimal(rough.numerator) / rough.denominator:.1e}")
    return f"{rounded:,.0f}" if rounded < 10**7 else f"{rounded:.1e}".replace("+", "")
