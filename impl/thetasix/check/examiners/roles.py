"""Which examiner judges a target in each of its roles."""

from thetasix.check.examiners.builders import BuilderExaminer
from thetasix.check.examiners.engines import EnginesExaminer
from thetasix.check.examiners.examiner import Examiner
from thetasix.check.examiners.routers import RouterExaminer, SavedPathsExaminer
from thetasix.check.settings import Settings
from thetasix.check.targets.target import Target


def examiner_for(role: str, target: Target, settings: Settings) -> Examiner:
    if role == "router":
        return (SavedPathsExaminer if target.is_saved else RouterExaminer)(target, settings)
    return (BuilderExaminer if role == "builder" else EnginesExaminer)(target, settings)
