"""A set of numbers as a 64-ary tree of bits: insert, remove and "next" in O(log n / log 64).

Level 0 has a bit for each number, and each further level a bit for each word that is not zero in
the level below. `starts` says where each level begins in `words`.
"""

from __future__ import annotations

import numpy as np

from thetasix.fast.arrays import Ints
from thetasix.fast.jit import compiled_as, inline_kernel


def empty_bitset(greatest: int) -> tuple[Ints, Ints]:
    starts = [0]
    while greatest or len(starts) == 1:
        greatest >>= 6
        starts.append(starts[-1] + greatest + 1)
    return np.zeros(starts.pop(), np.int64), np.array(starts, np.int64)


@compiled_as("lowest_bit", inline=True)
def lowest_bit(word: int) -> int:
    return (int(word) & -int(word)).bit_length() - 1


@inline_kernel
def insert(words: Ints, starts: Ints, member: int) -> None:
    for level in range(len(starts)):
        place = starts[level] + (member >> 6)
        word = words[place]
        words[place] = word | np.int64(1) << (member & 63)
        if word:
            break
        member >>= 6


@inline_kernel
def remove(words: Ints, starts: Ints, member: int) -> None:
    for level in range(len(starts)):
        place = starts[level] + (member >> 6)
        words[place] &= ~(np.int64(1) << (member & 63))
        if words[place]:
            break
        member >>= 6


@inline_kernel
def next_above(words: Ints, starts: Ints, member: int) -> int:
    """The least member greater than this number. There must be one."""
    level = 0
    while True:
        above = words[starts[level] + (member >> 6)] & (np.int64(-2) << (member & 63))
        member >>= 6
        if above:
            break
        level += 1
    member = (member << 6) + lowest_bit(above)
    while level:
        level -= 1
        member = (member << 6) + lowest_bit(words[starts[level] + member])
    return member
