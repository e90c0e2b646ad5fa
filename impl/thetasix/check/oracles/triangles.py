"""Whether triangles whose sides make the right graph are its faces."""

from collections.abc import Iterator
from itertools import pairwise

from thetasix.check.adapters.adapter import Triangles
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge, Violation


def tiling(plane: Plane, given: Triangles, first: int) -> Iterator[Violation]:
    """None twice, none flat, no overlap and no hole. Orientation is not asked."""
    at, owners = plane.points, dict[Edge, tuple[int, int, int]]()
    for corners in given.triangles:
        p, q, r = (plane.first_occurrence[corner - first] for corner in corners)
        turn = (at[q] - at[p]).cross(at[r] - at[p])
        triangle = (p, q, r) if turn > 0 else (p, r, q)
        sides = tuple(pairwise((*triangle, p)))
        other = next((owners[side] for side in sides if side in owners), None)
        if not turn or other:
            is_twice = other and set(other) == set(triangle)
            what = "is given twice" if is_twice else "overlaps {3} {4} {5}" if turn else "is flat"
            template = f"the triangle {{0}} {{1}} {{2}} {what}"
            yield Violation("triangles", template, (*triangle, *(other or ())), actual=sides)
            return
        owners |= dict.fromkeys(sides, triangle)
    edges = {frozenset(side) for side in owners}
    if (faces := len(edges) - len({p for p, _ in owners}) + 1) > len(given.triangles) > 0:
        template = (
            f"there is a hole: its edges bound {faces} triangles, and it gives {len(owners) // 3}"
        )
        bare = tuple(side for side in owners if side[::-1] not in owners)
        yield Violation("triangles", template, actual=bare)
