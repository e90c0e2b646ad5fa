"""A stable sort of keys by two or three digits. On many processors it beats numpy's by far."""

from __future__ import annotations

from thetasix.fast.arrays import Ints, Vertices
from thetasix.fast.jit import kernel

RADIX_FROM = 2**10
THREE_DIGITS_FROM = 2**17


def digits_for(count: int) -> tuple[int, int]:
    """How many, and of how many bits, so that few of `count` evenly spread keys agree in all."""
    digits = 2 if count < THREE_DIGITS_FROM else 3
    return digits, (count.bit_length() + 7 + digits) // digits


@kernel
def radix_sort(
    keys: Ints, shift: int, digits: int, bits: int, scratch: Ints, places: Vertices
) -> None:
    """By the digits above the lowest `shift` bits. `places` is digits · 2**bits zeros.

    Each digit moves the keys to the other array, so after three they are in `scratch`.
    """
    size = 1 << bits
    mask = size - 1
    for i in range(len(keys)):
        places[keys[i] >> shift & mask] += 1
        places[size + (keys[i] >> shift + bits & mask)] += 1
        if digits == 3:
            places[2 * size + (keys[i] >> shift + 2 * bits & mask)] += 1
    for first in range(0, digits * size, size):
        total = 0
        for value in range(first, first + size):
            places[value], total = total, total + places[value]
        for i in range(len(keys)):
            value = first + (keys[i] >> shift & mask)
            scratch[places[value]] = keys[i]
            places[value] += 1
        keys, scratch, shift = scratch, keys, shift + bits
