"""Judging a builder's edges, allowing any fixed way of settling ties."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext, suppress
from itertools import chain, islice

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.adapters.clock import fair_time
from thetasix.check.engine.oracle import CONDUCT, Oracle, Outcome
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.inputs.shapes import as_doubles
from thetasix.check.kinds.cones.judge import CONE_CLAIMS, CONSEQUENCES, cone_faults, tie_faults
from thetasix.check.settings import EXACT, TIES, Settings
from thetasix.claims.cone_edges import cone_edges, ray_assignments
from thetasix.claims.judge import AllPairsJudge
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Direction, Plane
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point

_ASK_A_NEW_PROCESS_TWICE_EVERY = 4
_MOST_POINTS_ASKED_TWICE = 320
_LEAST_SECONDS = 1e-6
"""The fair clock can step back, when we and the target have waited for a core at once."""


class BuilderOracle(Oracle):
    role = "builder"

    def __init__(self, target: Adapter, settings: Settings) -> None:
        super().__init__(target, settings)
        self._flipped: dict[Direction, bool] = {}
        """The rays whose owner earlier answers have settled."""
        self._examined = 0
        self._always_ask_twice = target.remembers

    def focus(self) -> None:
        self._always_ask_twice = True

    def forget(self) -> None:
        super().forget()
        self._flipped.clear()

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        outcome = Outcome([] if self.target.is_saved else list(CONDUCT))
        pairs: list[Pair] = []
        with suppress(OverflowError) if self.target.is_saved else nullcontext():
            pairs = [point.to_floats() for point in points]
        self._examined += 1
        is_due = self._always_ask_twice or self._examined % _ASK_A_NEW_PROCESS_TWICE_EVERY == 0
        ask_again = (thorough and is_due) or self._asks_again > 1
        try:
            start = fair_time()
            outcome.answer = self.target.build(pairs)
            outcome.seconds = max(fair_time() - start, _LEAST_SECONDS)
            if ask_again and len(points) <= _MOST_POINTS_ASKED_TWICE and not self.target.is_saved:
                outcome.tried.append("repeatable")
                again = (self.target.build(pairs) for _ in range(self._asks_again))
                changes = (self._changes(outcome.answer, answer) for answer in again)
                outcome.faults += islice(chain.from_iterable(changes), 1)
        except Misbehaviour as problem:
            outcome.faults.append(problem.fault)
            return outcome

        judged = self._judge(points, outcome.answer)
        if judged.faults and self.target.is_saved and (rounded := _rounded(points)) != points:
            # Whoever made the file may have read the decimals as written, or as doubles.
            self._flipped.clear()
            judged = max(judged, self._judge(rounded, outcome.answer), key=Outcome.level)
        outcome.tried += judged.tried
        outcome.faults += judged.faults
        return outcome

    def _changes(self, first: list[Edge], second: list[Edge]) -> Iterator[Fault]:
        one, other = set(first), set(second)
        if self.settings.undirected:
            one, other = ({(min(edge), max(edge)) for edge in edges} for edges in (one, other))
        if one != other:
            self._doubt()
            p, q = min(one ^ other)
            reason = f"asked twice, it gives the edge from {p} to {q} only once"
            yield Fault("repeatable", reason)

    def _judge(self, points: Sequence[Point], answer: list[Edge]) -> Outcome:
        settings, plane = self.settings, Plane(points)
        try:
            edges = renumbered(answer, plane, settings)
        except Misbehaviour as problem:
            return Outcome(["well-formed"], [problem.fault])
        margin = safe_margin(plane, settings.margin)
        judge = AllPairsJudge(plane, settings.layout, edges, margin, not settings.undirected)
        outcome, rays = Outcome(list(CONE_CLAIMS)), judge.tied_rays
        known = [(ray, self._flipped[ray]) for ray in rays if ray in self._flipped]
        ways = [way for way in ray_assignments(judge) if all((r in way) == f for r, f in known)]
        if rays and not self.target.is_saved:
            outcome.tried.append("fixed-rays")

        def nearly_fits(way: frozenset[Direction]) -> bool:
            """A slip at a near-tie can look just like another owner of a ray."""
            return judge.fits([TiePolicy(way, 0, margin)])

        if fitting := [way for way in ways if judge.fits([TiePolicy(way, 0)])]:
            possible = [way for way in ways if way in fitting or nearly_fits(way)]
            for ray in rays:
                if len({ray in way for way in possible}) == 1:
                    self._flipped[ray] = ray in possible[0]
            if settings.family.is_half_theta6:
                outcome.tried += CONSEQUENCES
                outcome.faults += tie_faults(judge, settings.one_based)
        elif faults := cone_faults(judge, margin, settings.one_based):
            outcome.faults += faults
        else:
            angles = " or ".join(f"{float(ray.degrees):g}°" for ray, _ in known)
            reason = (
                f"the answer is right only if the ray at {angles} belongs to one cone here,"
                " and to the other in an earlier input"
            )
            level = EXACT if any(map(nearly_fits, ways)) else TIES
            outcome.faults.append(Fault("fixed-rays", reason, level, actual=tuple(edges)))
        return outcome


def fits(cones: Cones, edges: Sequence[Edge], policy: TiePolicy, settings: Settings) -> bool:
    return not any(cone_edges(cones, edges, policy, directed=not settings.undirected))


def renumbered(answer: Sequence[Edge], plane: Plane, settings: Settings) -> list[Edge]:
    """From 0, and with the copies of a repeated point taken as one: the first that has edges."""
    count, first = len(plane.points), plane.first_occurrence
    edges = [(p - settings.one_based, q - settings.one_based) for p, q in answer]
    for (p, q), written in zip(edges, answer, strict=True):
        if not (0 <= p < count and 0 <= q < count):
            raise outside(written, count, settings)
    if len(plane.vertices) == count:
        return edges
    edges = [(p, q) for p, q in edges if first[p] != first[q]]
    speaker = {first[p]: p for p, _ in sorted(edges, reverse=True)}
    return [(first[p], first[q]) for p, q in edges if settings.undirected or speaker[first[p]] == p]


def outside(edge: Edge, count: int, settings: Settings) -> Misbehaviour:
    numbers = f"{settings.one_based:d} to {count - 1 + settings.one_based}"
    reason = f"the edge {edge!s:.80} has an end outside {numbers}"
    return Misbehaviour(Fault("well-formed", reason))


def _rounded(points: Sequence[Point]) -> Sequence[Point]:
    try:
        return as_doubles(points)
    except OverflowError:
        return points
