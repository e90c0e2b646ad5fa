"""Refusing a graph that cannot fit, before any time is spent on it."""

import math
import os
from contextlib import suppress
from pathlib import Path

from thetasix.model.errors import InputError
from thetasix.model.family import Family

BYTES_PER_EDGE = {"fast": 20, "exact": 100}
"""The least that an engine holds for each point and cone, once the edges are listed."""
_GROUP_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_ALWAYS_FITS = 2**26


def check_room(count: int, family: Family, bytes_per_edge: int, edges: int = 0) -> None:
    """`edges` is their number, where the family does not tell it."""
    each = len(family.cones) or (min(family.k, count) if family.takes_k else 0)
    needed = (edges or count * each) * bytes_per_edge
    if needed > _ALWAYS_FITS and needed > (limit := memory_limit()):
        raise InputError(
            f"{family} on {count:,} points needs about {needed / 2**30:.1f} GiB, and this process"
            f" may use {limit / 2**30:.1f} GiB: take fewer points, or a smaller"
            f" {'radius' if family.radius else 'k'}"
        )


def memory_limit() -> float:
    """The least of the machine's memory, the container's and `ulimit`'s, where they can be read."""
    limits = [math.inf]
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for path in _GROUP_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    with suppress(ImportError):
        import resource

        limits += (resource.getrlimit(n)[0] for n in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return min(limit for limit in limits if limit > 0)
