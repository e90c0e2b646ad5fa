"""From a failure on some input to a finding: small, repeatable, graded, and with its cause."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from random import Random

from thetasix.check.causes import Cause
from thetasix.check.coordinates import distinct, floats
from thetasix.check.engine import legible
from thetasix.check.engine.executor import Executor
from thetasix.check.engine.experiment import Experiment
from thetasix.check.engine.passes import (
    AT_THE_SAME_SCALE,
    MOST_ATTEMPTS,
    coarser_grids,
    drop_points,
    rounder_numbers,
    size_of,
)
from thetasix.check.engine.ranges import brought_into_range, limit_of_range, way_out_of_range
from thetasix.check.engine.shrink import Pass, each_of, shrink
from thetasix.check.fault import Failure, symptom_of
from thetasix.check.inputs.large import drawn, scatter
from thetasix.check.report import Finding
from thetasix.check.settings import EXACT, GENERAL, LEVELS
from thetasix.exact.point import Point

_MOST_POINTS_SIMPLIFIED = 400
_ROOM = 1.03
"""So many times the points are clearly past a limit that moves a little."""
_ATTEMPTS_IN_PASSING = 25
"""For a first look, and for a finding that does not decide."""
_SECONDS_TO_DROP_POINTS, _SECONDS_TO_SIMPLIFY = 15, 4
_EARLIER_INPUTS_TRIED = 12
_TRIALS_AGAINST_CHANCE = 7
"""Alone, and again after earlier inputs. Chance looks like state less than once in 4⁷ times."""
_TOO_FEW_TO_BE_SLOW, _MANY_POINTS = 8, 40


class MerelySlow(Exception):
    """The answer does not come in time, but a somewhat smaller input takes long too."""


class Investigation:
    def __init__(
        self,
        executor: Executor,
        failure: Failure,
        is_new: Callable[[Failure], bool],
        is_own: bool,
        is_telling: Callable[[Failure], bool],
    ) -> None:
        """`is_own` says that the input is the user's, and so within their range whatever it is.

        Only a failure that `is_telling` may become the witness.
        """
        self._is_telling = is_telling
        self._executor, self._oracle, self._is_new = executor, executor.oracle, is_new
        self._original = self.witness = failure
        self._is_own, self._thorough = is_own, False
        self._roomier: list[Failure] = []
        """Earlier witnesses, each with clearly fewer points than the last."""
        self._earlier: list[list[Point]] = []
        self.level = failure.fault.level
        if not executor.oracle.target.is_saved:
            self._grade(is_limit=False)
        self.cause: Cause | None = None

    @property
    def finding(self) -> Finding:
        fault, points = replace(self.witness.fault, level=self.level), self.witness.points
        cause = self.cause
        return Finding(
            self._oracle.role,
            fault,
            points,
            len(self._original.points),
            self._earlier,
            cause=str(cause) if cause else None,
            cause_id=cause.id if cause else None,
            answer=self.witness.answer,
        )

    def run(self, history: Sequence[list[Point]], announce: Callable[[Finding], None]) -> None:
        """`history` is what the target was asked before."""
        if self._oracle.target.is_saved:
            self.cause = self._experiment().cause()
        elif self.witness.fault.is_intermittent:
            self.level = GENERAL  # it has nothing to do with the input
        elif self.witness.fault.claim == "no-hang":
            self._narrow_a_hang()
        elif self._again(self.witness.points):
            self._narrow(announce)
        elif not any(self._trials(self.witness.points)):
            self._look_back(history)
        elif self.witness.fault.claim == "repeatable":
            self._narrow(announce)
        else:
            self._look_back([])  # it comes by chance, so no experiment can tell its cause

    def _narrow(self, announce: Callable[[Finding], None]) -> None:
        executor, deciding = self._executor, LEVELS.index(self._executor.settings.level)
        is_minor = self.witness.fault.level > deciding and not self._oracle.is_routed
        # A changed input may make it hang, which is no reason to wait.
        with executor.with_short_timeout(executor.is_quick):
            self._try_a_plain_crowd()
            self._drop_points(_ATTEMPTS_IN_PASSING if is_minor else MOST_ATTEMPTS)
            is_limit = self._is_a_limit_of_range()
            if not is_limit:
                self._leave_ties()
            self._grade(is_limit)
            self._simplify(_ATTEMPTS_IN_PASSING, is_limit)
            if self.level <= deciding:
                announce(self.finding)
                self._simplify(MOST_ATTEMPTS, is_limit)
                if not is_limit:
                    budget = executor.budget(legible.ATTEMPTS, _SECONDS_TO_SIMPLIFY)
                    keeps = self._guarded(is_limit)
                    self._adopt(legible.legible(self.witness.points, keeps, executor.kind, budget))
        if not (confirmed := self._again(self.witness.points)):
            # It was shrunk to the very edge of a limit, such as the depth of the stack.
            roomier = [failure.points for failure in self._roomier[:-4:-1]]
            roomier.append(self._original.points[: int(len(self.witness.points) * _ROOM)])
            confirmed = next(filter(None, map(self._again, roomier)), None)
            self.witness, is_limit = confirmed or self._original, False
        elif confirmed.fault.level <= self.witness.fault.level:
            self.witness = confirmed
        self._grade(is_limit)
        with executor.with_short_timeout(executor.is_quick):
            if is_limit:
                self.cause = limit_of_range(self._experiment())
            elif confirmed and not self._thorough:
                self.cause = self._experiment(self.level).cause()

    def _grade(self, is_limit: bool) -> None:
        executor, witness = self._executor, self.witness
        self.level = self._oracle.grade(witness.points, witness.fault)
        if self._is_own:
            self.level = min(self.level, self._original.fault.level) if is_limit else self.level
        elif way_out_of_range(executor, witness.pairs):
            is_asked_for = executor.settings.range and executor.bounds.suits(witness.pairs)
            is_large = way_out_of_range(executor, witness.pairs) != "small"
            was_ordinary = not way_out_of_range(executor, self._original.pairs) and not is_limit
            self.level = self.level if (is_asked_for and is_large) or was_ordinary else EXACT

    def _drop_points(self, attempts: int) -> None:
        """A route's ends go first, where a quick examination looks. Often the witness is enough."""
        points, fault = self.witness.points, self.witness.fault
        ends = list(fault.route or ())
        involved = sorted({*fault.witness, *(p for edge in fault.actual for p in edge)} - set(ends))
        for order in (ends + involved, ends + [p for p in range(len(points)) if p not in ends]):
            if len(order) >= 2 and self._adopt([points[p] for p in dict.fromkeys(order)]):
                break
        else:
            self._thorough = True
        self._shrink(self._adopt, [drop_points], attempts, _SECONDS_TO_DROP_POINTS)

    def _shrink(
        self,
        keeps: Callable[[list[Point]], bool],
        passes: Sequence[Pass[list[Point]]],
        attempts: int,
        seconds: float,
    ) -> None:
        """`keeps` makes each case that it accepts the witness, so Ctrl-C loses nothing."""
        shrink(
            self.witness.points, keeps, passes, size_of, self._executor.budget(attempts, seconds)
        )

    def _try_a_plain_crowd(self) -> None:
        """If it is the number of points that matters, their ties and their range excuse nothing."""
        executor, count = self._executor, len(self.witness.points)
        if (
            count > _MANY_POINTS
            and not self._is_own
            and way_out_of_range(executor, self.witness.pairs)
        ):
            crowd = distinct(drawn(scatter, executor.settings, Random(0), count))
            if self._adopt(crowd):
                self._original = self.witness

    def _is_a_limit_of_range(self) -> bool:
        if not way_out_of_range(self._executor, self.witness.pairs):
            return False
        inside = brought_into_range(self._executor, self.witness.pairs)
        if len(inside) < len(self.witness.pairs) or self._adopt(distinct(inside)):
            return False
        return self._experiment().passes(inside)

    def _leave_ties(self) -> None:
        """A tie that the fault does not need must not excuse it."""
        closeness = self._oracle.kind.closeness
        if not self._oracle.has_limits or len(self.witness.points) > _MANY_POINTS:
            return
        experiment = self._experiment()
        for x, y in ((1, 1), (1, 1), (0, 1), (1, 0)) if closeness(self.witness.points) else ():
            pairs = experiment.shaken(self.witness.pairs, x, y)
            if self._executor.may_be_asked(pairs) and (found := self._failure(distinct(pairs))):
                grades = (self._oracle.grade(f.points, f.fault) for f in (found, self.witness))
                if next(grades) < next(grades) or closeness(found.points) == GENERAL:
                    self.witness = found
                    return

    def _simplify(self, attempts: int, is_limit: bool) -> None:
        kind = self._oracle.kind
        passes = [
            *map(each_of, [*[coarser_grids] * kind.is_scale_free, kind.simpler]),
            *AT_THE_SAME_SCALE,
        ]
        if len(self.witness.points) > _MANY_POINTS:
            passes.remove(drop_points)
        if len(self.witness.points) <= _MOST_POINTS_SIMPLIFIED:
            keeps = self._guarded(is_limit, adopt=True)
            passes = [each_of(rounder_numbers), drop_points] if is_limit else passes
            self._shrink(keeps, passes, attempts, _SECONDS_TO_SIMPLIFY)

    def _guarded(self, is_limit: bool, adopt: bool = False) -> Callable[[list[Point]], bool]:
        """Other coordinates must not bring in a tie, or leave the range."""
        executor, oracle, start = self._executor, self._oracle, self.witness
        closeness, grade = (
            oracle.kind.closeness(start.points),
            oracle.grade(start.points, start.fault),
        )
        way = way_out_of_range(executor, start.pairs)

        def keeps(points: list[Point]) -> bool:
            pairs = floats(points)
            if not executor.may_be_asked(pairs) or oracle.kind.closeness(points) > closeness:
                return False
            if way_out_of_range(executor, pairs) not in ((way,) if is_limit else (way, None)):
                return False
            found = self._failure(points)
            if found is None or oracle.grade(points, found.fault) > grade:
                return False
            self.witness = found if adopt else self.witness
            return True

        return keeps

    def _adopt(self, points: list[Point]) -> bool:
        found = self._failure(points)
        if found and len(points) * _ROOM < len(self.witness.points):
            self._roomier.append(found if len(points) > 100 else self.witness)
        self.witness = found or self.witness
        return found is not None

    def _failure(self, points: list[Point]) -> Failure | None:
        claim = self.witness.fault.claim
        if len(set(points)) < self._executor.least_points:
            return None
        if claim == "repeatable":
            self._oracle.forget()
        outcome = self._executor.examine(points, thorough=self._thorough)
        fault = outcome.fault_of(claim)
        if fault is None or fault.level > self.witness.fault.level:
            return None
        found = Failure(points, fault, outcome.answer)
        return (
            found
            if found.symptom == self.witness.symptom
            and self._is_telling(found)
            and self._is_new(found)
            else None
        )

    def _again(self, points: list[Point], earlier: Sequence[list[Point]] = ()) -> Failure | None:
        outcome = self._executor.afresh(points, earlier)
        fault = outcome.fault_of(self.witness.fault.claim)
        is_same = fault is not None and symptom_of(fault) == self.witness.symptom
        return Failure(points, fault, outcome.answer) if fault and is_same else None

    def _trials(self, points: list[Point], earlier: Sequence[list[Point]] = ()) -> Iterator[bool]:
        return (bool(self._again(points, earlier)) for _ in range(_TRIALS_AGAINST_CHANCE))

    def _narrow_a_hang(self) -> None:
        """A slow program shrinks to an input that it answers in time after all."""
        points = self.witness.points
        if len(points) > _TOO_FEW_TO_BE_SLOW:
            with self._executor.with_short_timeout():
                self._drop_points(40)
            if self.witness.points == points or not (confirmed := self._again(self.witness.points)):
                if self.witness.points != points or not self._executor.is_quick:
                    raise MerelySlow
            else:
                self.witness = confirmed
        self._grade(is_limit=False)

    def _look_back(self, history: Sequence[list[Point]]) -> None:
        """The input passes on its own, so look for the earlier ones that make it fail."""
        points, fault = self.witness.points, self.witness.fault
        latest_first = history[::-1]
        likeliest = sorted(
            latest_first,
            key=lambda before: (set(before) != set(points), len(before) != len(points)),
        )
        pasts = [*([one] for one in likeliest[:_EARLIER_INPUTS_TRIED]), list(history)]
        # The first questions to a target are in no history, so one like them is made up.
        pasts += [[points[::-1]]] * bool(history)
        earlier = next((past for past in pasts if past and self._again(points, past)), None)
        if earlier and all(self._trials(points, earlier)):
            self._earlier, hint = earlier, ", but only after earlier inputs: hidden state"
        else:
            hint = " (not every time)"
        is_reordered = len(self._earlier) == 1 and set(self._earlier[0]) == set(points)
        if len(self._earlier) == 1:
            self._narrow_after(is_reordered)
        if self._earlier and fault.claim == "fixed-rays":
            hint = ""
        elif self._earlier:
            what = "the same points in another order" if is_reordered else "other inputs"
            self.cause = Cause("state", {"what": what})
        fault = replace(self.witness.fault, is_intermittent=not self._earlier)
        self.witness = replace(self.witness, fault=replace(fault, reason=fault.reason + hint))
        self._grade(is_limit=False)

    def _narrow_after(self, is_reordered: bool) -> None:
        def keeps(points: list[Point]) -> bool:
            earlier = [[point for point in self._earlier[0] if point in points or not is_reordered]]
            if found := self._again(points, earlier):
                self.witness, self._earlier = found, earlier
            return found is not None

        self._shrink(keeps, [drop_points], _ATTEMPTS_IN_PASSING, _SECONDS_TO_SIMPLIFY)

    def _experiment(self, level: int | None = None) -> Experiment:
        witness = self.witness
        if level is not None:
            witness = replace(witness, fault=replace(witness.fault, level=level))
        return Experiment(self._executor, witness, self._is_new, self._original)
