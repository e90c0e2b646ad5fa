"""Which oracle judges a target in each of its roles."""

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.engine.oracle import Oracle
from thetasix.check.kinds.proximity.kind import NetworkBuilderOracle, NetworkRouterOracle
from thetasix.check.oracles.builder import BuilderOracle
from thetasix.check.oracles.engines import EnginesOracle
from thetasix.check.oracles.router import RouterOracle
from thetasix.check.oracles.saved_routes import SavedPathsOracle
from thetasix.check.settings import Settings
from thetasix.model.errors import InputError


def oracle_for(role: str, target: Adapter, settings: Settings) -> Oracle:
    has_cones = settings.family.has_cones
    if role == "builder":
        return (BuilderOracle if has_cones else NetworkBuilderOracle)(target, settings)
    if role == "router" and target.is_saved:
        return SavedPathsOracle(target, settings)
    if role == "router":
        return (RouterOracle if has_cones else NetworkRouterOracle)(target, settings)
    if not has_cones:
        raise InputError(f"--kind {settings.kind} needs a target: a builder or a router of yours")
    return EnginesOracle(target, settings)
