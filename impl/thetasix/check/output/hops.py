"""A failing route, hop by hop: each header, where its loop begins, and a path that exists."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress

from thetasix.check.fault import Fault
from thetasix.check.report import Finding
from thetasix.check.settings import Settings

_FIRST_SHOWN, _LAST_SHOWN = 12, 8
_LOST = ("arrives", "drops-unreachable")
_LONGEST_PATH_SHOWN = 40


def is_a_route(fault: Fault) -> bool:
    """Whether `actual` is a whole route, on which a vertex may rightly come twice."""
    return fault.route is not None and (bool(fault.headers) or fault.claim in _LOST)


def lines(finding: Finding, settings: Settings) -> Iterator[str]:
    """Nothing, unless it is a route that has a header or does not arrive."""
    fault, first = finding.fault, int(settings.one_based)
    if not is_a_route(fault):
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


def remark_on(fault: Fault, hop: int) -> str:
    """Hops count from 1."""
    if hop == fault.loop:
        return "the loop begins"
    if fault.loop is not None and hop == len(fault.actual):
        return f"as hop {fault.loop}" if fault.headers else f"back where hop {fault.loop} began"
    return ""
