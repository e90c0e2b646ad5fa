"""From a lost packet to a finding, and from a finding to the share of packets that are lost."""

import shlex
from contextlib import suppress
from dataclasses import replace

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.by_name import opened
from thetasix.check.adapters.clock import fair_time
from thetasix.check.coordinates import floats
from thetasix.check.engine.passes import AT_THE_SAME_SCALE, drop_points, size_of
from thetasix.check.engine.shrink import shrink
from thetasix.check.fault import CONDUCT
from thetasix.check.large.file import MOST_FOR_ALL_PAIRS
from thetasix.check.options import option_words
from thetasix.check.report import Finding, Report
from thetasix.check.roles import executor_under
from thetasix.compare.plan import NODES, Plan, Size
from thetasix.compare.routing import DELIVERED, Sample, measure
from thetasix.compare.summary import summarise
from thetasix.exact.point import Point, as_points
from thetasix.model.errors import InputError, TargetError

_LOSSES = ("arrives", "along-edges", *CONDUCT)
_SHRINK_CALLS, _SHRINK_SECONDS = 600, 3
_DEGREE, _PACKETS, _SECONDS = 6.0, 600, 3
"""Of the estimate after a check. At this degree most pairs are connected, and half meet a void."""


def smallest_loss(plan: Plan, samples: list[Sample], name: TargetName) -> Report | None:
    """The packet whose source reaches the fewest vertices, with its network shrunk."""
    router, settings = list(plan.routers).index(name), plan.routers[name]
    lost = ((p, s.key) for s in samples for p in s.pairs[s.fates[router] != DELIVERED].tolist())
    if not (smallest := min(lost, default=None)):
        return None
    (_, *ends), pairs = smallest[0], plan.draw(*smallest[1])[0].tolist()
    if len(pairs) > MOST_FOR_ALL_PAIRS:
        raise InputError(f"a finding holds at most {MOST_FOR_ALL_PAIRS} points")
    points = as_points(pairs[p] for p in dict.fromkeys([*ends, *range(len(pairs))]))
    with opened(name, settings) as adapter:
        executor = executor_under(replace(settings, connected=True), adapter, "router")
        faults = [fault for fault in executor.examine(points).faults if fault.claim in _LOSSES][:1]
        if not faults:
            raise InputError("the checker, which numbers the points anew, sees no loss")

        def still_fails(case: list[Point]) -> bool:
            """In the same way on the route from 0 to 1, and no nearer to a tie."""
            is_allowed = executor.may_be_asked(floats(case))
            fault = executor.examine(case).fault_of(faults[0].claim) if is_allowed else None
            faults.extend(kept := [fault] if fault and fault.level <= faults[-1].level else [])
            return bool(kept)

        with executor.with_short_timeout():
            budget = executor.budget(_SHRINK_CALLS, _SHRINK_SECONDS)
            points = shrink(points, still_fails, [drop_points, *AT_THE_SAME_SCALE], size_of, budget)
    report = Report(name, executor.settings, largest_input=len(pairs))
    report.add(Finding("router", faults[-1], points, len(pairs)))
    report.count_once(report.findings[0])
    return report


def how_often(report: Report) -> str:
    """One line. A slow router gets fewer packets."""
    settings = replace(report.settings, timeout=min(report.settings.timeout, _SECONDS))
    plan = Plan({report.target: settings}, [Size(_DEGREE, NODES)], _PACKETS)
    keys, samples = [(plan.sizes[0], number) for number in range(plan.networks)], []
    with suppress(TargetError):
        deadline = fair_time() + _SECONDS
        samples = measure(plan, keys, lambda: fair_time() > deadline)
    options = option_words(
        settings, ("kind", "radius", "header", "whole_route", "one_based", "integers")
    )
    command = f"thetasix compare {shlex.join(options)} {report.target}"
    if not any(len(sample.pairs) for sample in samples):
        return f"To see how often it loses a packet on random networks: {command}"
    [row], _ = summarise(plan, samples)
    return (
        f"On random networks of mean degree {_DEGREE:g} it loses {1 - row['delivered']:.1%} of"
        f" {row['routed']} deliverable packets. For the whole curve: {command}"
    )
