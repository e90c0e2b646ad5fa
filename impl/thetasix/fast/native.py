"""All that needs numba itself: its types, and the two kernels that it spells differently."""

from typing import Any

from numba import boolean, float64, int32, int64, objmode, types
from numba.cpython.unsafe.numbers import trailing_zeros

from thetasix.fast import bitset, last_resort

TYPES = {
    "bool": boolean,
    "float": float64,
    "int": int64,
    "XY": types.UniTuple(float64, 2),
    "Floats": float64[::1],
    "FloatRows": float64[:, ::1],
    "Compass": types.Array(float64, 2, "C", readonly=True),
    "Ints": int64[::1],
    "IntRows": int64[:, ::1],
    "Vertices": int32[::1],
    "VertexRows": int32[:, ::1],
}


def _lowest_bit(word: int) -> Any:
    return trailing_zeros(word)


def _exact_sign(px: float, py: float, qx: float, qy: float, direction: int, count: int) -> int:
    with objmode(sign="int64"):  # takes the GIL back for as long as it needs it
        sign = last_resort.exact_sign(px, py, qx, qy, direction, count)
    return sign  # noqa: RET504 (numba cannot return from inside the block)


REPLACEMENTS: dict[Any, Any] = {bitset.lowest_bit: _lowest_bit, last_resort.exact_sign: _exact_sign}
