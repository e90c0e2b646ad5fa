"""The explainers that serve every kind, in the groups between which a kind puts its own."""

from functools import partial

from thetasix.check.engine.experiment import Explainer
from thetasix.check.explain import changes, edge_counts, rules
from thetasix.check.explain.symmetries import broken_symmetry

ANOTHER_GRAPH: tuple[Explainer, ...] = (
    changes.repeats,
    changes.memory,
    rules.another_rule,
    rules.rounding,
    edge_counts.degree_cap,
)
COORDINATES: tuple[Explainer, ...] = (
    partial(changes.shared_coordinate, axis=0),
    partial(changes.shared_coordinate, axis=1),
    changes.too_large,
    changes.negative,
    changes.zero,
    changes.far,
)
LAST_RESORTS: tuple[Explainer, ...] = changes.number_of_points, broken_symmetry
