"""A packet's header on its way between a Python function and JSON, and as reports show it.

JSON would turn a stored point into a list, which never equals the tuple `here` again. So a tuple
travels as {"()": [...]}, and comes back as a tuple.
"""

import json
from typing import Any

_TUPLE = "()"
_CHARACTERS_IN_A_VALUE = 20
"""About those of a double: a long text or a huge integer counts as several values."""


class NotJSONError(ValueError):
    pass


class _Tuple(tuple[Any, ...]):
    """Also equal to a list, for the router that expects JSON to have made it one."""

    def __eq__(self, other: object) -> bool:
        return tuple.__eq__(self, tuple(other) if isinstance(other, list) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__


def packed(value: Any) -> Any:
    if value is None or type(value) in (bool, int, float, str):
        return value
    if isinstance(value, list):
        return [packed(item) for item in value]
    if isinstance(value, tuple):
        return {_TUPLE: [packed(item) for item in value]}
    if isinstance(value, dict):
        for key in value:
            if not isinstance(key, str):
                raise NotJSONError(f"the key {key!r:.40}, and a key must be text")
        return {key: packed(item) for key, item in value.items()}
    if hasattr(value, "tolist"):  # from numpy
        return packed(value.tolist())
    if isinstance(value, int | float | str):  # such as a member of an IntEnum
        return json.loads(json.dumps(value))
    raise NotJSONError(f"{value!r:.40}, and JSON has no {type(value).__name__}")


def unpacked(value: Any) -> Any:
    if isinstance(value, list):
        return [unpacked(item) for item in value]
    if not isinstance(value, dict):
        return value
    if len(value) == 1 and isinstance(value.get(_TUPLE), list):
        return _Tuple(map(unpacked, value[_TUPLE]))
    return {key: unpacked(item) for key, item in value.items()}


def shown(header: Any) -> str:
    """As JSON, with 3.0 written as 3, like the points of a finding."""

    def number(text: str) -> int | float:
        return int(text[:-2]) if text.endswith(".0") else float(text)

    plain = json.loads(json.dumps(unpacked(header)), parse_float=number)
    return json.dumps(plain, ensure_ascii=False)


def size(value: Any) -> int:
    """How many plain values it holds. Bytes would grow with the digits of the coordinates."""
    if isinstance(value, dict | list):
        return sum(map(size, value.values() if isinstance(value, dict) else value))
    return 1 + len(str(value)) // _CHARACTERS_IN_A_VALUE if type(value) in (int, str) else 1
