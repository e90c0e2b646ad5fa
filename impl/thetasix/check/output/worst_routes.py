"""The result of a hunt: as a report for the usual files, as text, and as JSON."""

import json
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.output import text
from thetasix.check.output.stored import plain_points
from thetasix.check.report import Finding, Report
from thetasix.check.settings import GENERAL, Settings
from thetasix.check.worst_route import WorstRoute
from thetasix.model.algorithms import published_theta_bound
from thetasix.model.errors import printable

FORMAT, VERSION = "thetasix-hunt", 1


def report_of(
    name: TargetName, settings: Settings, routes: Sequence[WorstRoute], interrupted: bool
) -> Report:
    report = Report(name, settings, interrupted=interrupted)
    for route in routes:
        report.largest_input = max(report.largest_input, len(route.points))
        held_to = route.fault or route.bound
        report.count("router", held_to.claim if held_to else "arrives", GENERAL, bool(route.fault))
        if route.fault:
            report.add(Finding("router", route.fault, route.points, len(route.points)))
    return report


def to_json(settings: Settings, routes: Sequence[WorstRoute]) -> str:
    worst, *others = map(_record, routes)
    head = {"format": FORMAT, "version": VERSION, "seed": settings.seed}
    return json.dumps(head | worst | {"published": _published(settings), "others": others})


def to_text(report: Report, routes: Sequence[WorstRoute]) -> str:
    return "\n\n".join("\n".join(map(printable, _lines(report, route))) for route in routes)


def _record(route: WorstRoute) -> dict[str, object]:
    return {
        "ratio": route.ratio if route.ratio < math.inf else None,
        "reached": route.reached if route.reached < math.inf else None,
        "arrived": route.ratio < math.inf,
        "bound": route.bound and float(route.bound.value),
        "positive": route.positive,
        "violation": route.fault and {"claim": route.fault.claim, "reason": route.fault.reason},
        "rising": [{"points": count, "ratio": ratio} for count, ratio in route.trend] or None,
        "points": plain_points(route.points),
        "path": route.path,
    }


def _lines(report: Report, route: WorstRoute) -> Iterator[str]:
    settings, first = report.settings, int(report.settings.one_based)
    kind = f"a {'positive' if route.positive else 'negative'}" if settings.kind == "half" else "the"
    bound = f"bound {route.bound.name}" if route.bound else "no bound"
    if route.bound and route.bound.claim == "theta-bound":
        bound += f" = {float(route.bound.value):.6f}"
    result = f"ratio {route.ratio:.6f} ({bound})"
    if route.fault and route.ratio < route.reached < math.inf:
        result = f"ratio {route.reached:.6f} ({bound}), shrunk to {route.ratio:.6f}"
    elif route.ratio == math.inf:
        result = "it does not arrive"
    yield f"the worst route to {kind} target on {settings.family}: {result}"
    if route.trend:
        steps = ", ".join(f"{ratio:.1f} on {count} points" for count, ratio in route.trend)
        yield f"The ratio keeps rising with n: {steps}."
    if published := _published(settings):
        yield f"The literature bounds Θ{settings.k}-routing by {published:.6f}."
    if route.fault:
        yield from text.details(report, next(f for f in report.findings if f.fault is route.fault))
    else:
        yield f"  path      {text.arrows(list(pairwise(route.path)), first)}"
        if len(route.points) <= text.MOST_POINTS_SHOWN:
            yield from text.point_lines(route.points, range(len(route.points)), first)
    if len(route.points) > text.MOST_POINTS_SHOWN:
        yield f"  --json lists all {len(route.points)} points"


def _published(settings: Settings) -> float | None:
    return published_theta_bound(settings.k) if settings.kind == "theta" else None
