"""What a router for `thetasix prove` is written with; see docs/prove.md.

These names need no z3. The modules of this package do: they come with the extra `prove`.
"""

from thetasix.exact import SQRT3, Neighbourhood, Site, forward_step, side_step
from thetasix.exact.heights import locate, other_colours, third_colour
from thetasix.exact.routers import Move, corner_is_empty, corners_by_size
from thetasix.model.route import Case, Colour

__all__ = [
    "SQRT3",
    "Case",
    "Colour",
    "Move",
    "Neighbourhood",
    "Site",
    "corner_is_empty",
    "corners_by_size",
    "forward_step",
    "locate",
    "other_colours",
    "side_step",
    "third_colour",
]
