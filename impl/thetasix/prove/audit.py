"""What no value can notice by itself: `is`, a caught exception, state, and the outside world.

So everything that a function can reach is looked at before it runs, and again afterwards. Only
what is known to be harmless passes. This guards against slips. It is no sandbox.
"""

import builtins
import dis
import functools
import itertools
import math
import operator
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from enum import Enum
from fractions import Fraction
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import NamedTuple, TypeVar

from thetasix.exact import Neighbourhood, Point, Site, Surd
from thetasix.exact.heights import Height
from thetasix.exact.routers import Move
from thetasix.model.route import Case, Colour
from thetasix.prove.forking import Unsupported

Result = TypeVar("Result")
_BUILTINS = """abs all any bool dict divmod enumerate filter float frozenset int isinstance iter len
list map max min next print range reversed round set sorted str sum tuple zip"""
_OPERATORS = "add eq ge getitem gt itemgetter le lt mul ne neg not_ sub truediv"
_PURE = {
    id(value): value
    for value in (
        *(getattr(builtins, name) for name in _BUILTINS.split()),
        *(v for v in vars(builtins).values() if isinstance(v, type) and issubclass(v, Exception)),
        *(getattr(operator, name) for name in _OPERATORS.split()),
        *(v for module in (math, itertools) for k, v in vars(module).items() if k[0] != "_"),
        *(functools.partial, functools.reduce, Fraction),
        *(Case, Colour, Height, Move, Neighbourhood, Point, Site, Surd),
    )
}
_PLAIN = (type(None), bool, int, float, str, range, Fraction, Case, Colour)
_VALUES = (Surd, Height, Point, Site, Neighbourhood)
_FORBIDDEN = {
    "PUSH_EXC_INFO": "it has a `try` or a `with`, which could hide what is not modelled",
    "IMPORT_NAME": "it imports within a function",
    "LOAD_BUILD_CLASS": "it defines a class",
    "MATCH_CLASS": "it matches on a class",
    **dict.fromkeys(("STORE_GLOBAL", "DELETE_GLOBAL"), "it assigns to a global, which is state"),
    **dict.fromkeys(("STORE_ATTR", "DELETE_ATTR"), "it assigns to an attribute, which is state"),
}


class KeepsState(Unsupported):
    """The code has changed something that outlives the call."""


class _Use(NamedTuple):
    """A global, with the attributes that are read from it at once."""

    names: tuple[str, ...]
    place: str
    after_is: bool


def watched(
    function: Callable[..., Result], complaint: str, spared: Collection[object] = ()
) -> Callable[..., Result]:
    """Audits what `function` can reach. Each call of the result must leave all that as it was."""
    before = _reachable(function, spared)

    def call(*arguments: object) -> Result:
        try:
            return function(*arguments)
        finally:
            after = _reachable(function, spared)
            if len(before) != len(after) or not all(map(operator.is_, before, after)):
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
    if isinstance(value, _VALUES) and type(value).__module__.startswith("thetasix."):
        return []
    if isinstance(value, FunctionType):
        return list(_of_function(value))
    if isinstance(value, functools.partial):
        return [(part, how) for part in (value.func, value.args, value.keywords)]
    if type(value) is dict:
        return [(part, how) for item in value.items() for part in item]
    if isinstance(value, tuple | list | set | frozenset) and id(type(value)) in _PURE:
        return [(part, how) for part in value]
    name = getattr(value, "__name__", None) or f"a {type(value).__name__} object"
    raise Unsupported(f"{how} {name}, which the proof cannot see into")


def _of_function(function: FunctionType) -> Iterator[tuple[object, str]]:
    how = f"{function.__name__} holds"
    held = [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # not assigned yet
            held.append(cell.cell_contents)
    yield from ((value, how) for value in (*held, *vars(function).values()))
    for (name, *attributes), place, after_is in _uses(function.__code__):
        value = function.__globals__.get(name, getattr(builtins, name, None))
        while attributes and (isinstance(value, ModuleType) or value is Colour or value is Case):
            value = getattr(value, attributes.pop(0), None)
        _refuse_private(attributes, place)
        if after_is and (attributes or not isinstance(value, Enum)):
            _refuse_identity(place)
        yield value, f"{place}: it uses"


@functools.cache
def _uses(code: CodeType) -> list[_Use]:
    """The globals of this code and of the code within it. Refuses the forbidden instructions."""
    uses: list[_Use] = []
    previous, joins = "", False
    for step in dis.get_instructions(code):
        # Where two branches join, the instruction before need not be the one that ran before.
        joins = joins or step.is_jump_target
        if step.opname == "EXTENDED_ARG":
            continue
        previous, joins = "" if joins else previous, False
        line = step.positions.lineno if step.positions else None
        place = f"{Path(code.co_filename).name}, line {line or _line_before(code, step.offset)}"
        kind = step.opname
        if kind in _FORBIDDEN:
            raise Unsupported(f"{place}: {_FORBIDDEN[kind]}")
        if kind == "LOAD_GLOBAL":
            uses.append(_Use((step.argval,), place, False))
        elif kind in ("LOAD_ATTR", "LOAD_METHOD") and previous == "LOAD_GLOBAL":
            uses[-1], kind = uses[-1]._replace(names=(*uses[-1].names, step.argval)), previous
        elif kind in ("LOAD_ATTR", "LOAD_METHOD"):
            _refuse_private([step.argval], place)
        elif kind == "IS_OP" and previous == "LOAD_GLOBAL":
            uses[-1] = uses[-1]._replace(after_is=True)
        elif kind == "IS_OP" and previous != "LOAD_CONST":
            _refuse_identity(place)
        previous = kind
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return uses + [use for constant in inner for use in _uses(constant)]


def _line_before(code: CodeType, offset: int) -> int:
    lines = [line for start, _, line in code.co_lines() if line and start <= offset]
    return lines[-1] if lines else code.co_firstlineno


def _refuse_private(attributes: list[str], place: str) -> None:
    for name in attributes:
        if name.startswith(("_", "gi_")):
            raise Unsupported(f"{place}: it reads the private attribute {name}")


def _refuse_identity(place: str) -> None:
    raise Unsupported(f"{place}: it compares with `is`, which only None and colours allow: use ==")
