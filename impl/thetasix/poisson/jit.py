"""Our kernels are compiled and cached as the fast engine's are."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from thetasix.fast import jit

F = TypeVar("F", bound=Callable[..., Any])

_SOURCES = (Path(__file__).with_name(f"{name}.py") for name in ("process", "neighbours", "steps"))
_DIGEST = hashlib.sha256(b"".join(path.read_bytes() for path in _SOURCES)).hexdigest()[:12]


def kernel(function: F) -> F:
    return jit.kernel(_stamped(function))


def inline_kernel(function: F) -> F:
    return jit.inline_kernel(_stamped(function))


def _stamped(function: F) -> F:
    """A cache file is named after its kernel and the engine's sources. This adds our own."""
    function.__name__ += f"_{_DIGEST}"
    return function
