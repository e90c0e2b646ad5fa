"""A packet's header on its way between a Python function and JSON, and as reports show it.

JSON would turn a stored point into a list, which never equals the tuple `here` again. So a tuple
travels as {"()": [...]} and comes back as a tuple. Sets, and keys that are not text, do likewise.
"""

import json
from typing import Any

from thetasix.check.adapters.walker import Node

_TUPLE, _ID, _SET, _ITEMS = "()", "#", "{,}", "{:}"
_CHARACTERS_IN_A_VALUE = 20
"""About those of a double: a long text or a huge integer counts as several values."""


class NotJSONError(ValueError):
    pass


class _Tuple(Node):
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
        number = {_ID: value.id} if isinstance(value, Node) and hasattr(value, "id") else {}
        return {_TUPLE: [packed(item) for item in value]} | number
    if isinstance(value, set):
        return {_SET: sorted(map(packed, value), key=str)}
    if isinstance(value, dict):
        if all(isinstance(key, str) for key in value):
            return {key: packed(item) for key, item in value.items()}
        return {_ITEMS: [[packed(key), packed(item)] for key, item in value.items()]}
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
    if (tag := _tag(value)) is None:
        return {key: unpacked(item) for key, item in value.items()}
    made = {_TUPLE: _Tuple, _SET: set, _ITEMS: dict}[tag](unpacked(value[tag]))
    if _ID in value:
        made.id = value[_ID]
    return made


def _tag(value: dict[str, Any]) -> str | None:
    tag = next(iter(value), None)
    is_tagged = tag in (_TUPLE, _SET, _ITEMS) and len(value) == 1 + (_ID in value)
    return tag if tag and is_tagged and isinstance(value[tag], list) else None


def _plain(text: str) -> Any:
    """Without the tags, and with 3.0 as 3, like the points of a finding."""

    def number(text: str) -> int | float:
        return int(text[:-2]) if text.endswith(".0") else float(text)

    def untagged(value: dict[str, Any]) -> Any:
        return value[tag] if (tag := _tag(value)) else value

    return json.loads(text, parse_float=number, object_hook=untagged)


def shown(text: str) -> str:
    return json.dumps(_plain(text), ensure_ascii=False)


def size(text: str) -> int:
    """How many plain values it holds. Bytes would grow with the digits of the coordinates."""

    def count(value: Any) -> int:
        if isinstance(value, dict | list):
            return sum(map(count, value.values() if isinstance(value, dict) else value))
        return 1 + len(str(value)) // _CHARACTERS_IN_A_VALUE if type(value) in (int, str) else 1

    return count(_plain(text))
