"""What is wrong with the way that a route went and ended, be it live or saved."""

from collections.abc import Iterator
from itertools import pairwise

from thetasix.check.adapters.walker import Ending, Trace
from thetasix.check.graph_view import GraphView
from thetasix.check.settings import Settings
from thetasix.claims.routes import along_edges
from thetasix.claims.violation import Violation


def jumps(view: GraphView, trace: Trace) -> list[Violation]:
    return [j for j in along_edges(view.neighbours, trace.path) if not view.is_tied(*j.actual[0])]


def bad_ending(
    view: GraphView, trace: Trace, settings: Settings, has_header: bool
) -> Iterator[Violation]:
    """A drop is right if the target cannot be reached; with --may-drop, at a local minimum too."""
    path, hops, target = trace.path, len(trace.path) - 1, trace.target
    is_reachable = view.reaches(path[0], target)
    if trace.ending is Ending.ARRIVED:
        return
    if trace.ending is Ending.DROPPED:
        if not is_reachable or (settings.may_drop and _may_be_stuck(view, trace, settings)):
            return
        deed = "drops the packet" if has_header else "chooses no neighbour"
        what = f"ends at {{2}}, where the router {deed}"
        if settings.whole_route:
            what = "ends at {2}" if hops else "is not found"
        what += ", though a neighbour is nearer to {1}" * settings.may_drop
    elif trace.ending is Ending.ENDLESS:
        what = f"is still going after {hops} hops on {len(set(path))} vertices"
    elif has_header:
        what = f"loops: hop {hops} repeats hop {trace.loop}, from {{3}} to {{2}}, header and all"
    else:
        what = "comes back to {2}"
    claim, witness = "arrives", (path[0], target, path[-1], *path[-2:-1] * has_header)
    if not is_reachable:
        claim = "drops-unreachable"
        what += "; no path leads to {1}, so the packet must be dropped (or see --connected)"
    template = f"the route from {{0}} to {{1}} {what}"
    yield Violation(claim, template, witness, actual=tuple(pairwise(path)))


def _may_be_stuck(view: GraphView, trace: Trace, settings: Settings) -> bool:
    """A whole route that is not found does not say where it gave up: any descent will do."""
    reached = [trace.path[-1]]
    for p in reached:
        if p != trace.target and not (nearer := view.nearer(p, trace.target)):
            return True
        if p != trace.target and settings.whole_route and len(trace.path) == 1:
            reached += (q for q in nearer if q not in reached)
    return False
