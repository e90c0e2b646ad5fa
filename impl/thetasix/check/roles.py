"""Which oracle judges a target in each of its roles."""

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.engine.executor import Executor
from thetasix.check.engine.oracle import Oracle
from thetasix.check.kinds import kind_for
from thetasix.check.oracles.builder import BuilderOracle
from thetasix.check.oracles.engines import EnginesOracle
from thetasix.check.oracles.router import RouterOracle
from thetasix.check.oracles.saved import SavedEdgesOracle, SavedPathsOracle
from thetasix.check.settings import Settings
from thetasix.model.errors import InputError

_LIVE: dict[str, type[Oracle]] = {o.role: o for o in (BuilderOracle, RouterOracle, EnginesOracle)}
_SAVED: dict[str, type[Oracle]] = {o.role: o for o in (SavedEdgesOracle, SavedPathsOracle)}


def oracle_for(role: str, target: Adapter, settings: Settings) -> Oracle:
    if role == "engines" and not settings.family.has_cones:
        raise InputError(f"--kind {settings.kind} needs a target: a builder or a router of yours")
    return (_SAVED if target.is_saved else _LIVE)[role](target, kind_for(settings))


def executor_under(settings: Settings, target: Adapter, role: str) -> Executor:
    """From now on the target is spoken to as these settings say."""
    if target.settings != settings:
        target.settings = settings
        target.greet()
    return Executor(oracle_for(role, target, settings))
