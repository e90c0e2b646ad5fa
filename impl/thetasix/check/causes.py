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
    "face-choice": "it is GPSR, turning {hand}, but {mistakes}; that first shows at hop {hop},"
    " where a right router {instead} (all {count} hops compared agree)",
    "backtracking": "it leaves the steps back from a dead end out of its route: all {count} jumps"
    " start from a vertex that it has left behind",
    "greedy-alone": "it gives up just where greedy routing is stuck, on {count} routes compared",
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
    "order": "its answer depends on the order of the points: these get another in another order",
    "place": "its answer depends on where the points lie: moved together, these get another",
    "direction": "its answer depends on the axes: turned together, these points get another",
    "number-of-points": "it goes wrong on {count} points and not on {fewer}, wherever they"
    " are{why}",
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
_PLANARISES, _RESUMES, _DROPS = "it planarises with", "it returns to greedy", "it drops the packet"
_ENTERS, _KEEPS, _ENTRY = "it enters a face", "on later faces it keeps", "where it entered the face"
_FACE_MISTAKES = {
    "no-planarisation": "it does not planarise: it walks faces on all links",
    "closed-lune": f"{_PLANARISES} a closed lune, so two equally long links remove each other",
    "union-for-lune": f"{_PLANARISES} a point nearer to either end of a link, not to both",
    "any-nearer-blocks": f"{_PLANARISES} any nearer neighbour, wherever it lies",
    "among-those-kept": f"{_PLANARISES} only the neighbours that it has kept so far",
    "disk": f"{_PLANARISES} a disk of {{}} times the right radius",
    "first-neighbours": f"{_PLANARISES} only its first {{}} neighbours",
    "greedy-on-equal": "its greedy step also goes to a neighbour only as near to the target",
    "most-forward": "its greedy step takes the most forward neighbour, which need not be nearer",
    "greedy-manhattan": "its greedy step measures |dx| + |dy|",
    "enters-from-previous": f"{_ENTERS} by turning from the link that it came by, not from the ray"
    " to the target",
    "enters-from-source": f"{_ENTERS} by turning from the ray to the source, not to the target",
    "enters-with-other-hand": f"{_ENTERS} with the other hand",
    "way-back-first": "the link that it came by comes first in its turn, not last",
    "unsigned-angle": "it turns by the least angle, whichever way that is",
    "unwrapped-angle": "it does not wrap a difference of angles round to a full turn",
    "whole-degrees": "it rounds angles to whole degrees",
    "resumes-too-soon": f"{_RESUMES} as soon as a greedy step exists, before it is nearer than"
    f" {_ENTRY}",
    "resumes-on-equal": f"{_RESUMES} when it is only as near as {_ENTRY}",
    "resumes-manhattan": f"{_RESUMES} by comparing |dx| + |dy|",
    "resumes-at-half": f"{_RESUMES} only at half the distance from {_ENTRY}",
    "resumes-on-progress": f"{_RESUMES} when it is nearer than at the last hop, not than {_ENTRY}",
    "never-back": "it never takes the link that it came by, so it drops the packet at a dead end",
    "never-resumes": "it never returns to greedy",
    "entry-is-source": f"it stores the source as the point {_ENTRY}",
    "stale-entry": f"{_KEEPS} the point where it entered the first",
    "stale-first-edge": f"{_KEEPS} the first edge of the first",
    "stale-face": f"{_KEEPS} both the entry and the first edge of the first",
    "drops-at-entry": f"{_DROPS} when it is back {_ENTRY}, not when it takes the first edge again",
    "drops-either-way": f"{_DROPS} on the first edge of the face in either direction",
    "drops-before-far-end": f"{_DROPS} before the far end of the first edge, from any side",
    "drops-before-entry": f"{_DROPS} before it returns to {_ENTRY}",
    "never-drops": "it never notices that it has gone round a whole face",
    "limit": "it drops every packet after {} hops",
}


@dataclass(frozen=True)
class Cause:
    id: str
    """One of the table. After a colon comes whatever tells two causes of one sort apart."""
    facts: dict[str, Any] = field(default_factory=dict)
    covers: Callable[[Failure], bool] | None = None
    """Whether another failure has this cause too. None if the experiment cannot tell."""

    def __str__(self) -> str:
        sort, _, which = self.id.partition(":")
        parts = (part.partition("=") for part in which.split() if sort == "face-choice")
        mistakes = ", and ".join(_FACE_MISTAKES[name].format(value) for name, _, value in parts)
        return _SENTENCES[sort].format(**self.facts, mistakes=mistakes)
