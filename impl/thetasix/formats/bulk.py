"""The quick way through a long table of bare decimals. Any doubt sends it back to the slow way."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from thetasix.formats.limits import MAX_NUMBER_LENGTH, SAMPLE

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

_DECIMAL_CHARACTERS = b"0123456789+-.eE"
_BYTES_AT_ONCE = 2**18


@dataclass
class Cells:
    """The text of the cells, row after row, which few callers need beyond the first rows."""

    width: int
    first: list[str]
    split_all: Callable[[], list[str]]

    @cached_property
    def all(self) -> list[str]:
        return self.split_all()


class BulkColumn(Sequence[str]):
    """A column of text whose nearest doubles are known already."""

    def __init__(self, cells: Cells, at: int, doubles: NDArray[float64]) -> None:
        self._cells, self._at = cells, at
        self.doubles = doubles

    def __len__(self) -> int:
        return len(self.doubles)

    def __getitem__(self, index: Any) -> Any:
        rows = range(len(self))[index]
        if isinstance(rows, range):
            return [self[row] for row in rows]
        place = rows * self._cells.width + self._at
        return (self._cells.first if place < len(self._cells.first) else self._cells.all)[place]


def without_first(column: Sequence[str]) -> Sequence[str]:
    if not isinstance(column, BulkColumn):
        return column[1:]
    return BulkColumn(column._cells, column._at + column._cells.width, column.doubles[1:])


def bulk_columns(text: str, separator: str) -> list[BulkColumn] | None:
    """None unless there are many lines, all alike."""
    if not text.isascii() or not separator.isascii() or text.count("\n", 0, 2**20) < SAMPLE:
        return None
    body, gap = text.encode().rstrip(), separator.encode()
    width = len(body[: body.find(b"\n")].replace(gap, b" ").split())
    if width < 2 or (doubles := doubles_of_lines(body, gap, width)) is None:
        return None

    def split(lines: bytes) -> list[str]:
        return lines.replace(gap, b" ").decode().split()

    first = split(body[: SAMPLE * MAX_NUMBER_LENGTH].rpartition(b"\n")[0])
    table, cells = doubles.reshape(-1, width), Cells(width, first, lambda: split(body))
    return [BulkColumn(cells, at, table[:, at]) for at in range(width)]


def bulk_doubles(cells: Sequence[str]) -> NDArray[float64] | None:
    """None unless there are many cells, all bare decimals."""
    body = "\n".join(cells).encode(errors="replace")
    doubles = None if len(cells) < SAMPLE or b" " in body else doubles_of_lines(body)
    return doubles if doubles is not None and len(doubles) == len(cells) else None


def doubles_of_lines(body: bytes, gap: bytes = b",", width: int = 1) -> NDArray[float64] | None:
    """None unless each line is so many bare decimals."""
    import numpy as np

    if not body or body[-1:] in b"\n " or _may_be_over_limits(body):
        return None
    parts = []
    for block in blocks(body):
        if (numbers := _doubles(block, gap, width)) is None:
            return None
        parts.append(numbers)
    return np.concatenate(parts)


def _may_be_over_limits(body: bytes) -> bool:
    step = MAX_NUMBER_LENGTH // 2
    has_long_line = any(
        body.find(b"\n", at, at + step) < 0 for at in range(0, len(body) - step, step)
    )
    exponents = (letter + rb"[+-]?[0-9]{4}" for letter in (b"e", b"E") if letter in body)
    return has_long_line or any(re.search(exponent, body) for exponent in exponents)


def blocks(body: bytes) -> Iterator[bytes]:
    """Of whole lines, few enough to stay in the cache."""
    start = 0
    while start < len(body):
        end = body.find(b"\n", start + _BYTES_AT_ONCE)
        end = len(body) if end < 0 else end
        yield body[start:end]
        start = end + 1


def _doubles(block: bytes, gap: bytes, width: int) -> NDArray[float64] | None:
    import numpy as np

    if not _is_rectangular(block, gap, width):
        block = _unpadded(block, gap)
        if not _is_rectangular(block, gap, width):
            return None
    listed = block.translate(bytes.maketrans(gap + b"\n", b",,"))
    # orjson rounds correctly, four times as fast as numpy, but knows no ".5" or "+1".
    with suppress(ValueError, ImportError):
        import orjson

        return np.array(orjson.loads(b"[" + listed + b"]"), float)
    with suppress(ValueError):
        return np.array(list(map(float, listed.split(b","))))
    return None


def _is_rectangular(block: bytes, gap: bytes, width: int) -> bool:
    """What is left without the numbers must be the same separators, line after line."""
    skeleton = block.translate(None, _DECIMAL_CHARACTERS) + b"\n"
    return skeleton == (gap * (width - 1) + b"\n") * (len(skeleton) // width)


def _unpadded(block: bytes, gap: bytes) -> bytes:
    while b"  " in block:
        block = block.replace(b"  ", b" ")
    for mark in {gap, b"\n"} - {b" "}:
        block = block.replace(b" " + mark, mark).replace(mark + b" ", mark)
    return block.strip(b" ")
