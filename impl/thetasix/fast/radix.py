"""A stable sort of keys by two digits. While they fit in the cache, it beats numpy's by far."""

from __future__ import annotations

from thetasix.fast.arrays import Ints, Vertices
from thetasix.fast.jit import kernel

SIZES = range(2**10, 2**17)


def digit_bits(count: int) -> int:
    """So that few of `count` evenly spread keys agree in both digits."""
    return (count.bit_length() + 9) // 2


@kernel
def radix_sort(keys: Ints, shift: int, bits: int, scratch: Ints, places: Vertices) -> None:
    """By the two digits above the lowest `shift` bits. `places` is 2 · 2**bits zeros."""
    size = 1 << bits
    mask = size - 1
    for i in range(len(keys)):
        places[keys[i] >> shift & mask] += 1
        places[size + (keys[i] >> shift + bits & mask)] += 1
    low = high = 0
    for digit in range(size):
        places[digit], low = low, low + places[digit]
        places[size + digit], high = high, high + places[size + digit]
    for i in range(len(keys)):
        digit = keys[i] >> shift & mask
        scratch[places[digit]] = keys[i]
        places[digit] += 1
    for i in range(len(keys)):
        digit = size + (scratch[i] >> shift + bits & mask)
        keys[places[digit]] = scratch[i]
        places[digit] += 1
