"""Kernels are plain Python, which small inputs run as it is and large ones through numba.

Importing numba and compiling take seconds, so neither happens until the work is worth it. A kernel
allocates nothing, releases the GIL, and annotates its parameters with the names of `arrays`.
"""

import threading
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np

from thetasix.fast.stored_kernels import checked, name_of

P = ParamSpec("P")
R = TypeVar("R")
F = TypeVar("F", bound=Callable[..., Any])

PATIENCE = 1.5
"""The seconds of interpreted work, by estimate, after which a process turns to numba."""

_inlined: dict[Callable[..., Any], bool] = {}
_stand_ins: dict[Callable[..., Any], str] = {}
_compiling = threading.RLock()
_seconds_asked = 0.0


def kernel(function: F) -> F:
    """Marks a function that other kernels may call."""
    _inlined[function] = False
    return function


def inline_kernel(function: F) -> F:
    """The same, for a short function of an inner loop."""
    _inlined[function] = True
    return function


def compiled_as(stand_in: str, inline: bool = False) -> Callable[[F], F]:
    """Marks a kernel that numba cannot read, and names the function of `native` that it gets."""

    def mark(function: F) -> F:
        _stand_ins[function], _inlined[function] = stand_in, inline
        return function

    return mark


def worth_compiling(seconds: float) -> bool:
    """Whether to compile for work of this interpreted duration. Many small jobs add up."""
    global _seconds_asked
    _seconds_asked += seconds
    return _seconds_asked > PATIENCE


def always_compile() -> None:
    """From now on this process uses the compiled kernels, however small the input."""
    worth_compiling(2 * PATIENCE)


def runnable(function: Callable[P, R], use_numba: bool) -> Callable[P, R]:
    return compiled(function) if use_numba else _interpreted(function)


def compiled(function: F) -> F:
    """The kernel as a numba function, which Python and other numba functions can call."""
    with _compiling:
        return cast(F, _compile(function, from_python=True))


def _interpreted(function: Callable[P, R]) -> Callable[P, R]:
    def quietly(*args: P.args, **kwargs: P.kwargs) -> R:
        with np.errstate(all="ignore"):  # the filters expect overflow and underflow
            return function(*args, **kwargs)

    return quietly


@cache
def _compile(function: Any, from_python: bool) -> Any:
    import numba

    import thetasix.fast.native as native

    if numba.config.DISABLE_JIT:
        return _interpreted(function)
    source, scope = function, dict(function.__globals__)
    if function in _stand_ins:
        number = zlib.crc32(function.__name__.encode())
        native.ORIGINALS[number] = function
        source, scope = getattr(native, _stand_ins[function]), vars(native) | {"ORIGINAL": number}
    for name in source.__code__.co_names:
        if isinstance(scope.get(name), FunctionType) and scope[name] in _inlined:
            scope[name] = _compile(scope[name], from_python=False)
    twin = FunctionType(source.__code__, scope)
    twin.__qualname__ = f"{name_of(function)}_{from_python:d}"
    new_dispatcher = numba.njit(
        nogil=from_python,
        fastmath=False,
        error_model="numpy",
        forceinline=_inlined[function],
        no_cpython_wrapper=not from_python,
        no_cfunc_wrapper=True,
        _nrt=False,
    )
    names = [name for key, name in function.__annotations__.items() if key != "return"]
    signature = tuple(native.TYPES[name] for name in names)
    try:
        dispatcher = new_dispatcher(twin)
        dispatcher.enable_caching()
        with checked(Path(dispatcher.stats.cache_path), twin.__qualname__):
            dispatcher.compile(signature)
    except (RuntimeError, OSError):  # no folder is writable, or the disk is full
        dispatcher = new_dispatcher(twin)
        dispatcher.compile(signature)
    dispatcher.disable_compile()
    return dispatcher
