"""From a fault on some input to a finding that is small and that happens again."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace

from thetasix.check.examiners.examiner import Examiner, Outcome
from thetasix.check.inputs.levels import level_of
from thetasix.check.report import Finding
from thetasix.check.search.shrink import MOST_ATTEMPTS, shrink
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point

_ATTEMPTS_IN_PASSING = 25
"""For a finding that is beyond --level, or that a more lenient level has already outdone."""
_EARLIER_INPUTS_TRIED = 12


def reproduce(
    examiner: Examiner, points: Sequence[Point], earlier: Sequence[list[Point]] = ()
) -> Outcome:
    """What a target does when it has seen just these inputs."""
    examiner.forget()
    for before in earlier:
        examiner.examine(before)
    return examiner.examine(points)


def investigate(
    examiner: Examiner, finding: Finding, history: Sequence[list[Point]], matters: bool
) -> Finding:
    """`history` is what the target was asked before. The finding's level never rises."""
    claim = finding.fault.claim
    if examiner.target.is_saved or (claim == "no-hang" and len(finding.points) <= 3):
        return finding
    if claim != "no-hang" and not reproduce(examiner, finding.points).fault_of(claim):
        return _with_history(examiner, finding, history)
    with examiner.impatient() if claim == "no-hang" else nullcontext():
        points = _shrunk(examiner, finding, MOST_ATTEMPTS if matters else _ATTEMPTS_IN_PASSING)
    fault = reproduce(examiner, points).fault_of(claim) if points != finding.points else None
    if fault is None:
        return finding
    level = min(finding.fault.level, _level(examiner, points))
    return replace(finding, points=points, fault=replace(fault, level=level))


def _shrunk(examiner: Examiner, finding: Finding, attempts: int) -> list[Point]:
    points, fault = finding.points, finding.fault
    highest = max(fault.level, _level(examiner, points))
    thorough = False

    def keeps(candidate: list[Point]) -> bool:
        if _level(examiner, candidate) > highest:
            return False
        if fault.claim == "repeatable":
            examiner.forget()
        found = examiner.examine(candidate, thorough=thorough).fault_of(fault.claim)
        return found is not None and (found.level <= fault.level or fault.level == highest)

    # A route's ends go first, where a quick examination looks. Often the witness alone is enough.
    ends = list(fault.route or ())
    involved = sorted({*fault.witness, *(p for edge in fault.actual for p in edge)} - set(ends))
    others = [p for p in range(len(points)) if p not in ends]
    for order in (ends + involved, ends + others):
        candidate = list(dict.fromkeys(points[p] for p in order))
        if len(candidate) >= 2 and keeps(candidate):
            return shrink(candidate, keeps, attempts)
    thorough = True
    return shrink(points, keeps, attempts)


def _with_history(examiner: Examiner, finding: Finding, history: Sequence[list[Point]]) -> Finding:
    """The input passes on its own, so look for the earlier ones that make it fail."""
    fault, size = finding.fault, len(finding.points)
    latest_first = history[::-1]
    likeliest = sorted(latest_first, key=lambda before: len(before) != size)
    for earlier in [*([one] for one in likeliest[:_EARLIER_INPUTS_TRIED]), list(history)]:
        if earlier and reproduce(examiner, finding.points, earlier).fault_of(fault.claim):
            hint = (
                ""
                if fault.claim == "fixed-rays"
                else ", but only after earlier inputs: hidden state"
            )
            return replace(
                finding, earlier=earlier, fault=replace(fault, reason=fault.reason + hint)
            )
    return replace(finding, fault=replace(fault, reason=f"{fault.reason} (not every time)"))


def _level(examiner: Examiner, points: Sequence[Point]) -> int:
    return level_of(Plane(points), examiner.settings.layout, examiner.settings.margin)
