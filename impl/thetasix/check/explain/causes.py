"""The experiments that may confirm a cause, with the most telling first."""

from collections.abc import Callable

from thetasix.check.adapters.clock import fair_time
from thetasix.check.engine.executor import Cause
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain import changes as triggers
from thetasix.check.explain import edge_counts, rounding, tie_faults, wrong_steps
from thetasix.check.explain import features as lost_edges
from thetasix.check.kinds.cones import rules as other_rules
from thetasix.check.kinds.cones import steps as paper_cases
from thetasix.check.kinds.proximity import rules as other_networks
from thetasix.check.settings import GENERAL

Explainer = Callable[[Experiment], Cause | None]

_MOST_SECONDS = 12
_OF_PLACE_AND_SCALE = (triggers.fractions, triggers.too_large, triggers.place, triggers.too_small)
_ON_A_BUILDER: tuple[Explainer, ...] = (
    triggers.memory,
    other_rules.another_rule,
    rounding.rounding,
    edge_counts.degree_cap,
    triggers.shared_coordinate,
    triggers.fractions,
    triggers.too_large,
    triggers.place,
    lost_edges.lost_edges,
    edge_counts.placeholder_edges,
    edge_counts.faulty_cones,
    triggers.too_small,
    tie_faults.imprecise,
    other_rules.mixed_distances,
    triggers.number_of_points,
    triggers.order,
    triggers.bystanders,
)
_ON_A_ROUTER: tuple[Explainer, ...] = (
    wrong_steps.known_rule,
    wrong_steps.faulty_cone,
    wrong_steps.neighbour_limit,
    triggers.shared_coordinate,
    *_OF_PLACE_AND_SCALE,
    paper_cases.departure,
)


def cause_of(experiment: Experiment) -> Cause | None:
    deadline = fair_time() + _MOST_SECONDS
    for explainer in _experiments(experiment):
        if fair_time() < deadline and (cause := explainer(experiment)):
            return cause
    return None


def _experiments(experiment: Experiment) -> tuple[Explainer, ...]:
    oracle, fault = experiment.executor.oracle, experiment.witness.fault
    if oracle.role == "engines" or fault.claim in ("repeatable", "fixed-rays", "no-hang"):
        return ()
    if not experiment.settings.family.has_cones:
        is_asked = not oracle.target.is_saved and fault.level == GENERAL
        return (
            other_networks.another_graph,
            triggers.shared_coordinate,
            *_OF_PLACE_AND_SCALE * oracle.is_scale_free,
        ) * is_asked
    if oracle.target.is_saved:
        is_graph = oracle.role == "builder" and fault.level == GENERAL
        return (other_rules.another_rule,) * is_graph
    if fault.level > GENERAL:
        return (tie_faults.at_a_tie,)
    return _ON_A_BUILDER if oracle.role == "builder" else _ON_A_ROUTER
