"""The faults in a builder's edges, each with its level, whichever judge looks for them."""

from collections.abc import Iterator
from dataclasses import replace

from thetasix.check.fault import Fault
from thetasix.check.settings import EXACT, GENERAL, TIES
from thetasix.claims.cone_edges import ray_assignments
from thetasix.claims.judge import Judge
from thetasix.claims.nearest import TiePolicy

CONE_CLAIMS = ("well-formed", "one-edge-per-cone", "empty-triangle")
CONSEQUENCES = ("planar", "connected")


def policies_of(level: int, judge: Judge, margin: float) -> list[TiePolicy]:
    """The cones are right at this level if they are right under one of these."""
    if level == GENERAL:
        return [TiePolicy(None, 0, margin)]
    return [TiePolicy(way, 0, margin * (level == TIES)) for way in ray_assignments(judge)]


def cone_faults(judge: Judge, margin: float, one_based: bool) -> list[Fault]:
    """At the most lenient level that finds any, and for the tie rule that finds fewest."""
    for level in (GENERAL, TIES, EXACT):
        policies = policies_of(level, judge, margin)
        if fewest := judge.fewest(policies):
            first_of_each = {v.claim: v for v in reversed(fewest)}.values()
            note = " (and no other owners of the rays fit)" if len(policies) > 1 else ""
            faults = (Fault.of(v, one_based, level) for v in first_of_each)
            return [replace(fault, reason=fault.reason + note) for fault in faults]
    return []


def tie_faults(judge: Judge, one_based: bool) -> Iterator[Fault]:
    """Of half-Θ6, when its cones are right at every level."""
    note = "though each cone by itself is right for some way of settling the ties"
    for violation in judge.consequences():
        fault = Fault.of(violation, one_based, TIES)
        yield replace(fault, reason=f"{fault.reason}, {note}")
