"""The reference: exact arithmetic on the standard library, to be read beside the paper.

In reading order: `surd`, `point`, `length` and `angles` are the numbers; `cones`, `construction`
and `graph` the graphs; `heights`, `phases`, `routers` and the other modules that
`model.algorithms` names are the routing rules; and `walk`, `shortest` and `worst` the routes.
"""

from thetasix.exact.cones import CanonicalTriangle, cone_of
from thetasix.exact.graph import Graph
from thetasix.exact.heights import Neighbourhood, Site
from thetasix.exact.length import Length
from thetasix.exact.phases import forward_phase, forward_step, side_phase, side_step
from thetasix.exact.point import Point
from thetasix.exact.surd import SQRT3, Surd
from thetasix.exact.walk import route
from thetasix.exact.worst import worst_pair

__all__ = [
    "SQRT3",
    "CanonicalTriangle",
    "Graph",
    "Length",
    "Neighbourhood",
    "Point",
    "Site",
    "Surd",
    "cone_of",
    "forward_phase",
    "forward_step",
    "route",
    "side_phase",
    "side_step",
    "worst_pair",
]
