"""Faults that need a tie, or a near miss of one."""

from functools import partial

from thetasix.check.coordinates import distinct, extent, least_distance
from thetasix.check.engine.executor import WRONG_EDGES, Cause, Failure
from thetasix.check.engine.experiment import Experiment
from thetasix.check.fault import Misbehaviour
from thetasix.check.inputs.large import well_spread
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.oracles.builder import renumbered
from thetasix.check.settings import EXACT, GENERAL
from thetasix.claims.cone_edges import cone_edges
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Plane

_CLOSE = 1e-3
"""The widest miss of a tie that can still be put down to imprecision, as a part of the extent."""
_DROPPED = "points on a boundary are dropped"


def at_a_tie(experiment: Experiment) -> Cause | None:
    """For a witness whose level is above `general`."""
    witness, fault = experiment.witness, experiment.witness.fault
    if fault.level == GENERAL or not experiment.settings.family.has_cones:
        return None
    if not experiment.executor.oracle.target.is_saved and not all(
        experiment.passes(experiment.shaken(experiment.figure)) for _ in range(2)
    ):
        return None
    if fault.level == EXACT:
        if not _is_mended_by_a_hair(experiment):
            return None
        sentence = "the mistake is within rounding of a tie: exact predicates would settle it"
        return Cause("near-tie", sentence, lambda other: other.fault.level == EXACT)
    if fault.claim == "connected" and len(witness.points) == 2:
        sentence = f"{_DROPPED}: of two opposite rays, one must belong to a cone that is in use"
        return Cause("on-a-ray", sentence, lambda other: other.fault.claim == "connected")
    if fault.claim == "planar":
        return _crossing(experiment)
    if witness.symptom != WRONG_EDGES or (on_ray := _on_a_ray(experiment, witness)) is None:
        return Cause(
            f"tie {witness.symptom}",
            "it needs an exact tie: with the points moved off it, the answer is right",
        )
    plane = Plane(witness.points)
    is_alone = len(witness.points) == 2 and not witness.answer
    if is_alone and _has_no_edge_either_way(experiment, plane):
        sentence = f"{_DROPPED}: each ray must belong to one of its two cones"
    else:
        sentence = (
            f"a point exactly on the ray at {on_ray:.4g}° is not given to one fixed cone of the two"
        )
    return Cause(
        "on-a-ray",
        sentence,
        lambda other: other.symptom == WRONG_EDGES and other.fault.level > GENERAL,
    )


def _is_mended_by_a_hair(experiment: Experiment) -> bool:
    """A fault on a column of some width is close to a ray too, but needs a larger move."""
    if experiment.executor.oracle.target.is_saved or experiment.settings.integers:
        return True
    hair = (
        100
        * safe_margin(Plane(experiment.witness.points), experiment.settings.margin)
        * extent(experiment.figure)
    )
    part = min(1, 300 * hair / least_distance(experiment.figure))
    return all(
        experiment.passes(experiment.shaken(experiment.figure, part, part)) for _ in range(2)
    )


def _on_a_ray(experiment: Experiment, witness: Failure) -> float | None:
    """The angle of a ray whose owner matters."""
    rays = Cones(Plane(witness.points), experiment.settings.layout).tied_rays
    return float(rays[0].degrees % 360) if rays and _is_right(experiment, witness, 0) else None


def _has_no_edge_either_way(experiment: Experiment, plane: Plane) -> bool:
    """In a half graph, the lost edge may only have been given to the cones that are not in use."""
    return (
        experiment.settings.kind != "half"
        or len(Cones(plane, experiment.settings.layout).tied_rays) == 2
    )


def _crossing(experiment: Experiment) -> Cause:
    sentence = (
        "only the choice among equally near points is at fault: seen from the apex with y up, the"
        " leftmost must win if each cone owns its right ray, and the rightmost if its left"
    )
    return Cause("crossing", sentence, lambda other: other.fault.claim == "planar")


def imprecise(experiment: Experiment) -> Cause | None:
    """Every mistake would be right if comparisons that are close could go either way."""
    if experiment.witness.symptom != WRONG_EDGES or len(experiment.figure) > 6:
        return None
    margins = (10.0**-digits for digits in range(8, 2, -1))
    if (
        margin := next((m for m in margins if _is_right(experiment, experiment.witness, m)), None)
    ) is None:
        return None
    if _fails_in_a_column(experiment, margin):
        return None
    for pairs in [
        *(well_spread(experiment.settings, experiment.rng, 30) for _ in range(4)),
        *(experiment.shaken(experiment.figure) for _ in range(4)),
    ]:
        if not all(
            _is_right(experiment, failure, _CLOSE) for failure in experiment.failures(pairs) or []
        ):
            return None
    sentence = (
        f"it errs only close to a tie, here within {margin:g} of the extent:"
        " look for a rounded constant, a tolerance or single precision"
    )
    return Cause("precision", sentence, partial(_is_right, experiment, margin=_CLOSE))


def _fails_in_a_column(experiment: Experiment, part: float) -> bool:
    """Such a fault is close to some tie too. It shows even where no tie can change the graph."""
    size = extent(experiment.figure)
    column = [(0, 0), (size * part / 30, size * 0.4), (size, size * 0.17)]
    figures = (column, [(y, x) for x, y in column])
    return any(experiment.fails(experiment.allowed(pairs)) for pairs in figures)


def _is_right(experiment: Experiment, failure: Failure, margin: float) -> bool:
    """If each tie, and each comparison within the margin of one, may be settled by itself."""
    if failure.symptom != WRONG_EDGES:
        return False
    plane = Plane(distinct(failure.pairs))
    try:
        edges = renumbered(failure.answer or [], plane, experiment.settings)
    except Misbehaviour:
        return False
    slack = safe_margin(plane, margin) if margin else 0
    cones, directed = (
        Cones(plane, experiment.settings.layout, slack),
        not experiment.settings.undirected,
    )
    return not any(cone_edges(cones, edges, TiePolicy(None, 0, slack), directed=directed))
