"""One of our own routers as a target, for `thetasix hunt --algorithm`."""

from collections.abc import Sequence

import numpy as np

from thetasix.check.settings import Settings
from thetasix.check.targets.target import Pair, Target
from thetasix.fast import routers
from thetasix.fast.compass import compass_for
from thetasix.fast.jit import compiled


class OurRouter(Target):
    roles = ("router",)

    def __init__(self, algorithm: str, settings: Settings) -> None:
        super().__init__(settings)
        self._decide = compiled(routers.decide)
        self._code = routers.router_code(settings.family, algorithm)
        self._cones = compass_for(settings.k), settings.parity == "odd"

    def step(self, here: Pair, target: Pair, neighbours: Sequence[Pair], source: Pair) -> int:
        return self._decide(self._code, here, target, source, np.array(neighbours), *self._cones)[0]
