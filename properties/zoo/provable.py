"""The wrong routers of `routers.WRONG`, written in the terms of `thetasix prove`."""

import math
import random
from fractions import Fraction
from functools import partial

from proofs.symbolic import variants
from thetasix.exact import routers
from thetasix.exact.heights import Height
from thetasix.prove import Colour, Neighbourhood, Site, forward_step, locate


def _distance(p, q):
    return math.dist(p.point.to_floats(), q.point.to_floats())


def _least(neighbours, key):
    return neighbours.best(key, where=lambda q: True)


def greedy(here, target, neighbours):
    return _least(neighbours, lambda q: _distance(q, target))


def compass(here, target, neighbours):
    ahead = target.point - here.point
    return _least(
        neighbours, lambda q: -float(ahead.dot(q.point - here.point)) / _distance(here, q)
    )


def jumps_when_close(here, target, neighbours):
    closest = _least(neighbours, lambda q: _distance(here, q))
    is_close = _distance(here, target) < 1.2 * _distance(here, closest)
    return target if is_close else routers.memoryless(here, target, neighbours)


def odd_half(here, target, neighbours):
    views = (view.in_other_half() for view in (here, target, neighbours))
    return routers.memoryless(*views)


def cone_routing(here, target, neighbours):
    cone, is_positive = locate(here, target)
    if is_positive:
        return forward_step(here, neighbours, cone)
    return forward_step(here.in_other_half(), neighbours.in_other_half(), cone)


def _askew(site):
    x, y = site.point
    levels = y, (-Fraction("1.73") * x - y) / 2, (Fraction("1.73") * x - y) / 2
    return Site(site.point, tuple(Height(levels[c], site[c].tilt) for c in Colour))


def root3_is_1_73(here, target, neighbours):
    cone, is_positive = locate(_askew(here), _askew(target))
    if is_positive:
        return forward_step(here, neighbours, cone)
    return routers.memoryless(here, target, neighbours)


def twelve_slots(here, target, neighbours):
    slots = []
    while len(slots) < 12 and (
        q := neighbours.best(partial(_distance, here), lambda q: q not in slots)
    ):
        slots.append(q)
    return routers.memoryless(here, target, Neighbourhood(slots))


def coin(here, target, neighbours):
    return random.choice([routers.memoryless, routers.bose])(here, target, neighbours)


_route = {}


def remembers_source(here, target, neighbours):
    if _route.get("next") != (here.point, target.point):
        _route["source"] = here
    move = routers.constant_memory(here, target, neighbours, _route["source"])
    _route["next"] = move.to.point, target.point
    return move


# name: (router, options, outcome)
WRONG = {
    "smaller-of-two-empty": (variants.SMALLER_EMPTY, [], "refuted"),
    "case-2-first": (variants.CASE_2_FIRST, [], "refuted"),
    "case-3-first": (variants.CASE_3_FIRST, [], "refuted"),
    "into-larger": (variants.LARGER_NON_EMPTY, [], "refuted"),
    "root3-is-1.73": (root3_is_1_73, [], "refuted"),
    "greedy": (greedy, [], "refuted"),
    "compass": (compass, [], "refuted"),
    "theta-routing-on-theta6": (cone_routing, [], "refuted"),
    "jumps": (jumps_when_close, [], "refuted"),
    "odd-half": (odd_half, [], "refuted"),
    "over-its-own-bound": (routers.memoryless, ["--bound", "2.88"], "refuted"),
    "twelve-slots": (twelve_slots, [], "undecided"),  # the search tries no such crowd
    # These keep the bounds. Their fault is that they are no functions of what they are given.
    "coin": (coin, [], "undecided"),
    "remembers-source": (remembers_source, [], "undecided"),
}
NEED_THE_SOURCE = {"wrong-source-line", "another-algorithm"}
ON_ANOTHER_GRAPH = {"theta3-loops", "blind-below-west"}
