"""Why a router fails: it follows a rule that we know, or leaves the paper's in one kind of step."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from thetasix.check.diagnosis.lab import Lab
from thetasix.check.diagnosis.lost_edges import cones_in_words
from thetasix.check.diagnosis.models import Model
from thetasix.check.diagnosis.subject import Cause, Failure
from thetasix.check.examiners.paper_steps import allowed_steps
from thetasix.check.examiners.terrain import Terrain, terrains
from thetasix.check.fault import Misbehaviour
from thetasix.check.inputs.canvas import distinct
from thetasix.check.inputs.large import drawn, hub, tame
from thetasix.check.targets.target import Pair
from thetasix.claims.routes import within_bound
from thetasix.exact.heights import Site, locate, other_colours
from thetasix.exact.point import Point
from thetasix.model.route import Packet

_CLAIMS = ("arrives", "positive-bound", "negative-bound", "theta-bound", "own-bound")


class _Hop(NamedTuple):
    here: complex
    target: complex
    ring: list[complex]
    taken: int | None


Score = Callable[[complex, complex, complex], float]
"""Of a neighbour, given here, the neighbour and the target. The least is taken."""

_RULES: dict[str, Score] = {
    "greedy routing: it takes the neighbour nearest to the target": lambda u, q, t: abs(t - q),
    "greedy routing: it takes the neighbour nearest to the target by max(|dx|, |dy|)": (
        lambda u, q, t: max(abs((t - q).real), abs((t - q).imag))
    ),
    "greedy routing: it takes the neighbour nearest to the target by |dx| + |dy|": (
        lambda u, q, t: abs((t - q).real) + abs((t - q).imag)
    ),
    "compass routing: it takes the neighbour at the least angle from the target": (
        lambda u, q, t: abs(cmath.phase((q - u) / (t - u)))
    ),
    "greedy routing: it takes the neighbour that is furthest in the direction of the target": (
        lambda u, q, t: -((q - u) / (t - u)).real
    ),
    "greedy routing: it takes the neighbour that makes the least detour": (
        lambda u, q, t: abs(q - u) + abs(t - q)
    ),
}


def known_rule(lab: Lab) -> Cause | None:
    """One simple rule gives every step, on the witness and on other inputs."""
    if not _applies(lab) or lab.witness.fault.claim not in _CLAIMS:
        return None
    hops = [*_tame_hops(lab), *(_hop(lab, *step) for step in _steps(lab, lab.witness))]
    for words, score in {**_RULES, **_cone_rules(lab)}.items():
        if all(_obeys(hop, score) for hop in hops):
            sentence = (
                f"this is {words}, which {_consequence(lab)} (all {len(hops)} steps compared agree)"
            )
            return Cause("rule", sentence, lambda other: other.fault.claim in _CLAIMS)
    return None


def _consequence(lab: Lab) -> str:
    if lab.witness.fault.claim == "arrives":
        return "can go round in a loop on this graph"
    return "does not keep the bound on this graph"


def _cone_rules(lab: Lab) -> dict[str, Score]:
    first, width = math.radians(Model.of(lab.settings).rays[0]), math.tau / lab.settings.k

    def nearness(u: complex, q: complex, t: complex, euclidean: bool) -> float:
        cone, own = ((cmath.phase(z - u) - first) % math.tau // width for z in (t, q))
        along = ((q - u) / cmath.rect(1, first + (cone + 0.5) * width)).real
        return math.inf if cone != own else abs(q - u) if euclidean else along

    words = "plain cone routing: in the cone of the target it takes the nearest neighbour"
    return {
        words: lambda u, q, t: nearness(u, q, t, lab.settings.kind == "yao"),
        f"{words} by Euclidean distance": lambda u, q, t: nearness(u, q, t, True),
    }


def _obeys(hop: _Hop, score: Score) -> bool:
    """Whatever its rule, a router may go straight to a target that is next to it."""
    if hop.taken is None:
        return False
    scores = [score(hop.here, q, hop.target) for q in hop.ring]
    least = min(scores)
    is_best = least < math.inf and scores[hop.taken] <= least + 1e-9 * abs(least)
    return is_best or hop.ring[hop.taken] == hop.target


def faulty_cone(lab: Lab) -> Cause | None:
    """Where plain cone routing is proved right, a router that leaves it in one or two cones."""
    settings = lab.settings
    if not _applies(lab) or settings.kind != "theta" or settings.k < 7 or settings.bound:
        return None
    right, rule = Model.of(settings), next(iter(_cone_rules(lab).values()))

    def turns(hop: _Hop, point: complex) -> float:
        degrees = math.degrees(cmath.phase(point - hop.here))
        return (degrees - right.rays[0]) % 360 * settings.k / 360

    def cones_left(hops: Iterable[_Hop]) -> list[int]:
        """A point on a ray may be in either cone."""
        return [
            int(turns(hop, hop.target))
            for hop in hops
            if not _obeys(hop, rule)
            and all(1e-9 < turns(hop, point) % 1 < 1 - 1e-9 for point in (hop.target, *hop.ring))
        ]

    departures = cones_left(hop for _ in range(4) for hop in _tame_hops(lab))
    cones = sorted(set(departures))

    def covers(failure: Failure) -> bool:
        steps = _steps(lab, failure) if failure.fault.route else ()
        own = set(cones_left(_hop(lab, *step) for step in steps))
        return bool(own) and own <= set(cones)

    if len(departures) < 6 or len(cones) > 2 or not covers(lab.witness):
        return None
    sentence = (
        f"it leaves plain cone routing only when the target is {cones_in_words(right, cones)}:"
        f" {len(departures)} steps there differ, and none elsewhere"
    )
    return Cause("cones", sentence, covers)


def neighbour_limit(lab: Lab) -> Cause | None:
    """It fails at a vertex with one neighbour more than it can cope with."""
    if not _applies(lab):
        return None
    degree = _greatest_degree(lab, lab.witness)
    if degree < 7 or len(lab.figure) > degree + 3:
        return None

    def failures(count: int) -> int:
        return sum(not lab.passes(drawn(hub, lab.settings, lab.rng, count)) for _ in range(12))

    if (
        failures(degree) or failures(3 * degree) < 2
    ):  # a hub of n points has n - 1 neighbours at most
        return None
    sentence = (
        f"it goes wrong at a vertex with more than {degree - 1} neighbours, and not with fewer"
    )
    return Cause("degree", sentence, lambda other: _greatest_degree(lab, other) >= degree)


def _greatest_degree(lab: Lab, failure: Failure) -> int:
    visited = {*failure.fault.witness, *(p for edge in failure.fault.actual for p in edge)}
    neighbours = next(terrains(failure.points, lab.settings)).neighbours
    return max((len(neighbours[p]) for p in visited), default=0)


def departure(lab: Lab) -> Cause | None:
    """On half-Θ6: with the paper's step in place of one kind of its own, the route is right."""
    if not _applies(lab) or not lab.settings.family.is_half_theta6:
        return None
    tame_hops = _tame_hops(lab)
    if 10 * sum(_how_it_departs(lab, hop) is not None for hop in tame_hops) > 3 * len(tame_hops):
        return None
    for here, words in _departures(lab, lab.witness):
        if _is_mended(lab, lab.witness, words):
            sentence = (
                f"at {here + lab.settings.one_based} {words}; with the step of memoryless in that"
                " case, the route is right"
            )
            return Cause(f"step {words}", sentence, partial(_is_mended_alike, lab, words))
    return None


_ENTERS = "it enters a corner triangle that is empty, as if it held a point"
_SKIRTS = "it walks along a corner triangle that holds a point, as if it were empty"


def _is_mended_alike(lab: Lab, words: str, failure: Failure) -> bool:
    """A wrong test of emptiness errs both ways."""
    both = [f"{_ENTERS}|{_SKIRTS}"] * (words in (_ENTERS, _SKIRTS))
    return any(_is_mended(lab, failure, kinds) for kinds in (words, *both))


def _departures(lab: Lab, failure: Failure) -> Iterator[tuple[int, str]]:
    for terrain, source, here, target in _steps(lab, failure):
        if words := _how_it_departs(lab, _hop(lab, terrain, source, here, target)):
            yield here, words


def _how_it_departs(lab: Lab, hop: _Hop) -> str | None:
    if hop.taken is None:
        return "it gives no step"
    layout = lab.settings.layout
    here, target, *ring = (Point.of(z.real, z.imag) for z in (hop.here, hop.target, *hop.ring))
    allowed, _ = allowed_steps("memoryless", layout, here, target, Packet(here), ring)
    if hop.taken in allowed or ring[hop.taken] == target:
        return None
    u, t, *sites = (
        Site.at(layout.to_paper(p), layout.family.parity) for p in (here, target, *ring)
    )
    colour, is_positive = locate(u, t)
    if is_positive:
        return "the target is in a positive cone, and it does not take that cone's edge"
    taken = sites[hop.taken]
    smaller, larger = sorted(other_colours(colour), key=lambda c: t[c].level - u[c].level)
    successors = {
        c: min((q for q in sites if locate(u, q) == (c, True)), key=lambda q: q[c], default=None)
        for c in (smaller, larger)
    }
    empty = [c for c, q in successors.items() if q is None or q[c] > t[c]]
    entered = next((c for c, q in successors.items() if q is taken), None)
    if entered in empty:
        return _ENTERS
    if not empty and entered == larger:
        return "neither corner triangle is empty, and it enters the larger instead of the smaller"
    if not empty:
        return (
            _SKIRTS
            if entered is None and not _is_inside(u, t, taken)
            else "neither corner triangle is empty, and it does not enter the smaller"
        )
    if len(empty) == 2:
        return "both corner triangles are empty, and it does not walk along the larger"
    return "just one corner triangle is empty, and it does not walk along that one"


def _is_inside(u: Site, t: Site, q: Site) -> bool:
    return all(u[c] < q[c] <= t[c] for c in other_colours(locate(u, t)[0]))


def _is_mended(lab: Lab, failure: Failure, kinds: str) -> bool:
    if failure.fault.route is None or failure.fault.claim not in _CLAIMS:
        return False
    terrain, (source, target) = next(terrains(failure.points, lab.settings)), failure.fault.route
    path, at = [source], terrain.plane.points
    while path[-1] != target:
        here, ring = path[-1], terrain.neighbours[path[-1]]
        hop = _hop(lab, terrain, source, here, target)
        taken = hop.taken
        if _how_it_departs(lab, hop) in kinds.split("|"):
            view = at[here], at[target], Packet(at[here]), [at[q] for q in ring]
            taken = allowed_steps("memoryless", lab.settings.layout, *view)[0][0]
        if taken is None or ring[taken] in path:
            return False
        path.append(ring[taken])
    bound = terrain.bound(source, target)
    return not bound or not any(within_bound(terrain.plane, path, bound))


def _applies(lab: Lab) -> bool:
    settings = lab.settings
    is_plain = settings.family.has_cones and not settings.header
    return (
        is_plain
        and lab.witness.fault.route is not None
        and lab.witness.fault.claim != "follows-algorithm"
    )


def _steps(lab: Lab, failure: Failure) -> Iterator[tuple[Terrain, int, int, int]]:
    assert failure.fault.route is not None
    terrain, (source, target) = next(terrains(failure.points, lab.settings)), failure.fault.route
    return ((terrain, source, here, target) for here, _ in failure.fault.actual)


def _tame_hops(lab: Lab) -> list[_Hop]:
    terrain = next(terrains(distinct(tame(lab.settings, lab.rng, 30)), lab.settings))
    order = lab.rng.choices(range(len(terrain.pairs)), k=121)
    return [
        _hop(lab, terrain, here, here, target) for here, target in pairwise(order) if here != target
    ]


def _hop(lab: Lab, terrain: Terrain, source: int, here: int, target: int) -> _Hop:
    at = terrain.pairs
    ring: Sequence[Pair] = [at[q] for q in terrain.neighbours[here]]
    try:
        taken = lab.subject.examiner.target.step(at[here], at[target], ring, at[source])
    except Misbehaviour:
        taken = None
    return _Hop(complex(*at[here]), complex(*at[target]), [complex(*q) for q in ring], taken)
