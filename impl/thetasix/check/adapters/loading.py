"""Loading a user's Python function from `FILE.py:NAME` or `MODULE:NAME`."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_loader
from pathlib import Path
from types import ModuleType
from typing import Any

from thetasix.model.errors import InputError, TargetError


def split_reference(reference: str) -> tuple[str, str]:
    place, _, name = reference.rpartition(":")
    if not place or not all(part.isidentifier() for part in name.split(".")):
        raise InputError(f"{reference!r} is neither FILE.py:NAME nor MODULE:NAME")
    return place, name


def load_callable(reference: str) -> Callable[..., Any]:
    place, name = split_reference(reference)
    is_file = place.endswith(".py") or Path(place).name != place
    if is_file and not Path(place).is_file():
        raise TargetError(f"{place}: no such file")
    try:
        module = _run_file(Path(place).resolve()) if is_file else _import(place)
    except (Exception, SystemExit) as error:
        raise TargetError(f"{place} does not load: {type(error).__name__}: {error}") from error
    function: object = module
    for part in name.split("."):
        function = getattr(function, part, None)
    if not callable(function):
        raise TargetError(f"{place} has no function {name}")
    return function


def _run_file(path: Path) -> ModuleType:
    sys.path.insert(0, str(path.parent))  # as for a script, so that it finds its siblings
    # Its own name lets pickle and numba's cache find the module, but must not hide another.
    name = path.stem if path.stem not in sys.modules else f"_thetasix_target_{path.stem}"
    loader = SourceFileLoader(name, str(path))
    spec = spec_from_loader(name, loader)
    assert spec is not None
    module = sys.modules[name] = module_from_spec(spec)
    loader.exec_module(module)
    return module


def _import(name: str) -> ModuleType:
    sys.path.insert(0, str(Path.cwd()))
    return import_module(name)
