"""What `expect` returns. The field names are also the keys of the JSON and the CSV's titles."""

from dataclasses import dataclass

from thetasix.model.errors import InputError, TargetError


class RouterError(TargetError):
    """A user's router crashed, hung, or answered with something that is no neighbour."""


@dataclass(frozen=True)
class Measurement:
    """A mean ratio, with its 95% confidence interval from `low` to `high`."""

    algorithm: str
    kind: str
    k: int
    parity: str
    targets: str | None
    """On a half graph: whether the target is in a positive or a negative cone of the source."""
    intensity: float
    angle: float | None
    """In degrees from the horizontal. None for an average over the angles."""
    routes: int
    lost: int
    """The routes that did not arrive. The mean is of the others."""
    mean: float | None
    low: float | None
    high: float | None
    limit: float | None
    """The paper's limit as the intensity grows, where it gives one."""


@dataclass(frozen=True)
class Moment:
    """Of a forward step, scaled to intensity 1. `limit` is its exact value."""

    name: str
    intensity: float
    steps: int
    mean: float | None
    low: float | None
    high: float | None
    limit: float


@dataclass(frozen=True)
class Expectation:
    seed: int
    results: list[Measurement]
    """One for each algorithm, intensity and angle."""
    worst: list[Measurement]
    """For each algorithm and intensity with several angles: the one with the greatest mean."""
    averages: list[Measurement]
    """The same, where the angles run evenly from a cone's ray to its bisector."""
    moments: list[Moment]


class StaleStateError(InputError):
    """Another release began the run with other samples. `saved` is what it had finished."""

    def __init__(self, message: str, saved: Expectation) -> None:
        super().__init__(message)
        self.saved = saved
