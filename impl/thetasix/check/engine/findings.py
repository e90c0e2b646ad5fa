"""The distinct faults of one role. Each failure is put down to one of them, or starts another."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from thetasix.check.adapters.clock import fair_time
from thetasix.check.engine.executor import WRONG_EDGES, Executor, Failure
from thetasix.check.engine.investigate import Investigation
from thetasix.check.explain.answers import Answers, Model, sample_of
from thetasix.check.report import Finding, Report
from thetasix.check.settings import EXACT, LEVELS, Settings
from thetasix.exact.point import Point

_SECOND_LOOKS = 2
"""At failures that look like a finding, for each size of input, unless they show another fault."""
_SECONDS_FOR_SECOND_LOOKS = 6
_HANDFUL = 7
_ONE_OF_A_KIND = ("no-hang", "no-flood", "repeatable", "fixed-rays")


@dataclass(eq=False)
class _Entry:
    finding: Finding
    witness: Failure
    covers: Callable[[Failure], bool] | None
    """Without this, the entry stands for every failure that looks like it."""
    retries: int = 0


class FindingSet:
    def __init__(
        self,
        report: Report,
        executor: Executor,
        is_own: bool,
        announce: Callable[[Finding], None],
        rival: Settings | None = None,
    ) -> None:
        """A witness should be wrong under `rival` too, if the target's convention is in doubt."""
        self._report, self._executor, self._is_own = report, executor, is_own
        self._announce, self._rival = announce, rival
        self._entries: list[_Entry] = []
        self._fruitless = Counter[tuple[str, int, int]]()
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
        kind = (
            failure.symptom,
            failure.fault.level,
            sum(len(failure.points) > n for n in (12, 40, 256)),
        )
        alike = next((e for e in self._alike(failure) if e.finding.fault.level <= level), None)
        if alike and not (self._deserves_a_second_look(failure, kind) or known):
            return alike.finding
        start, count = fair_time(), len(self._entries)
        finding = self._investigate(failure, history, known)
        self._seconds_spent += (fair_time() - start) * (alike is not None)
        self._fruitless[kind] += len(self._entries) <= count
        return finding

    def is_accounted_for(self, failure: Failure) -> bool:
        return not all(e.covers for e in self._alike(failure)) or not _is_new(
            self._entries, failure
        )

    def _alike(self, failure: Failure) -> list[_Entry]:
        entries = [entry for entry in self._entries if entry.witness.symptom == failure.symptom]
        if self.blanket:
            entries = [
                entry for entry in entries if entry.finding.fault.claim == failure.fault.claim
            ]
        return sorted(entries, key=lambda entry: entry.covers is not None)

    def _deserves_a_second_look(self, failure: Failure, kind: tuple[str, int, int]) -> bool:
        oracle = self._executor.oracle
        if oracle.role == "engines" or oracle.target.is_saved or failure.symptom in _ONE_OF_A_KIND:
            return False
        if oracle.role == "router" and not self._executor.settings.family.has_cones:
            return False  # without causes, it could not tell two faults apart
        has_time = self._seconds_spent < _SECONDS_FOR_SECOND_LOOKS
        is_worth_it = failure.fault.level < EXACT and self._is_beyond_doubt(failure)
        decides = failure.fault.level <= LEVELS.index(self._executor.settings.level)
        return has_time and is_worth_it and decides and self._fruitless[kind] < _SECOND_LOOKS

    def _is_beyond_doubt(self, failure: Failure) -> bool:
        if self._rival is None or failure.symptom != WRONG_EDGES or len(failure.points) > 300:
            return True
        sample = sample_of(failure.pairs, failure.answer or [], self._rival.one_based)
        answers = Answers([sample], self._rival.undirected)
        return bool(answers.loops or answers.errors(Model.of(self._rival)))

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

        case = Investigation(self._executor, failure, earlier, self._is_own, is_telling)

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
