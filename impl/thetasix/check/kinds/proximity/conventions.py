"""Which graph without cones a builder's answers are of, with its radius or its k."""

import math
from collections.abc import Collection, Iterator, Sequence

from thetasix.check.engine.executor import Executor
from thetasix.check.explain.answers import Answers, Sample
from thetasix.check.kinds.cones.conventions import Identity
from thetasix.check.kinds.proximity.model import Model, families, measured_radius
from thetasix.check.options import varied
from thetasix.check.settings import Settings

_LEAST_FIT = 0.7
_MOST_K = 30


def with_its_radius(executor: Executor, free: Collection[str]) -> Settings:
    """So that the next inputs are at the scale of the radius, if it has one."""
    settings = executor.settings
    if "radius" not in free or not 0 < (radius := measured_radius(executor)) < math.inf:
        return settings
    kind = "unit-disk" if "kind" in free else settings.kind
    return (
        varied(settings, kind=kind, k=Settings.k, radius=repr(radius).removesuffix(".0"))
        or settings
    )


def best_fit(
    samples: Sequence[Sample],
    settings: Settings,
    free: Collection[str],
    so_far: Identity,
    is_saved: bool = False,
) -> Identity:
    """`so_far` stands, unless one of these graphs fits well, and better."""
    if not samples:
        return so_far
    answers = {undirected: Answers(samples, undirected) for undirected in (False, True)}
    radii = [float(settings.family.radius or math.inf)]
    if is_saved and "radius" in free:
        radii.append(_longest_edge(answers[True]))

    def fit(other: Settings) -> float:
        return answers[other.undirected or not other.family.is_directed].fit(Model.of(other.family))

    best = max(
        (other for radius in radii for other in _candidates(settings, free, radius)),
        key=fit,
        default=None,
    )
    is_better = best and fit(best) >= _LEAST_FIT and fit(best) > (so_far.fit or 0)
    return Identity(best, fit(best)) if best and is_better else so_far


def _candidates(settings: Settings, free: Collection[str], radius: float) -> Iterator[Settings]:
    for family in families(
        radius, range(1, _MOST_K + 1) if "k" in free else range(settings.k, settings.k + 1)
    ):
        may_vary = family.is_directed and "undirected" in free
        for undirected in [False, True] if may_vary else [settings.undirected]:
            text = (
                settings.radius
                if radius == settings.family.radius or radius == math.inf
                else repr(radius).removesuffix(".0")
            )
            other = varied(
                settings, kind=family.kind, k=family.k, radius=text, undirected=undirected
            )
            if other and ("kind" in free or family.kind == settings.kind):
                yield other


def _longest_edge(answers: Answers) -> float:
    """Rounded up to the fewest digits that take in no further pair."""
    lengths = answers.geometry()[2]
    longest = float(lengths[answers.given].max(initial=0))
    beyond = lengths[lengths > longest].min(initial=math.inf)
    steps = (10.0**digits for digits in range(int(math.log10(longest or 1)), -20, -1))
    radii = (float(f"{math.ceil(longest / step) * step:.15g}") for step in steps)
    return next((radius for radius in radii if longest <= radius < beyond), longest)
