"""Which graph a builder's answers are of, even if some of their edges are wrong."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from thetasix.check.explain.answers import Answers, Sample
from thetasix.check.kinds.cones.model import MEASURES, Model, by_distance, by_projection
from thetasix.check.options import varied
from thetasix.check.settings import Settings
from thetasix.model.family import PARITIES

_TURNS_TRIED = 8
_LEAST_SCORE, _CLEAR_LEAD = 0.35, 0.06
_FEWEST_TO_MAKE_A_PATTERN = 5


@dataclass(frozen=True)
class Identity:
    settings: Settings
    fit: float | None
    """The share of edges or of routes that it explains. None if no convention stands out."""
    alternative: Settings | None = None
    """Another reading that cannot be ruled out. A witness must be wrong under it too."""
    is_close_call: bool = False
    is_needed: bool = True
    """False if a router has other cones than were asked for, but may be right all the same."""


class _Guess(NamedTuple):
    score: float
    is_half: bool
    model: Model

    def is_far_from(self, other: "_Guess") -> bool:
        if (self.is_half, len(self.model.rays)) != (other.is_half, len(other.model.rays)):
            return True
        return _turn_between(self.model, other.model) >= 89 / len(self.model.rays)


MeasureRay = Callable[[Model, bool], float | None]
"""Given a model whose rays are nearly right, and whether edges are undirected: its first ray."""


def identify_graph(
    samples: Sequence[Sample],
    fresh: Sequence[Sample],
    asked: Settings,
    free: Collection[str],
    measure_ray: MeasureRay | None = None,
) -> Identity:
    """`samples` choose the convention, and `fresh` ones must agree. Only `free` fields change."""
    forms = [asked.undirected]
    if "undirected" in free:
        forms = [True, False] if _looks_undirected([*samples, *fresh]) else [False]
        forms = [True] if asked.undirected else forms
    found = [
        _identify(samples, fresh, replace(asked, undirected=f), free, measure_ray) for f in forms
    ]
    if len(found) == 2:
        undirected, directed = found
        answers = Answers([*samples, *fresh], undirected=False)
        # Each point's own edges fill its cones once at most, or the form is none of a half graph.
        if (directed.fit or 0) > (undirected.fit or 0) and directed.settings.kind == "half":
            return directed
        if (undirected.fit or 0) < 0.9 and directed.fit and _is_one_way(answers, directed.settings):
            return directed
        if undirected.settings.kind == "half" and not _has_a_fixed_form([*samples, *fresh]):
            return directed
    return found[0]


def usual_turns(settings: Settings, free: Collection[str]) -> Iterator[Settings]:
    """The ways in which people place the cones of this graph, the plainest first."""
    half_cone = Fraction(180, settings.k)
    centred = (axis - half_cone for axis in (360, 180, 270))
    rays = [None, "0", "down", "90", "180", "270", *map(str, centred)]
    turns = [(settings.first_ray, settings.y_down)]
    turns += [(None, True) if ray == "down" else (ray, False) for ray in rays]
    for ray, y_down in turns:
        for parity in (settings.parity, *PARITIES):
            changes = {"first_ray": ray, "y_down": y_down, "parity": parity}
            if other := varied(
                settings, **{name: changes[name] for name in changes if name in free}
            ):
                yield other


def with_ray(settings: Settings, ray: float | Fraction) -> Settings:
    """With a cone that is in use starting at this angle, which has y up."""
    width = Fraction(360, settings.k)
    start = -Fraction(ray) - width if settings.y_down else Fraction(ray)
    start = (start - width * settings.family.cones[0]) % (width * settings.family.cones.step)
    simple = start.limit_denominator(1000)
    if abs(simple - start) > 1e-8:
        return replace(settings, first_ray=f"{float(start):.11f}")
    return replace(
        settings, first_ray=f"{float(simple):g}" if 100 % simple.denominator == 0 else str(simple)
    )


def _identify(
    samples: Sequence[Sample],
    fresh: Sequence[Sample],
    asked: Settings,
    free: Collection[str],
    measure_ray: MeasureRay | None,
) -> Identity:
    answers, all_of_them = (Answers(s, asked.undirected) for s in (samples, [*samples, *fresh]))
    if (
        all_of_them.errors(Model.of(asked))
        < _FEWEST_TO_MAKE_A_PATTERN
        <= all_of_them.given.sum() / 4
    ):
        # With many cones, Θ and Yao differ in few edges: the other may fit better still.
        return _with_kind(all_of_them, asked, asked, free)
    guesses = _ranked(answers, asked, free, backwards=False)
    if guesses[0].score < 0.7 and not asked.undirected:
        reversed_ = _ranked(answers, asked, free, backwards=True)
        guesses = reversed_ if reversed_[0].score > max(0.9, guesses[0].score) else guesses
    best = max((_refined(answers, g, free) for g in guesses[:3]), key=lambda guess: guess.score)
    others = [guess for guess in guesses if guess.is_far_from(best)][:4]
    others = [r for guess in others if (r := _refined(answers, guess, free)).is_far_from(best)]
    settings = _nearest_settings(all_of_them, best, asked, free, measure_ray)
    if settings is None:
        return Identity(asked, None)
    checks = [answers, *([Answers(fresh, asked.undirected)] if fresh else [])]
    if not all(_stands_out(check, best, others) for check in checks):
        return Identity(asked, None, settings)
    if best.model.backwards:
        return Identity(settings, all_of_them.fit(replace(Model.of(settings), backwards=True)))
    return _with_kind(all_of_them, settings, asked, free)


def _ranked(
    answers: Answers, asked: Settings, free: Collection[str], backwards: bool
) -> list[_Guess]:
    guesses = []
    for kind in ("theta", "half"):
        if "kind" not in free and (kind == "half") != (asked.kind == "half"):
            continue
        for k in _likely_cones(answers, kind, asked) if "k" in free else [asked.k]:
            if base := varied(asked, kind=kind, k=k, algorithm=None, **_parity(asked, kind)):
                for model in _turned_every_way(base, free):
                    guesses.append(_guess(answers, replace(model, backwards=backwards)))
    return sorted(guesses, key=lambda guess: -guess.score)


def _parity(asked: Settings, kind: str) -> dict[str, str]:
    return {"parity": asked.parity if kind == "half" else "even"}


def _likely_cones(answers: Answers, kind: str, asked: Settings) -> list[int]:
    """The small numbers, and those whose graphs have about as many edges as the answers."""
    step = 2 if kind == "half" else 1
    given, low, high = (answers.given & answers.sure).sum(), 1, 200
    while high - low > 1:
        middle = (low + high) // 2
        due = answers.predict(Model.even(kind, step * middle, 0), sharp=True).required
        low, high = (middle, high) if (due & answers.sure).sum() < given else (low, middle)
    reach = 2 + high // 8
    near = range(step * max(1, high - reach), step * (high + reach) + 1, step)
    return list(dict.fromkeys([asked.k, *range(2, 9, step), *near]))


def _turned_every_way(settings: Settings, free: Collection[str]) -> list[Model]:
    if "first_ray" not in free:
        return list(dict.fromkeys(map(Model.of, usual_turns(settings, free))))
    count = _TURNS_TRIED * settings.family.cones.step
    turn = 360 / settings.k / _TURNS_TRIED
    return [Model.even(settings.kind, settings.k, turn * step) for step in range(count)]


def _guess(answers: Answers, model: Model) -> _Guess:
    """With the better of the two usual measures of nearness."""
    models = (replace(model, nearness=nearness) for nearness in (by_projection, by_distance))
    fit, model = max(((answers.fit(m, sharp=True), m) for m in models), key=lambda pair: pair[0])
    if not answers.undirected and answers.is_whole:
        fit = (fit + model.one_per_cone(answers)) / 2
    return _Guess(fit, len(model.used) < len(model.rays), model)


def _refined(answers: Answers, guess: _Guess, free: Collection[str]) -> _Guess:
    turn = 180 / len(guess.model.rays) / _TURNS_TRIED
    for _ in range(6 if "first_ray" in free else 0):
        beside = (_guess(answers, guess.model.turned(way * turn)) for way in (1, -1))
        guess, turn = max(guess, *beside, key=lambda other: other.score), turn / 2
    return guess


def _stands_out(answers: Answers, best: _Guess, others: Sequence[_Guess]) -> bool:
    score = _guess(answers, best.model).score
    second = max((_guess(answers, alternative.model).score for alternative in others), default=0)
    is_clear = score - second >= _CLEAR_LEAD or 3 * (1 - score) < 1 - second
    return score >= _LEAST_SCORE and is_clear and answers.given.sum() >= 12


def _nearest_settings(
    answers: Answers,
    best: _Guess,
    asked: Settings,
    free: Collection[str],
    measure_ray: MeasureRay | None,
) -> Settings | None:
    """A usual turn of the cones, unless an unusual one does far better."""
    model, k = best.model, len(best.model.rays)
    kind = "half" if best.is_half else "yao" if model.nearness is by_distance else "theta"
    kind = kind if "kind" in free else asked.kind
    if (base := varied(asked, kind=kind, k=k, **_parity(asked, kind))) is None:
        return None

    def errors(settings: Settings) -> int:
        return answers.errors(replace(model, rays=Model.of(settings).rays))

    usual = min(usual_turns(base, free), key=lambda s: round(_turn_between(Model.of(s), model), 6))
    if "first_ray" not in free:
        return usual
    is_near = _turn_between(Model.of(usual), model) <= 60 / k
    gain = errors(usual) - answers.errors(model)
    if is_near and (gain < _FEWEST_TO_MAKE_A_PATTERN or gain < 3 * answers.errors(model)):
        return usual
    measured = measure_ray(model, answers.undirected) if measure_ray else None
    roundings = (Fraction(round(model.rays[0] * parts), parts) for parts in (1, 2, 10))
    return min(
        (with_ray(base, r) for r in (roundings if measured is None else [measured])), key=errors
    )


def _with_kind(
    answers: Answers, settings: Settings, asked: Settings, free: Collection[str]
) -> Identity:
    """Θ or Yao. If neither is much better, what was asked for stands."""
    alternative, is_clear = None, True
    twin = varied(settings, kind="yao" if settings.kind == "theta" else "theta")
    if settings.kind != "half" and twin:
        better, worse = sorted((settings, twin), key=lambda s: answers.errors(Model.of(s)))
        wrong, wrong_too = (answers.mistakes(Model.of(s)) for s in (better, worse))
        few = answers.errors(Model.of(better))
        # Only the edges on which the two differ have a vote.
        votes, dissent = (wrong_too & ~wrong).sum(), (wrong & ~wrong_too).sum()
        lead = 2 if answers.is_whole and len(answers.samples) > 1 else 5
        is_clear = votes >= 3 * dissent + lead * (1 + answers.undirected)
        others = (replace(Model.of(settings), nearness=measure) for measure in MEASURES.values())
        if few and not all(map(answers.errors, others)) and "kind" in free:
            # It has a third measure of nearness, and it is the projection that people get wrong.
            settings = better if (better.kind == "yao") == (asked.kind == "yao") else worse
        elif "kind" in free:
            settings = better if is_clear or asked.kind != worse.kind else worse
        if few >= _FEWEST_TO_MAKE_A_PATTERN or settings is worse:
            alternative = worse if settings is better else better
        is_clear = alternative is None or (is_clear and settings is better)
    return Identity(settings, answers.fit(Model.of(settings)), alternative, not is_clear)


def _turn_between(one: Model, other: Model) -> float:
    period = 360 / len(one.used)
    return abs((one.rays[0] - other.rays[0] + period / 2) % period - period / 2)


def _looks_undirected(samples: Sequence[Sample]) -> bool:
    """Every edge both ways, or each pair once."""
    both_ways = {
        (q, p) in edges for edges in (set(s.edges) for s in samples) for p, q in edges if p != q
    }
    return len(both_ways) == 1


def _has_a_fixed_form(samples: Sequence[Sample]) -> bool:
    """A half graph lists each pair once anyway, so only a fixed order says more."""
    by_number = {p < q for sample in samples for p, q in sample.edges}
    by_place = {sample.pairs[p] < sample.pairs[q] for sample in samples for p, q in sample.edges}
    edges = set(samples[0].edges)
    return 1 in (len(by_number), len(by_place)) or all((q, p) in edges for p, q in edges)


def _is_one_way(answers: Answers, settings: Settings) -> bool:
    model = Model.of(settings)
    slots = (answers.apex * settings.k + model.cones(answers))[answers.given]
    return len(set(slots.tolist())) == len(slots)
