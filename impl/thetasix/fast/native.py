"""All that needs numba itself: its types, and stand-ins for the kernels that it cannot read."""

from typing import Any

from numba import boolean, float64, int32, int64, objmode, types
from numba.cpython.unsafe.numbers import trailing_zeros

from thetasix.fast.arrays import Mesh, Tree

__all__ = ["ORIGINALS", "TYPES", "lowest_bit", "sign_from_python"]

TYPES = {
    "bool": boolean,
    "float": float64,
    "int": int64,
    "XY": types.UniTuple(float64, 2),
    "Segment": types.UniTuple(types.UniTuple(float64, 2), 2),
    "Ground": types.Tuple((int64, boolean, boolean)),
    "Floats": float64[::1],
    "FloatRows": float64[:, ::1],
    "Compass": types.Array(float64, 2, "C", readonly=True),
    "Ints": int64[::1],
    "IntRows": int64[:, ::1],
    "Vertices": int32[::1],
    "VertexRows": int32[:, ::1],
}
_ROWS = TYPES["FloatRows"]
TYPES["Tree"] = types.NamedTuple((int32[::1], _ROWS, int64[:, ::1], _ROWS), Tree)
TYPES["Mesh"] = types.NamedTuple((_ROWS, int32[:, ::1], int32[::1], float64[::1]), Mesh)

ORIGINALS: dict[int, Any] = {}
"""The kernels that have a stand-in, by a number that is the same in every process."""
ORIGINAL = 0
"""Each compiled copy of a stand-in has its kernel's number here."""


def lowest_bit(word: int) -> Any:
    return trailing_zeros(word)


def sign_from_python(first: Any, second: Any, third: Any) -> Any:
    number = ORIGINAL
    with objmode(sign="int64"):  # takes the GIL back for as long as it needs it
        sign = ORIGINALS[number](first, second, third)
    return sign  # noqa: RET504 (numba cannot return from inside the block)
