"""A builder's edges, judged pair by pair. A tied pair may go either way."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from thetasix.check.fault import Fault, Outcome
from thetasix.check.kinds.proximity.levels import Gauge
from thetasix.check.settings import GENERAL, TIES, Settings
from thetasix.claims.plane import Plane
from thetasix.claims.structure import connected, planar
from thetasix.claims.violation import Edge, Violation
from thetasix.model.family import Family
from thetasix.proximity import EdgeVerdict, edge_verdict, edges_of, kind_of

PAIR_CLAIMS = "no-edge-missing", "no-edge-extra"


def claims_of(family: Family) -> list[str]:
    kind = kind_of(family)
    of_the_whole = {
        "connected": kind.is_connected and family.radius is None,
        "triangulates": kind.is_triangulation,
        "out-degree": kind.out_degree is not None,
    }
    return ["well-formed", *PAIR_CLAIMS, *(claim for claim, holds in of_the_whole.items() if holds)]


def wrong_pair(
    verdict: EdgeVerdict, pair: Edge, vertices: Sequence[int], is_directed: bool
) -> Violation:
    """The answer has the pair the other way than the verdict. `vertices` number its sites."""
    ends = vertices[pair[0]], vertices[pair[1]]
    witness, though = (
        (*ends, *(vertices[r] for r in verdict.witnesses)),
        f", though {verdict.because}",
    )
    if verdict.sign > 0:
        what = "{0} has no edge to {1}" if is_directed else "{0} and {1} are not joined"
        return Violation("no-edge-missing", what + though, witness, expected=(ends,))
    what = "{0} has an edge to {1}" if is_directed else "{0} and {1} are joined"
    return Violation("no-edge-extra", what + though, witness, actual=(ends,))


def judged(plane: Plane, edges: list[Edge], settings: Settings, is_directed: bool) -> Outcome:
    """Without direction, an edge may be given either way round, or both."""
    gauge, family, kind = Gauge(plane, settings), settings.family, kind_of(settings.family)
    site = {vertex: site for site, vertex in enumerate(plane.vertices)}
    theirs, ours = {(site[p], site[q]) for p, q in edges}, set(edges_of(gauge.sites, family))
    if not is_directed:
        theirs, ours = ({(min(edge), max(edge)) for edge in some} for some in (theirs, ours))
    outcome = Outcome(claims_of(family))
    for pairs, sign in ((ours - theirs, 1), (theirs - ours, -1)):
        outcome.faults += _clearest(plane, gauge, sorted(pairs), sign, settings, is_directed)
    if theirs == ours or outcome.faults:
        return outcome
    given, missing = (
        [(plane.vertices[p], plane.vertices[q]) for p, q in sorted(some)]
        for some in (theirs, ours - theirs)
    )
    found = list(connected(plane, given)) if "connected" in outcome.tried else []
    if kind.is_triangulation:
        found += islice(_untriangulated(plane, given, len(ours), missing), 1)
    if kind.out_degree:
        found += _degrees(plane, given, kind.out_degree(gauge.sites), is_directed)
    note = "though each pair by itself is right for some way of settling the ties"
    for fault in (Fault.of(violation, settings.one_based, TIES) for violation in found[:1]):
        outcome.faults.append(replace(fault, reason=f"{fault.reason}, {note}"))
    return outcome


def _clearest(
    plane: Plane, gauge: Gauge, pairs: list[Edge], sign: int, settings: Settings, is_directed: bool
) -> list[Fault]:
    """Of the pairs in which the answer differs from ours, one that the definition condemns."""
    found: list[Fault] = []
    for pair in pairs:
        if pair[0] == pair[1]:
            violation = Violation(
                "no-edge-extra", "{0} has an edge to itself", (plane.vertices[pair[0]],)
            )
            return [Fault.of(violation, settings.one_based)]
        # Where the directions of a directed graph are dropped, either end may join the two.
        ways = [pair, pair[::-1]][: 1 + (settings.family.is_directed and not is_directed)]
        verdict, (p, q) = max(
            ((edge_verdict(gauge.sites, settings.family, *way), way) for way in ways),
            key=lambda judged: (judged[0].sign, judged[0].sign * judged[0].gap),
        )
        level = gauge.of(verdict)
        if verdict.sign != sign or (found and found[0].level <= level):
            continue
        violation = wrong_pair(verdict, (p, q), plane.vertices, is_directed)
        found = [Fault.of(violation, settings.one_based, level)]
        if level == GENERAL:
            break
    return found


def _degrees(plane: Plane, edges: list[Edge], due: int, is_directed: bool) -> Iterator[Violation]:
    """Without direction, other points may add to a vertex's edges."""
    counts = Counter(p for edge in edges for p in edge[: 2 - is_directed])
    for p in plane.vertices:
        if counts[p] < due or (counts[p] > due and is_directed):
            own = tuple(edge for edge in edges if p in edge[: 2 - is_directed])
            yield Violation(
                "out-degree", f"{{0}} has {counts[p]} edges, not {due}", (p,), actual=own
            )


def _untriangulated(
    plane: Plane, edges: list[Edge], needed: int, missing: list[Edge]
) -> Iterator[Violation]:
    """Every triangulation of a set has as many edges as any other."""
    yield from (replace(crossing, claim="triangulates") for crossing in planar(plane, edges))
    if len(edges) < needed:
        template = f"there are {len(edges)} edges, and a triangulation of these points has {needed}"
        yield Violation("triangulates", template, expected=tuple(missing))
