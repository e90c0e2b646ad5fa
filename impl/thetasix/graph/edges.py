"""The edges of a graph, as a sequence that is also an array."""

from __future__ import annotations

import operator
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, overload

if TYPE_CHECKING:
    from thetasix.fast.arrays import IntRows

ROWS_AT_ONCE = 65536
ROWS_SHOWN = 100


class Edges(Sequence[tuple[int, int]]):
    """Sorted pairs (i, j), equal to a list of them. `numpy.asarray` gives a read-only view."""

    def __init__(self, array: IntRows) -> None:
        self._array = array

    def __len__(self) -> int:
        return len(self._array)

    @overload
    def __getitem__(self, index: int) -> tuple[int, int]: ...
    @overload
    def __getitem__(self, index: slice) -> list[tuple[int, int]]: ...
    def __getitem__(self, index: int | slice) -> tuple[int, int] | list[tuple[int, int]]:
        if isinstance(index, slice):
            return list(zip(*self._array[index].T.tolist(), strict=True))
        i, j = self._array[operator.index(index)].tolist()
        return i, j

    def __iter__(self) -> Iterator[tuple[int, int]]:
        for start in range(0, len(self), ROWS_AT_ONCE):
            yield from self[start : start + ROWS_AT_ONCE]

    def __contains__(self, edge: Any) -> bool:
        try:
            i, j = map(operator.index, edge)
        except (TypeError, ValueError):
            return False
        place = bisect_left(self, (i, j))
        return place < len(self) and self[place] == (i, j)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Edges):
            return len(self) == len(other) and bool((self._array == other._array).all())
        if not isinstance(other, list | tuple):
            return NotImplemented
        return list(self) == list(other)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> IntRows:
        if copy or (dtype is not None and dtype != self._array.dtype):
            if copy is False:
                raise ValueError(f"the edges are int64, and cannot be viewed as {dtype}")
            return self._array.astype(dtype or self._array.dtype)
        view = self._array.view()
        view.flags.writeable = False
        return view

    def tolist(self) -> list[tuple[int, int]]:
        return self[:]

    def __repr__(self) -> str:
        if len(self) <= ROWS_SHOWN:
            return repr(self[:])
        return f"[{self[0]}, {self[1]}, ..., {self[-1]}] ({len(self)} edges)"
