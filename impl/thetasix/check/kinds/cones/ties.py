"""Faults that need a tie, or a near miss of one."""

from functools import partial

from thetasix.check.causes import Cause
from thetasix.check.coordinates import distinct, extent, least_distance
from thetasix.check.engine.experiment import Experiment
from thetasix.check.fault import WRONG_EDGES, Failure, Misbehaviour
from thetasix.check.inputs.large import well_spread
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.oracles.builder import renumbered
from thetasix.check.settings import EXACT, GENERAL
from thetasix.claims.cone_edges import cone_edges
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Plane

_CLOSE = 1e-3
"""The widest miss of a tie that can still be put down to imprecision, as a part of the extent."""


def at_a_tie(experiment: Experiment) -> Cause | None:
    """For a witness whose level is above `general`."""
    witness, fault = experiment.witness, experiment.witness.fault
    if not all(experiment.passes(experiment.shaken(experiment.figure)) for _ in range(2)):
        return None
    if fault.level == EXACT:
        is_near = _is_mended_by_a_hair(experiment)
        return (
            Cause("near-tie", covers=lambda other: other.fault.level == EXACT) if is_near else None
        )
    if fault.claim == "planar" or (fault.claim == "connected" and len(witness.points) == 2):
        name = "crossing" if fault.claim == "planar" else "opposite-rays"
        return Cause(name, covers=lambda other: other.fault.claim == fault.claim)
    if witness.symptom != WRONG_EDGES or (on_ray := _on_a_ray(experiment, witness)) is None:
        return Cause(f"exact-tie:{witness.symptom}")
    is_alone = len(witness.points) == 2 and not witness.answer
    is_dropped = is_alone and _has_no_edge_either_way(experiment, Plane(witness.points))
    return Cause(
        "open-cones" if is_dropped else "on-a-ray",
        {"angle": on_ray},
        lambda other: other.symptom == WRONG_EDGES and other.fault.level > GENERAL,
    )


def _is_mended_by_a_hair(experiment: Experiment) -> bool:
    """A fault on a column of some width is close to a ray too, but needs a larger move."""
    if experiment.settings.integers:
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
    return Cause("imprecise", {"margin": margin}, partial(_is_right, experiment, margin=_CLOSE))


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
        edges = renumbered(
            failure.answer or [], plane, experiment.settings, experiment.kind.is_directed
        )
    except Misbehaviour:
        return False
    slack = safe_margin(plane, margin) if margin else 0
    cones, directed = (
        Cones(plane, experiment.settings.layout, slack),
        not experiment.settings.undirected,
    )
    return not any(cone_edges(cones, edges, TiePolicy(None, 0, slack), directed=directed))
