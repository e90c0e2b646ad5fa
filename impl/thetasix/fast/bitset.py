"""A set of ranks as a 64-ary tree of bits: insert, remove and "next" in O(log n / log 64).

Level 0 has a bit for each rank, and each further level a bit for each word that is not zero in the
level below. `starts` says where each level begins in `words`.
"""

from __future__ import annotations

import numpy as np

from thetasix.fast.arrays import Ints
from thetasix.fast.jit import inline_kernel


def empty_bitset(greatest: int) -> tuple[Ints, Ints]:
    starts = [0]
    while greatest or len(starts) == 1:
        greatest >>= 6
        starts.append(starts[-1] + greatest + 1)
    return np.zeros(starts.pop(), np.int64), np.array(starts, np.int64)


@inline_kernel
def lowest_bit(word: int) -> int:
    return (int(word) & -int(word)).bit_length() - 1


@inline_kernel
def insert(words: Ints, starts: Ints, rank: int) -> None:
    for level in range(len(starts)):
        words[starts[level] + (rank >> 6)] |= np.int64(1) << (rank & 63)
        rank >>= 6


@inline_kernel
def remove(words: Ints, starts: Ints, rank: int) -> None:
    emptied = np.int64(1)
    for level in range(len(starts)):  # no early exit: its branch costs more than the levels
        place = starts[level] + (rank >> 6)
        words[place] &= ~(emptied << (rank & 63))
        emptied = np.int64(words[place] == 0)
        rank >>= 6


@inline_kernel
def next_above(words: Ints, starts: Ints, rank: int) -> int:
    """The least member greater than `rank`. There must be one."""
    level = 0
    while True:
        above = words[starts[level] + (rank >> 6)] & (np.int64(-2) << (rank & 63))
        rank >>= 6
        if above:
            break
        level += 1
    rank = (rank << 6) + lowest_bit(above)
    while level:
        level -= 1
        rank = (rank << 6) + lowest_bit(words[starts[level] + rank])
    return rank
