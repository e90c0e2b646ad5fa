"""Cutting segments and polygons at the edge of the page, so that no back end has to."""

from collections.abc import Iterator, Sequence

from thetasix.draw.scene import XY, Box


def clip_segment(start: XY, end: XY, box: Box) -> tuple[XY, XY] | None:
    if box.holds(start) and box.holds(end):
        return start, end
    for axis, limit, sign in _sides(box):
        keeps_start, keeps_end = (sign * (point[axis] - limit) >= 0 for point in (start, end))
        if not keeps_start and not keeps_end:
            return None
        if keeps_start != keeps_end:
            crossing = _crossing(start, end, axis, limit)
            start, end = (start, crossing) if keeps_start else (crossing, end)
    return start, end


def clip_polygon(corners: Sequence[XY], box: Box) -> tuple[XY, ...]:
    for axis, limit, sign in _sides(box):
        kept = []
        for before, corner in zip([*corners[-1:], *corners], corners, strict=False):
            keeps_before, keeps = (sign * (p[axis] - limit) >= 0 for p in (before, corner))
            if keeps_before != keeps:
                kept.append(_crossing(before, corner, axis, limit))
            if keeps:
                kept.append(corner)
        corners = kept
    return tuple(corners)


def _sides(box: Box) -> Iterator[tuple[int, float, int]]:
    return zip((0, 1, 0, 1), box, (1, 1, -1, -1), strict=True)


def _crossing(p: XY, q: XY, axis: int, limit: float) -> XY:
    other = p[1 - axis] + (q[1 - axis] - p[1 - axis]) * (limit - p[axis]) / (q[axis] - p[axis])
    return (other, limit) if axis else (limit, other)
