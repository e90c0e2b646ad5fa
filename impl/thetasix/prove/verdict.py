"""Proved, refuted or undecided: the search for a potential, and for a route that fails."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import cycle, islice
from random import Random

from thetasix.check.inputs.hard_shapes import hard_shapes, symmetries
from thetasix.exact import Graph, Point
from thetasix.prove.audit import KeepsState, Snapshot, refuse_patches
from thetasix.prove.climbing import climb, slid
from thetasix.prove.forking import Unsupported
from thetasix.prove.routes import (
    Counterexample,
    Router,
    Squares,
    any_in,
    failure,
    first_steps,
    simplified,
)
from thetasix.prove.solver import Undecided
from thetasix.prove.states import SITUATIONS, Table
from thetasix.prove.step import Step, filling_of, steps_of
from thetasix.prove.synthesis import find_table, proved_squares

PAPER: Squares = {True: Fraction(4), False: Fraction(25, 3)}
RANDOM_SETS = 20
CLIMBS = 12
# A route that breaks the paper's bounds has a step that this potential does not pay for.
_OF_MEMORYLESS = (2, 1), (1, 2), (1, 2), (1, 2), (2, 1), (2, 3), (2, 1), (1, 2), (2, 1), (3, 2)
Attempts = Iterator[Counterexample | None]


@dataclass
class Verdict:
    """It is filled in as the work goes on, so that running out of time loses nothing."""

    wanted: Squares = field(default_factory=lambda: PAPER)
    proved: Squares = field(default_factory=dict)
    table: Table = field(default_factory=dict)
    counterexample: Counterexample | None = None
    obstacle: str | None = None
    """What stopped the proof before it came to an end."""

    @property
    def outcome(self) -> str:
        if self.counterexample:
            return "refuted"
        within = (self.proved[sign] <= square for sign, square in self.wanted.items())
        return "proved" if len(self.proved) == 2 and all(within) else "undecided"


def settle(router: Router, verdict: Verdict, show: Callable[[str], None] = lambda _: None) -> None:
    try:
        refuse_patches()
        loaded = Snapshot(router)  # before any call, since the first may fill a cache
    except Unsupported as error:
        loaded, verdict.obstacle = None, str(error)
    show("trying real routes")
    _refute(router, verdict, _quick_attempts(router, verdict.wanted))
    steps: list[Step] = []
    try:
        if loaded is None or loaded.has_changed():
            raise Unsupported(verdict.obstacle or "it keeps state between calls")
        show("following every way through the router")
        steps = steps_of(router)
        show("searching for a potential")
        table = find_table(steps)
        show("proving the induction")
        verdict.proved = proved_squares(router, table)
        verdict.table = table if verdict.proved else {}
    except KeepsState as error:
        verdict.obstacle = str(error)
        return  # it now holds unknown values, so what it does next is not its fault
    except Unsupported as error:
        verdict.obstacle = str(error)
    except Undecided as error:
        verdict.obstacle = f"z3 gave up ({error})"
    if verdict.outcome == "undecided":
        show("searching for a route that fails")
        _refute(router, verdict, _aimed_attempts(router, steps, verdict.wanted))


def _refute(router: Router, verdict: Verdict, attempts: Attempts) -> None:
    verdict.counterexample = next(filter(None, attempts), None)
    if verdict.counterexample:
        verdict.counterexample = simplified(router, verdict.counterexample, verdict.wanted)


def _quick_attempts(router: Router, wanted: Squares) -> Attempts:
    yield from first_steps(router)
    yield from (failure(router, graph, wanted) for graph in map(Graph, _hard()))
    yield from (any_in(router, points, wanted) for points in _scattered())


def _aimed_attempts(router: Router, steps: Sequence[Step], wanted: Squares) -> Attempts:
    faulty: list[list[Point]] = []
    filling, rng = filling_of(dict(zip(SITUATIONS, _OF_MEMORYLESS, strict=True))), Random(0)
    with suppress(Undecided):
        faulty += (points for step in steps for points in step.examples(filling))
    yield from (any_in(router, points, wanted) for points in faulty)
    for shape in _hard():
        moved = (points for points in slid(shape) if len(set(points)) == len(points))
        yield from (failure(router, Graph(points), wanted) for points in moved)
    for points in islice(cycle(faulty or _scattered()), CLIMBS):
        yield climb(router, points, wanted, rng)


def _hard() -> Iterator[list[Point]]:
    return (image for shape in hard_shapes() for image in symmetries(shape))


def _scattered() -> Iterator[list[Point]]:
    rng = Random(0)
    for _ in range(RANDOM_SETS):
        yield list({Point.of(rng.randrange(40), rng.randrange(40)): None for _ in range(7)})
