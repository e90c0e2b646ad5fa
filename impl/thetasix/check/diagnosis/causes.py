"""The experiments that may confirm a cause, with the most telling first."""

from collections.abc import Callable

from thetasix.check.diagnosis import (
    edge_counts,
    lost_edges,
    other_networks,
    other_rules,
    paper_cases,
    rounding,
    tie_faults,
    triggers,
    wrong_steps,
)
from thetasix.check.diagnosis.lab import Lab
from thetasix.check.diagnosis.subject import Cause
from thetasix.check.settings import GENERAL
from thetasix.check.targets.clock import fair_time

Experiment = Callable[[Lab], Cause | None]

_MOST_SECONDS = 12
_OF_PLACE_AND_SCALE = (triggers.fractions, triggers.too_large, triggers.place, triggers.too_small)
_ON_A_BUILDER: tuple[Experiment, ...] = (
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
_ON_A_ROUTER: tuple[Experiment, ...] = (
    wrong_steps.known_rule,
    wrong_steps.faulty_cone,
    wrong_steps.neighbour_limit,
    triggers.shared_coordinate,
    *_OF_PLACE_AND_SCALE,
    paper_cases.departure,
)


def cause_of(lab: Lab) -> Cause | None:
    deadline = fair_time() + _MOST_SECONDS
    for experiment in _experiments(lab):
        if fair_time() < deadline and (cause := experiment(lab)):
            return cause
    return None


def _experiments(lab: Lab) -> tuple[Experiment, ...]:
    examiner, fault = lab.subject.examiner, lab.witness.fault
    if examiner.role == "engines" or fault.claim in ("repeatable", "fixed-rays", "no-hang"):
        return ()
    if not lab.settings.family.has_cones:
        is_asked = not examiner.target.is_saved and fault.level == GENERAL
        return (
            other_networks.another_graph,
            triggers.shared_coordinate,
            *_OF_PLACE_AND_SCALE * examiner.is_scale_free,
        ) * is_asked
    if examiner.target.is_saved:
        is_graph = examiner.role == "builder" and fault.level == GENERAL
        return (other_rules.another_rule,) * is_graph
    if fault.level > GENERAL:
        return (tie_faults.at_a_tie,)
    return _ON_A_BUILDER if examiner.role == "builder" else _ON_A_ROUTER
