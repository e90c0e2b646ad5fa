"""A whole check: find out what the target means to do, then judge it, in one round or in many."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import partial

from thetasix.check.adapters.adapter import Adapter, TargetName
from thetasix.check.adapters.by_name import opened
from thetasix.check.adapters.clock import fair_time
from thetasix.check.adapters.fingerprint import fingerprint
from thetasix.check.detect import identify
from thetasix.check.engine.run import Watcher
from thetasix.check.kinds.cones.conventions import Identity
from thetasix.check.large.file import LargeFile
from thetasix.check.options import CONVENTIONS, how_to_ask_for
from thetasix.check.remedies import other_turns, remedy
from thetasix.check.replay import fails_as_before
from thetasix.check.report import Report
from thetasix.check.rounds import run_round
from thetasix.check.settings import GENERAL, Settings
from thetasix.exact.point import Point
from thetasix.formats import PointFile
from thetasix.model.errors import TargetError
from thetasix.parallel import Workers

_CLOSE_FIT, _LEAST_FIT = 0.97, 0.3


@dataclass(frozen=True)
class Plan:
    """All that a check is told, besides its target and its settings."""

    points: list[Point] | LargeFile | None = None
    known: Report | None = None
    detect: Collection[str] | None = None
    """The conventions that are to be found. With None, another convention is a failure."""
    workers: Workers | None = None
    """For the rounds. With None they run in this process."""
    watcher: Watcher = Watcher()
    file: PointFile | None = None
    """That of `points`. A saved graph may name them by its ids."""
    clock: Callable[[], float] = fair_time


def check(name: TargetName, settings: Settings, plan: Plan = Plan()) -> Report:
    with opened(name, settings) as target:
        return check_opened(name, target, settings, plan)


def check_opened(
    name: TargetName, target: Adapter, settings: Settings, plan: Plan = Plan()
) -> Report:
    target.point_file, target.clock = plan.file, plan.clock
    report = _checked(name, target, settings, plan)
    is_asked = any(count for what, count in report.judged.items() if what != "hops")
    report.is_vacuous = not (is_asked or report.findings or report.interrupted)
    return report


def _checked(name: TargetName, target: Adapter, settings: Settings, plan: Plan) -> Report:
    report = Report(name, settings)
    try:
        # One input, or a router, may well be right as asked whatever else it would suit.
        if plan.points is not None and plan.detect is None and _is_right(report, target, plan):
            return report
        identity = _identity(report, target, plan)
        may_suit = not (identity.is_needed or plan.detect is not None or plan.points is not None)
        if may_suit and _is_right(report, target, plan):
            return report
        if identity.settings != settings or identity.alternative or not report.rows:
            report = _under(identity, report, plan)
            is_settled = identity.fit is not None or target.roles[0] != "router" or not plan.detect
            _judge(report, target, plan if is_settled else _quiet(plan), identity.alternative)
        report.fit = identity.fit
        report.fits_no_graph = bool(
            identity.alternative and identity.fit is None and report.has_failed
        )
        if identity.alternative and identity.is_close_call and report.has_failed:
            report.notes.append(f"It may as well be meant for {identity.alternative.family}.")
        if plan.detect is not None:
            report = _under_the_kindest_turn(report, target, plan)
        if report.has_failed and not report.interrupted:
            plan.watcher.progress("trying other options")
            report.explanations += filter(None, [remedy(report, target, plan.points)])
    except KeyboardInterrupt:
        report.interrupted = True
    return report


def _is_right(report: Report, target: Adapter, plan: Plan) -> bool:
    _judge(report, target, _quiet(plan), None)
    is_wrong = any(report.decides(f) and f.fault.level == GENERAL for f in report.findings)
    return report.interrupted or not is_wrong


def _under_the_kindest_turn(first: Report, target: Adapter, plan: Plan) -> Report:
    """A router that shows no rays, such as a greedy one, may be meant for any turn of the cones."""
    best = first
    for other in other_turns(first, target, plan.detect or ()):
        if _gravity(best) > (0, 0) and not best.interrupted:
            _judge(report := Report(first.target, other), target, _quiet(plan), None)
            best.interrupted = report.interrupted
            best = best if report.interrupted else min(best, report, key=_gravity)
    return best


def _gravity(report: Report) -> tuple[int, int]:
    """The routes that fail to arrive count for more than those that are too long."""
    claims = {finding.fault.claim for finding in report.findings if report.decides(finding)}
    return sum("bound" not in claim for claim in claims), len(claims)


def _quiet(plan: Plan) -> Plan:
    """Nothing is announced, since the witness may be right under another convention."""
    return replace(plan, watcher=replace(plan.watcher, found=lambda _: None))


def _identity(report: Report, target: Adapter, plan: Plan) -> Identity:
    settings, known = report.settings, plan.known
    if known and plan.detect is None and fails_as_before(known, target, report):
        return Identity(settings, None)
    plan.watcher.progress("identifying")
    try:
        free = CONVENTIONS if plan.detect is None else plan.detect
        points = plan.points.doubles if isinstance(plan.points, LargeFile) else plan.points
        identity = identify(target, settings, free, points)
    except TargetError:
        if known or report.target.form == "function":  # there, a crash is a failed assertion
            return Identity(settings, None)
        raise
    if (
        plan.detect is None
        and identity.settings.k != settings.k
        and (identity.fit or 1) < _LEAST_FIT
    ):
        return Identity(settings, None, identity.settings)
    if plan.detect is not None and identity.fit is None and identity.alternative:
        return Identity(identity.alternative, None, identity.settings)
    return identity


def _under(identity: Identity, first: Report, plan: Plan) -> Report:
    report = Report(first.target, identity.settings, fit=identity.fit)
    if identity.settings != first.settings and plan.detect is None:
        known = plan.known
        is_known = (
            known
            and known.asked
            and all(
                getattr(known.settings, name) == getattr(identity.settings, name)
                for name in CONVENTIONS
            )
        )
        report.asked, report.is_known_to_differ = first.settings, bool(is_known)
        is_close = identity.fit is None or identity.fit >= _CLOSE_FIT
        report.explanations.append(how_to_ask_for(identity.settings, first.settings, is_close))
    return report


def _judge(report: Report, target: Adapter, plan: Plan, alternative: Settings | None) -> None:
    rounds = range(report.settings.rounds if plan.points is None else 1)
    if len(rounds) > 1 and plan.workers and not plan.watcher.stops_at_first:
        _run_rounds(report, plan, plan.workers, alternative)
        return
    for number in rounds:
        part = Report(report.target, report.settings) if number else report
        run_round(part, target, plan.points, number, plan.watcher, plan.known, alternative)
        if number:
            report.merge(part)
        if report.interrupted or (report.has_failed and plan.watcher.stops_at_first):
            return


def _run_rounds(report: Report, plan: Plan, workers: Workers, alternative: Settings | None) -> None:
    rounds: dict[int, Report] = {}

    def receive(number: int, result: Report) -> None:
        if not any(earlier.has_failed for earlier in rounds.values()):
            for finding in [f for f in result.findings if result.decides(f)][:1]:
                plan.watcher.found(finding)
        rounds[number] = result
        plan.watcher.progress(f"round {len(rounds)} of {report.settings.rounds}")
        if result.interrupted and workers.is_serial:
            raise KeyboardInterrupt

    try:
        task = partial(_one_round, report.target, report.settings, plan.known, alternative)
        files = partial(fingerprint, report.target)
        workers.run(task, range(report.settings.rounds), receive, fingerprint=files)
    except KeyboardInterrupt:
        report.interrupted = True
    for number in sorted(rounds):
        report.merge(rounds[number])


def _one_round(
    name: TargetName,
    settings: Settings,
    known: Report | None,
    alternative: Settings | None,
    number: int,
) -> Report:
    report = Report(name, settings)
    with opened(name, settings) as target:
        run_round(report, target, number=number, known=known, alternative=alternative)
    return report
