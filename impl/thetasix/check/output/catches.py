"""The result of a hunt: as a report for the usual files, as text, and as JSON."""

import json
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from thetasix.check.output import text
from thetasix.check.output.stored import plain_points
from thetasix.check.report import Finding, Report
from thetasix.check.search.catch import Catch
from thetasix.check.settings import GENERAL, Settings
from thetasix.check.targets.target import TargetName
from thetasix.model.algorithms import published_theta_bound
from thetasix.model.errors import printable

FORMAT, VERSION = "thetasix-hunt", 1


def report_of(
    name: TargetName, settings: Settings, catches: Sequence[Catch], interrupted: bool
) -> Report:
    report = Report(name, settings, interrupted=interrupted)
    for catch in catches:
        report.largest_input = max(report.largest_input, len(catch.points))
        held_to = catch.fault or catch.bound
        report.count("router", held_to.claim if held_to else "arrives", GENERAL, bool(catch.fault))
        if catch.fault:
            report.add(Finding("router", catch.fault, catch.points, len(catch.points)))
    return report


def to_json(settings: Settings, catches: Sequence[Catch]) -> str:
    worst, *others = map(_record, catches)
    head = {"format": FORMAT, "version": VERSION, "seed": settings.seed}
    return json.dumps(head | worst | {"published": _published(settings), "others": others})


def to_text(report: Report, catches: Sequence[Catch]) -> str:
    return "\n\n".join("\n".join(map(printable, _lines(report, catch))) for catch in catches)


def _record(catch: Catch) -> dict[str, object]:
    return {
        "ratio": catch.ratio if catch.ratio < math.inf else None,
        "reached": catch.reached if catch.reached < math.inf else None,
        "arrived": catch.ratio < math.inf,
        "bound": catch.bound and float(catch.bound.value),
        "positive": catch.positive,
        "violation": catch.fault and {"claim": catch.fault.claim, "reason": catch.fault.reason},
        "rising": [{"points": count, "ratio": ratio} for count, ratio in catch.trend] or None,
        "points": plain_points(catch.points),
        "path": catch.path,
    }


def _lines(report: Report, catch: Catch) -> Iterator[str]:
    settings, first = report.settings, int(report.settings.one_based)
    kind = f"a {'positive' if catch.positive else 'negative'}" if settings.kind == "half" else "the"
    bound = f"bound {catch.bound.name}" if catch.bound else "no bound"
    if catch.bound and catch.bound.claim == "theta-bound":
        bound += f" = {float(catch.bound.value):.6f}"
    result = f"ratio {catch.ratio:.6f} ({bound})"
    if catch.fault and catch.ratio < catch.reached < math.inf:
        result = f"ratio {catch.reached:.6f} ({bound}), shrunk to {catch.ratio:.6f}"
    elif catch.ratio == math.inf:
        result = "it does not arrive"
    yield f"the worst route to {kind} target on {settings.family}: {result}"
    if catch.trend:
        steps = ", ".join(f"{ratio:.1f} on {count} points" for count, ratio in catch.trend)
        yield f"The ratio keeps rising with n: {steps}."
    if published := _published(settings):
        yield f"The literature bounds Θ{settings.k}-routing by {published:.6f}."
    if catch.fault:
        yield from text.details(report, next(f for f in report.findings if f.fault is catch.fault))
    else:
        yield f"  path      {text.arrows(list(pairwise(catch.path)), first)}"
        if len(catch.points) <= text.MOST_POINTS_SHOWN:
            yield from text.point_lines(catch.points, range(len(catch.points)), first)
    if len(catch.points) > text.MOST_POINTS_SHOWN:
        yield f"  --json lists all {len(catch.points)} points"


def _published(settings: Settings) -> float | None:
    return published_theta_bound(settings.k) if settings.kind == "theta" else None
