"""The distinct faults of one role. Each failure is put down to one of them, or starts another."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from thetasix.check.engine.executor import Executor
from thetasix.check.engine.investigate import Investigation
from thetasix.check.fault import Failure
from thetasix.check.report import Finding, Report
from thetasix.check.settings import EXACT, LEVELS
from thetasix.exact.point import Point

_SECOND_LOOKS, _SECOND_LOOKS_IN_ALL = 2, 4
"""That show no other fault, at failures that look like a finding: of each size, and of any."""
_SECONDS_FOR_SECOND_LOOKS = 6
_SIZES = 12, 40, 256
_HANDFUL = 7
_ONE_OF_A_KIND = ("no-hang", "no-flood", "repeatable", "fixed-rays")
Test = Callable[[Failure], bool]


@dataclass(eq=False)
class _Entry:
    finding: Finding
    witness: Failure
    covers: Test | None
    """Without this, the entry stands for every failure that looks like it."""
    retries: int = 0


class FindingSet:
    def __init__(
        self,
        report: Report,
        executor: Executor,
        announce: Callable[[Finding], None] = lambda _: None,
        is_beyond_doubt: Test = lambda _: True,
    ) -> None:
        """If the target's convention is in doubt, a witness should be wrong either way."""
        self._report, self._executor = report, executor
        self._announce, self._is_beyond_doubt = announce, is_beyond_doubt
        self._entries: list[_Entry] = []
        self._fruitless = Counter[object]()
        self._seconds_spent = 0.0
        self.blanket: list[Finding] = []
        """Known failures of the older kind, each of which excuses a whole claim."""

    def account_for(
        self,
        failure: Failure,
        level: int = EXACT,
        history: Sequence[list[Point]] = (),
        known: bool = False,
    ) -> Finding:
        """`level` is that of the input: its faults cannot be of a stricter one."""
        for entry in self._entries:
            if entry.covers and entry.covers(failure):
                if not _is_far_smaller(failure, entry) or known:
                    return entry.finding
                entry.retries += 1
                return self._investigate(failure, history, known, instead_of=entry)
        sort = failure.symptom, failure.fault.level, sum(len(failure.points) > n for n in _SIZES)
        alike = next((e for e in self._alike(failure) if e.finding.fault.level <= level), None)
        if alike and not (self._deserves_a_second_look(failure, sort) or known):
            return alike.finding
        start, count = self._executor.clock(), len(self._entries)
        finding = self._investigate(failure, history, known)
        self._seconds_spent += (self._executor.clock() - start) * (alike is not None)
        self._fruitless[sort] += len(self._entries) <= count
        return finding

    def is_accounted_for(self, failure: Failure) -> bool:
        is_vague = not all(entry.covers for entry in self._alike(failure))
        return is_vague or not _is_new(self._entries, failure)

    def beyond_the_known(self, failure: Failure, why: str) -> Finding:
        """As it is, since shrinking might lead back to the known failure."""
        fault = replace(failure.fault, reason=f"{failure.fault.reason}; {why}")
        for other in self._report.findings:
            if other.fault.claim == fault.claim and self._report.decides(other):
                return other
        role, count = self._executor.oracle.role, len(failure.points)
        self._report.add(
            finding := Finding(role, fault, failure.points, count, answer=failure.answer)
        )
        return finding

    def _alike(self, failure: Failure) -> list[_Entry]:
        entries = [
            entry
            for entry in self._entries
            if entry.witness.symptom == failure.symptom
            and (not self.blanket or entry.finding.fault.claim == failure.fault.claim)
        ]
        return sorted(entries, key=lambda entry: entry.covers is not None)

    def _deserves_a_second_look(self, failure: Failure, sort: object) -> bool:
        executor, level = self._executor, failure.fault.level
        if executor.target.is_saved or failure.symptom in _ONE_OF_A_KIND:
            return False
        is_worth_it = (
            level <= min(EXACT - 1, LEVELS.index(executor.settings.level))
            and executor.oracle.explainers(level)
            and self._fruitless[sort] < _SECOND_LOOKS
            and self._fruitless.total() < _SECOND_LOOKS_IN_ALL
            and self._is_beyond_doubt(failure)
        )
        is_late = self._seconds_spent > executor.seconds(_SECONDS_FOR_SECOND_LOOKS)
        executor.was_capped |= bool(is_worth_it and is_late)
        return bool(is_worth_it and not is_late)

    def _investigate(
        self,
        failure: Failure,
        history: Sequence[list[Point]],
        known: bool,
        instead_of: _Entry | None = None,
    ) -> Finding:
        earlier = partial(_is_new, [entry for entry in self._entries if entry is not instead_of])
        must_be_sure = self._is_beyond_doubt(failure)

        def is_telling(other: Failure) -> bool:
            return not must_be_sure or self._is_beyond_doubt(other)

        case = Investigation(
            self._executor, failure, earlier, self._executor.oracle.is_focused, is_telling
        )

        def announce(finding: Finding) -> None:
            if not known and not self._is_excused(finding) and not self._report.has_failed:
                self._announce(finding)

        try:
            case.run(history, announce)
        except KeyboardInterrupt:
            if failure.symptom != "no-hang":  # it may yet be merely slow
                self._enter(case, known)
            raise
        if instead_of and case.finding.key != instead_of.finding.key:
            return instead_of.finding
        return self._enter(case, known)

    def _enter(self, case: Investigation, known: bool) -> Finding:
        new = _Entry(case.finding, case.witness, case.cause.covers if case.cause else None)
        level = new.finding.fault.level
        for old in list(self._entries):
            is_alike = old in self._alike(new.witness)
            is_same = old.finding.key == new.finding.key and (is_alike or not self.blanket)
            is_same |= is_alike and not old.covers and not new.covers
            is_smaller = len(new.witness.points) < len(old.witness.points)
            is_better = (level, not is_smaller) < (old.finding.fault.level, True)
            if is_same and not is_better:
                old.finding.known |= known
                return old.finding
            if is_same and old.finding.known and _is_another_shape(new, old):
                continue
            is_explained = old.finding.fault.level >= level + bool(old.covers)
            if is_same or (is_explained and new.covers and new.covers(old.witness)):
                known |= old.finding.known and old.finding.fault.level == level
                self._entries.remove(old)
                self._report.withdraw(old.finding)
        new.finding.known = known or self._is_excused(new.finding)
        self._entries.append(new)
        self._report.add(new.finding)
        return new.finding

    def _is_excused(self, finding: Finding) -> bool:
        claim, level = finding.fault.claim, finding.fault.level
        return any(
            entry.fault.claim == claim and entry.fault.level <= level for entry in self.blanket
        )


def _is_far_smaller(failure: Failure, entry: _Entry) -> bool:
    """Than a witness that could not be shrunk to a handful of points."""
    size = len(entry.witness.points)
    is_as_grave = failure.fault.level <= entry.finding.fault.level
    return is_as_grave and size > _HANDFUL and len(failure.points) < size and entry.retries < 2


def _is_new(entries: Sequence[_Entry], failure: Failure) -> bool:
    return not any(entry.covers and entry.covers(failure) for entry in entries)


def _is_another_shape(new: _Entry, known: _Entry) -> bool:
    """Without a cause to go by, a fault that needs only half the points is taken for another."""
    size = len(known.witness.points)
    return not known.covers and size <= _HANDFUL and 2 * len(new.witness.points) <= size
