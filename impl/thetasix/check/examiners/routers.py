"""Judging a router, which is driven hop by hop and sees only what the model allows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, permutations
from random import Random

from thetasix.check.examiners.examiner import CONDUCT, Examiner, Outcome
from thetasix.check.examiners.paper_steps import allowed_steps
from thetasix.check.examiners.terrain import Terrain, terrains
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.settings import GENERAL, Settings
from thetasix.check.targets.plain import SavedPaths
from thetasix.check.targets.target import Target
from thetasix.claims.routes import along_edges, arrives, within_bound
from thetasix.claims.violation import Edge, Violation
from thetasix.exact.point import Point
from thetasix.model.errors import InputError
from thetasix.model.family import Family

_ROUTES_ON_A_GENERATED_INPUT = 30
_ROUTES_ON_A_FILE = 3000
_HOPS_DOUBTED = 30
"""The first route is the one that is being shrunk."""
_WHATEVER_THE_TIE_RULE = ("no-hang", "no-flood", "repeatable")


def can_be_routed(family: Family) -> bool:
    return family.kind != "half" or family.k == 6


class RouterExaminer(Examiner):
    role = "router"
    _routes = _ROUTES_ON_A_GENERATED_INPUT

    def __init__(self, target: Target, settings: Settings) -> None:
        if not can_be_routed(settings.family):
            raise InputError(f"{settings.family} need not be connected, so no router can be judged")
        super().__init__(target, settings)

    def dwell(self) -> None:
        self._routes = _ROUTES_ON_A_FILE

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        """With ties, it is enough to pass on the graph of any one fixed tie rule."""
        verdicts = (self._examine(terrain, thorough) for terrain in terrains(points, self.settings))
        ours = next(verdicts)
        if ours.faults and all(fault.claim not in _WHATEVER_THE_TIE_RULE for fault in ours.faults):
            for other in verdicts:
                if not other.faults:
                    return other
                if other.fault_of("no-hang"):
                    break
        return ours

    def walk(self, terrain: Terrain, source: int, target: int) -> tuple[list[int], Outcome]:
        """To the target, to the first vertex met twice, or as far as the router answers."""
        path, seen, outcome = [source], set(), Outcome(list(CONDUCT))
        try:
            while path[-1] != target and path[-1] not in seen:
                seen.add(path[-1])
                path.append(self._ask(terrain, source, path[-1], target))
            faults = list(self._judge(terrain, path, target, outcome.tried))
        except Misbehaviour as problem:
            outcome.tried.append(problem.fault.claim)
            faults = [self._stopped(problem.fault, path, target)]
        outcome.faults = [replace(fault, route=(source, target)) for fault in faults]
        return path, outcome

    def _ask(self, terrain: Terrain, source: int, here: int, target: int) -> int:
        at, ring = terrain.pairs, terrain.neighbours[here]
        if not ring:
            raise Misbehaviour(Fault("arrives", "the graph has no edge to take"))
        return ring[self.target.step(at[here], at[target], [at[q] for q in ring], at[source])]

    def _examine(self, terrain: Terrain, thorough: bool) -> Outcome:
        outcome = Outcome()
        hops: list[tuple[int, Edge, int]] = []
        for source, target in self._pairs(terrain, thorough):
            path, walked = self.walk(terrain, source, target)
            outcome.tried += walked.tried
            hops += ((source, hop, target) for hop in pairwise(path))
            self._note(outcome, terrain, walked.faults, path, target)
            if any(fault.claim in CONDUCT for fault in walked.faults):
                return outcome  # each further one could cost a new process, or the time limit
        if hops and (thorough or self._asks_again > 1):
            outcome.tried.append("repeatable")
            outcome.faults += self._changes(terrain, hops)
        return outcome

    def _pairs(self, terrain: Terrain, thorough: bool) -> Iterator[Edge]:
        count, rng = len(terrain.plane.points), Random(0)
        pairs: list[Edge] = [(0, 1)] if count > 1 else []
        if thorough and count * (count - 1) <= self._routes:
            pairs = list(permutations(range(count), 2))
        elif thorough:
            pairs += (
                (p, (p + rng.randrange(1, count)) % count)
                for p in rng.choices(range(count), k=self._routes)
            )
        for source, target in pairs:
            if self.settings.algorithm != "positive" or terrain.is_positive(source, target):
                yield source, target

    def _judge(
        self, terrain: Terrain, path: list[int], target: int, tried: list[str]
    ) -> Iterator[Fault]:
        tried += ["arrives", "along-edges"]
        violations = [*along_edges(terrain.neighbours, path), *arrives(path, target)]
        bound = terrain.bound(path[0], target) if path[0] != target else None
        if bound and not violations:
            tried.append(bound.claim)
            violations += within_bound(terrain.plane, path, bound)
        if self.settings.algorithm:
            tried.append("follows-algorithm")
            violations += self._departures(terrain, path, target, self.settings.algorithm)
        return (Fault.of(violation, self.settings.one_based) for violation in violations)

    def _departures(
        self, terrain: Terrain, path: list[int], target: int, algorithm: str
    ) -> Iterator[Violation]:
        """The first step that the paper does not allow. It says nothing of steps among ties."""
        points, source = terrain.plane.points, path[0]
        if algorithm == "positive" and source != target and not terrain.is_positive(source, target):
            template = "positive has no route from {0} to {1}, which is in a negative cone"
            yield Violation("follows-algorithm", template, (source, target))
            return
        for here, taken in pairwise(path):
            ring = terrain.neighbours[here]
            if here == target or taken not in ring:
                return
            if terrain.has_tie_among([here, target, source, *ring]):
                if algorithm in ("positive", "constant-memory"):
                    return  # an unjudged step may have left the line that the later ones follow
                continue
            view = points[here], points[target], points[source], [points[q] for q in ring]
            try:
                allowed, case = allowed_steps(algorithm, self.settings.layout, *view)
            except ValueError:  # another tie rule has made a graph on which it has no step
                return
            if ring.index(taken) not in allowed:
                theirs = f"{algorithm} goes to {{2}} ({case})"
                template = f"towards {{3}}, it steps from {{0}} to {{1}}; {theirs}"
                witness = here, taken, ring[allowed[0]], target
                steps = ((here, ring[allowed[0]]),), ((here, taken),)
                yield Violation("follows-algorithm", template, witness, *steps, (target, here))
                return

    def _changes(self, terrain: Terrain, hops: list[tuple[int, Edge, int]]) -> Iterator[Fault]:
        """Earlier questions again, backwards, so that no memory of the route can help."""
        doubted = hops[_HOPS_DOUBTED::-1] * (self._asks_again - 1)
        for source, (here, taken), target in hops[::-1] + doubted:
            try:
                again = self._ask(terrain, source, here, target)
            except Misbehaviour as problem:
                yield Fault(
                    "repeatable", f"asked the same again, {problem}", route=(source, target)
                )
                return
            if again != taken:
                self._doubt()
                template = "at {0}, towards {3}, it steps to {1}; asked the same again, to {2}"
                witness, steps = (here, taken, again, target), (((here, taken),), ((here, again),))
                violation = Violation("repeatable", template, witness, *steps)
                yield replace(Fault.of(violation, self.settings.one_based), route=(source, target))
                return

    def _stopped(self, fault: Fault, path: list[int], target: int) -> Fault:
        where = Violation("", "at {2}, on the route from {0} to {1}", (path[0], target, path[-1]))
        reason = f"{where.reason(self.settings.one_based)}, {fault.reason}"
        return replace(fault, reason=reason, witness=where.witness, actual=tuple(pairwise(path)))

    def _note(
        self, outcome: Outcome, terrain: Terrain, faults: list[Fault], path: list[int], target: int
    ) -> None:
        """Keeps, for each claim, the fault that owes least to ties."""
        for fault in faults:
            kept = outcome.fault_of(fault.claim)
            if kept and kept.level == GENERAL:
                continue
            level = terrain.level_among(
                [target, *path, *(q for p in path for q in terrain.neighbours[p])]
            )
            if kept is None or level < kept.level:
                outcome.faults = [other for other in outcome.faults if other is not kept]
                outcome.faults.append(replace(fault, level=level))


class SavedPathsExaminer(RouterExaminer):
    """A saved path is taken to end at its target."""

    def _examine(self, terrain: Terrain, thorough: bool) -> Outcome:
        assert isinstance(self.target, SavedPaths)
        outcome, first = Outcome(["well-formed"]), terrain.plane.first_occurrence
        possible = terrain.possible_neighbours()
        for number, written in enumerate(self.target.paths, start=1):
            path = [vertex - self.settings.one_based for vertex in written]
            if not all(0 <= vertex < len(first) for vertex in path):
                reason = f"path {number} names a vertex that is not among the {len(first)} points"
                return Outcome(["well-formed"], [Fault("well-formed", reason)])
            path = [vertex for vertex, _ in groupby(first[vertex] for vertex in path)]
            faults = self._judge(terrain, path, path[-1], outcome.tried)
            named = [replace(fault, reason=f"path {number}: {fault.reason}") for fault in faults]
            if jump := next(along_edges(possible, path), None):
                fault = Fault.of(jump, self.settings.one_based)
                return Outcome(
                    outcome.tried, [replace(fault, reason=f"path {number}: {fault.reason}")]
                )
            self._note(outcome, terrain, named, path, path[-1])
        return outcome
