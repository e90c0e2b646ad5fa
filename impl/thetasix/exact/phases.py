"""The two building blocks of routing in half-Θ6 (sections 2.1 and 2.2 of the paper)."""

from collections.abc import Callable, Iterator

from thetasix.exact.heights import Neighbourhood, Site, other_colours, third_colour
from thetasix.model.route import Colour


def forward_step(here: Site, neighbours: Neighbourhood, colour: Colour) -> Site | None:
    """The successor of `here` in its positive cone of this colour; None if the cone is empty."""
    i, j = other_colours(colour)
    return neighbours.lowest(colour, where=lambda q: q[i] < here[i] and q[j] < here[j])


def side_step(
    here: Site, neighbours: Neighbourhood, line: Colour, anchor: Site, away_from: Colour
) -> Site | None:
    """The next vertex of the side path along the level line of colour `line` through `anchor`.

    The path stays on the positive side (no higher than the anchor in `line`), and falls in the
    colour `away_from`. The paper defines it by the faces that the line crosses. This form needs no
    faces, so it is local and goes on along the outer face. It asks that `here` is on the path:
    on the positive side, with no successor of colour `line` on that side.
    """
    return neighbours.lowest(
        third_colour(line, away_from),
        where=lambda q: q[line] <= anchor[line] and q[away_from] < here[away_from],
    )


def forward_phase(
    start: Site, neighbours_of: Callable[[Site], Neighbourhood], colour: Colour
) -> Iterator[Site]:
    """`start`, then its successors in one colour until a cone is empty. Stop when you like."""
    here: Site | None = start
    while here is not None:
        yield here
        here = forward_step(here, neighbours_of(here), colour)


def side_phase(
    start: Site,
    neighbours_of: Callable[[Site], Neighbourhood],
    line: Colour,
    anchor: Site,
    away_from: Colour,
) -> Iterator[Site]:
    """`start`, then the rest of its side path; see `side_step`. Stop when you like."""
    here: Site | None = start
    while here is not None:
        yield here
        here = side_step(here, neighbours_of(here), line, anchor, away_from)
