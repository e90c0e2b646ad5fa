"""One `GraphKind` for the graphs with cones, and one for those that are defined pair by pair."""

from thetasix.check.graph_kind import GraphKind
from thetasix.check.settings import Settings
from thetasix.model.family import CONE_KINDS, PROXIMITY_KINDS


def kind_for(settings: Settings) -> GraphKind:
    from thetasix.check.kinds.cones.kind import ConeKind
    from thetasix.check.kinds.proximity.kind import ProximityKind

    kinds: dict[str, type[GraphKind]] = dict.fromkeys(CONE_KINDS, ConeKind)
    return (kinds | dict.fromkeys(PROXIMITY_KINDS, ProximityKind))[settings.kind](settings)
