"""What no value can notice by itself: `is`, a caught exception, state, and the outside world.

So everything that a function can reach is looked at before it runs, and again afterwards. Only
what is known to be harmless passes. This guards against slips. It is no sandbox.
"""

import builtins
import functools
import itertools
import math
import operator
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from fractions import Fraction
from types import FunctionType, ModuleType
from typing import TypeVar

from thetasix.exact import Neighbourhood, Point, Site, Surd
from thetasix.exact.heights import Height
from thetasix.exact.routers import Move
from thetasix.model.route import Case, Colour
from thetasix.prove.forking import Unsupported
from thetasix.prove.syntax import GUARDS, definition, repeatable

Result = TypeVar("Result")
_BUILTINS = """abs all any bool dict divmod enumerate filter float frozenset int isinstance iter len
list map max min next print range reversed round set sorted str sum tuple zip"""
_OPERATORS = "add eq ge getitem gt itemgetter le lt mul ne neg not_ sub truediv"
_CLASSES = Case, Colour, Height, Move, Neighbourhood, Point, Site, Surd
_AS_SHIPPED = [(owner, dict(vars(owner))) for owner in (*_CLASSES, *Case, *Colour)]
_PURE = {
    id(value): value
    for value in (
        *(getattr(builtins, name) for name in _BUILTINS.split()),
        *(v for v in vars(builtins).values() if isinstance(v, type) and issubclass(v, Exception)),
        *(getattr(operator, name) for name in _OPERATORS.split()),
        *(v for module in (math, itertools) for k, v in vars(module).items() if k[0] != "_"),
        *(functools.partial, functools.reduce, Fraction),
        *_CLASSES,
    )
}
_PLAIN = (type(None), bool, int, float, str, range, Fraction, Case, Colour)
_VALUES = (Surd, Height, Site, Neighbourhood)


class KeepsState(Unsupported):
    """The code has changed something that outlives the call."""


class Snapshot:
    """Audits what `function` can reach, and remembers it."""

    def __init__(self, function: object, spared: Collection[object] = ()) -> None:
        self._look = functools.partial(_reachable, function, spared)
        self.values = self._look()

    def has_changed(self) -> bool:
        now = self._look()
        return len(now) != len(self.values) or not all(map(operator.is_, now, self.values))


def refuse_patches() -> None:
    """Methods of these classes are not audited, so they must be the ones that the proofs cover."""
    for owner, shipped in _AS_SHIPPED:
        for name, value in vars(owner).items():
            # Python adds private caches of its own.
            if value is not shipped.get(name) and (callable(value) or name[0] != "_"):
                raise Unsupported(f"its module sets {getattr(owner, '__name__', owner)}.{name}")


def watched(
    function: Callable[..., Result], complaint: str, spared: Collection[object] = ()
) -> Callable[..., Result]:
    """Each call of the result runs with the guards, and must leave what it reaches as it was."""
    before = Snapshot(function, spared)
    codes = {f: f.__code__ for f in before.values if type(f) is FunctionType and f not in spared}

    def call(*arguments: object) -> Result:
        try:
            for each, code in codes.items():
                if (guarded := definition(code, code.co_filename).guarded) is not code:
                    each.__globals__.update(GUARDS)
                    each.__code__ = guarded
            return function(*arguments)
        finally:
            for each, code in codes.items():
                each.__code__ = code
            if before.has_changed():
                raise KeepsState(complaint)

    return call


def _reachable(root: object, spared: Collection[object]) -> list[object]:
    found: list[object] = []
    seen, pending = set(map(id, spared)), [(root, "it is")]
    while pending:
        value, how = pending.pop()
        found.append(value)
        if id(value) not in seen:
            seen.add(id(value))
            # The mark keeps apart the parts of one container from those of the next.
            pending += [(None, how), *_parts(value, how)]
    return found


def _parts(value: object, how: str) -> list[tuple[object, str]]:
    if type(value) in _PLAIN or id(value) in _PURE:
        return []
    if type(value) is Point:
        return _unguarded(how, *value)
    if type(value) in (Site, Neighbourhood):
        return _unguarded(how, *vars(value).values())
    if isinstance(value, FunctionType):
        return list(_of_function(value))
    if isinstance(value, functools.partial):
        return _unguarded(how, value.func, value.args, value.keywords, vars(value))
    if type(value) is dict:
        return [(part, how) for item in value.items() for part in item]
    if isinstance(value, tuple | list | set | frozenset) and id(type(value)) in _PURE:
        return [(part, how) for part in value]
    if isinstance(value, _VALUES) and type(value).__module__.startswith("thetasix."):
        return []
    name = getattr(value, "__name__", None) or f"a {type(value).__name__} object"
    raise Unsupported(f"{how} {name}, which the proof cannot see into")


def _unguarded(how: str, *parts: object) -> list[tuple[object, str]]:
    """Parts that can be used where no guard sees them."""
    repeatable(parts)
    return [(part, how) for part in parts]


def _of_function(function: FunctionType) -> Iterator[tuple[object, str]]:
    how = f"{function.__name__} holds"
    held = [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # not assigned yet
            held.append(cell.cell_contents)
    yield from ((value, how) for value in (*held, *vars(function).values()))
    code = function.__code__
    for (name, *attributes), place in definition(code, code.co_filename).uses:
        value = function.__globals__.get(name, getattr(builtins, name, None))
        while attributes and (isinstance(value, ModuleType) or value is Colour or value is Case):
            value = getattr(value, attributes.pop(0), None)
        yield value, f"{place}: it uses"
