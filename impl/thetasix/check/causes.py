"""Causes that an experiment has confirmed, and their wording. Logic reads only their ids."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from thetasix.check.fault import Failure

_DROPPED = "points on a boundary are dropped"
_SENTENCES = {
    # Another rule predicts the answers.
    "another-rule": "{rule}",
    "rounding": "it rounds the coordinates {how}",
    "rounding-to-integers": "it rounds the coordinates {how}",
    "step-rule": "this is {rule}, which {consequence} (all {count} steps compared agree)",
    "face-choice": "it is GPSR, turning {hand}, but {mistake}; that first shows at hop {hop}, where"
    " a right router {instead} (all {count} hops compared agree)",
    "backtracking": "it leaves the steps back from a dead end out of its route: all {count} jumps"
    " start from a vertex that it has left behind",
    "greedy-alone": "it gives up just where greedy routing is stuck, on all {count} routes compared",
    "paper-step": "at {here} {how}; with the step of memoryless in that case, the route is right",
    "placeholder": "a cone that is empty gets an edge to the {which} point of the input",
    "degree-cap": "a cap on the degree: no vertex gets more than {cap} {edges}",
    # One change mends the input.
    "repeats": "it goes wrong on a repeated point: without the copies, the answer is right",
    "same-x": "it goes wrong when two points have the same x: any nudge in x mends it",
    "same-y": "it goes wrong when two points have the same y: any nudge in y mends it",
    "negative": "it goes wrong on negative coordinates: moved to positive ones, the same points"
    " get the right answer",
    "zero": "it goes wrong when a coordinate is 0: moved off the axes, the same points get the"
    " right answer",
    "far": "it loses precision far from the origin: it is right when the same points are moved to"
    " the origin",
    "too-large": "it is right when the same points are scaled down{overflow}",
    "too-small": "it is right when the same points are scaled up: it has a fixed tolerance, or"
    " rounds to a fixed unit",
    "order": "the answer depends on the order of the points: in another order these get the right"
    " one",
    "number-of-points": "it goes wrong on {count} points and not on {fewer}, wherever they are{why}",
    "state": "it keeps state: it is right in a fresh process, and wrong after {what}",
    "range": "a limit of range: the same input is right {reach}",
    "near-tie": "the mistake is within rounding of a tie: exact predicates would settle it",
    "exact-tie": "it needs an exact tie: with the points moved off it, the answer is right",
    "opposite-rays": f"{_DROPPED}: of two opposite rays, one must belong to a cone that is in use",
    "open-cones": f"{_DROPPED}: each ray must belong to one of its two cones",
    "on-a-ray": "a point exactly on the ray at {angle:.4g}° is not given to one fixed cone of the"
    " two",
    "crossing": "only the choice among equally near points is at fault: seen from the apex with y"
    " up, the leftmost must win if each cone owns its right ray, and the rightmost if its left",
    # One feature separates wrong answers from right ones.
    "lost-edges": "it loses edges {which}: {hits} of {chosen} such edges in the experiment, and"
    " {misses} of {others} others",
    "faulty-cones": "it errs only {where}: {count} mistakes there{extra} and none elsewhere",
    "leaves-cone-routing": "it leaves plain cone routing only when the target is {where}: {count}"
    " steps there differ, and none elsewhere",
    "mixed-distances": "distance is mixed with the projection: all {count} wrong edges are shorter"
    " than the right ones",
    "imprecise": "it errs only close to a tie, here within {margin:g} of the extent: look for a"
    " rounded constant, a tolerance or single precision",
    "neighbour-limit": "it goes wrong at a vertex with more than {most} neighbours, and not with"
    " fewer",
}


@dataclass(frozen=True)
class Cause:
    id: str
    """One of the table. After a colon comes whatever tells two causes of one sort apart."""
    facts: dict[str, Any] = field(default_factory=dict)
    covers: Callable[[Failure], bool] | None = None
    """Whether another failure has this cause too. None if the experiment cannot tell."""

    def __str__(self) -> str:
        return _SENTENCES[self.id.partition(":")[0]].format(**self.facts)
