"""A failing route, hop by hop: the header at each, where its loop begins, and a path that exists."""

from collections.abc import Iterator

from thetasix.check.fault import Fault
from thetasix.check.report import Finding
from thetasix.check.settings import Settings

_FIRST_SHOWN, _LAST_SHOWN = 24, 6
_LONGEST_PATH_SHOWN = 40


def is_a_journey(fault: Fault, settings: Settings) -> bool:
    """Whether `actual` is a whole route, on which a vertex may rightly come twice."""
    is_lost = fault.claim in ("arrives", "drops-unreachable") and not settings.family.has_cones
    return fault.route is not None and (bool(fault.headers) or is_lost)


def lines(finding: Finding, settings: Settings) -> Iterator[str]:
    """Nothing, unless it is a journey."""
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
            if hop > 1 and hop == before + 1 and header and header == fault.headers[hop - 2]:
                header = "the same header"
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


def remark_on(fault: Fault, hop: int) -> str:
    """Hops count from 1."""
    if hop == fault.loop:
        return "the loop begins"
    if fault.loop is not None and hop == len(fault.actual):
        return f"as hop {fault.loop}" if fault.headers else f"back where hop {fault.loop} began"
    return ""
