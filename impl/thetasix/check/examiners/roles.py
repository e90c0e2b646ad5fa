"""Which examiner judges a target in each of its roles."""

from thetasix.check.examiners.builders import BuilderExaminer
from thetasix.check.examiners.engines import EnginesExaminer
from thetasix.check.examiners.examiner import Examiner
from thetasix.check.examiners.networks import NetworkBuilderExaminer, NetworkRouterExaminer
from thetasix.check.examiners.routers import RouterExaminer
from thetasix.check.examiners.saved_paths import SavedPathsExaminer
from thetasix.check.settings import Settings
from thetasix.check.targets.target import Target
from thetasix.model.errors import InputError


def examiner_for(role: str, target: Target, settings: Settings) -> Examiner:
    has_cones = settings.family.has_cones
    if role == "builder":
        return (BuilderExaminer if has_cones else NetworkBuilderExaminer)(target, settings)
    if role == "router" and target.is_saved:
        return SavedPathsExaminer(target, settings)
    if role == "router":
        return (RouterExaminer if has_cones else NetworkRouterExaminer)(target, settings)
    if not has_cones:
        raise InputError(f"--kind {settings.kind} needs a target: a builder or a router of yours")
    return EnginesExaminer(target, settings)
