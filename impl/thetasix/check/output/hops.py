"""A failing route, hop by hop: each header, where its loop begins, and a path that exists."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress

from thetasix.check.fault import Fault
from thetasix.check.graph_view import views
from thetasix.check.oracles.traces import DROPS
from thetasix.check.output.departure import departures
from thetasix.check.report import Finding
from thetasix.check.settings import Settings

_FIRST_SHOWN, _LAST_SHOWN = 12, 8
_LOST = ("arrives", "drops-unreachable")
_LONGEST_PATH_SHOWN = 40
_MOST_POINTS_COMPARED = 32


def is_a_journey(fault: Fault, settings: Settings) -> bool:
    """Whether `actual` is a whole route, on which a vertex may rightly come twice."""
    is_lost = fault.claim in _LOST and (settings.header or not settings.family.has_cones)
    return fault.route is not None and (bool(fault.headers) or is_lost)


def lines(finding: Finding, settings: Settings) -> Iterator[str]:
    """Nothing, unless it is a walker."""
    fault, first = finding.fault, int(settings.one_based)
    if not is_a_journey(fault, settings):
        return
    count, before = len(fault.actual), 0
    width = max((len(f"{p + first} → {q + first}") for p, q in fault.actual), default=0)
    for hop, (p, q) in enumerate(fault.actual, start=1):
        if hop <= _FIRST_SHOWN or hop > count - _LAST_SHOWN or hop == fault.loop:
            if hop > before + 1:
                yield f"  {'…':8}  {hop - before - 1} more"
            header = fault.headers[hop - 1] if fault.headers else ""
            if hop > 1 and hop == before + 1 and header:
                header = _news(fault.headers, hop)
            move, remark = f"{p + first} → {q + first}", remark_on(fault, hop)
            yield f"  hop {hop:<5} {move:{width}}  {header}{remark and f'  ({remark})'}".rstrip()
            before = hop
    if fault.expected:
        path = [str(p + first) for p in (fault.expected[0][0], *(q for _, q in fault.expected))]
        if len(path) > _LONGEST_PATH_SHOWN:
            path[_LONGEST_PATH_SHOWN - 2 : -1] = ["…"]
        yield f"  expected  to arrive, as this path does: {' → '.join(path)}"
    elif fault.claim == "drops-unreachable":
        yield "  expected  a drop"
    is_like_gpsr = settings.kind == "unit-disk" and settings.header
    if is_like_gpsr and len(finding.points) <= _MOST_POINTS_COMPARED:
        yield from _against_gpsr(finding, settings)


def _news(headers: Sequence[str], hop: int) -> str:
    """The header after this hop, without what it shares with the one before."""
    if headers[hop - 1] == headers[hop - 2]:
        return "the same header"
    with suppress(ValueError):  # a long one has been cut short
        old, new = map(json.loads, headers[hop - 2 : hop])
        changed = {key: value for key, value in new.items() if key not in old or old[key] != value}
        if old.keys() <= new.keys() and 0 < len(changed) < len(new):
            return json.dumps(changed, ensure_ascii=False)[:-1] + ", …}"
    return headers[hop - 1]


def _against_gpsr(finding: Finding, settings: Settings) -> Iterator[str]:
    fault, first = finding.fault, settings.one_based
    if not fault.route or fault.claim not in _LOST:
        return
    (source, target), rings = fault.route, next(views(finding.points, settings)).neighbours
    path, label = [source, *(q for _, q in fault.actual)], "GPSR"
    for form, found in departures(finding.points, rings, path, target, settings.family).items():
        # The record of a loop stops, though the route does not.
        if found.hops < len(fault.actual) or DROPS in fault.reason:
            here, *others = (vertex + first for vertex in (path[found.hops], *found.vertices))
            instead = found.instead.format(*others)
            yield f"  {label:8}  turning {form}, differs at hop {found.hops + 1}: {here} {instead}"
            label = ""


def remark_on(fault: Fault, hop: int) -> str:
    """Hops count from 1."""
    if hop == fault.loop:
        return "the loop begins"
    if fault.loop is not None and hop == len(fault.actual):
        return f"as hop {fault.loop}" if fault.headers else f"back where hop {fault.loop} began"
    return ""
