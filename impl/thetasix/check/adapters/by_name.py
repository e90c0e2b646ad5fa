"""From a target's name to a target that can be asked."""

from collections.abc import Iterator
from contextlib import contextmanager

from thetasix.check.adapters.adapter import Adapter, TargetName
from thetasix.check.adapters.plain import PlainProgram, SavedEdges, SavedPaths
from thetasix.check.adapters.protocol import LongLivedProgram
from thetasix.check.adapters.python import PythonProgram
from thetasix.check.adapters.shipped_router import OurRouter
from thetasix.check.settings import Settings


@contextmanager
def opened(name: TargetName, settings: Settings) -> Iterator[Adapter]:
    target = _open(name, settings)
    try:
        yield target
    finally:
        target.restart()


def _open(name: TargetName, settings: Settings) -> Adapter:
    match name.form:
        case "builder" | "router":
            return PythonProgram(name.form, name.words[0], settings)
        case "protocol":
            return LongLivedProgram(name.words, settings)
        case "program":
            return PlainProgram(name.words, settings)
        case "algorithm":
            return OurRouter(name.words[0], settings)
        case "edges":
            return SavedEdges(name.words[0], settings, *map(int, name.words[2:]))
        case "paths":
            return SavedPaths(name.words[0], settings)
    return Adapter(settings)
