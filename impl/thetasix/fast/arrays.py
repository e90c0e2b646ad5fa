"""The types that kernels take. `jit` reads a kernel's signature from these names."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

XY: TypeAlias = tuple[float, float]
Segment: TypeAlias = tuple[XY, XY]
Floats: TypeAlias = NDArray[np.float64]
FloatRows: TypeAlias = NDArray[np.float64]
Compass: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
IntRows: TypeAlias = NDArray[np.int64]
Vertices: TypeAlias = NDArray[np.int32]
VertexRows: TypeAlias = NDArray[np.int32]

NONE = -1
"""In place of a vertex, a candidate or a colour."""


class Tree(NamedTuple):
    vertices: Vertices
    """Leaf by leaf. A *place* is an index into this."""
    points: FloatRows
    """By place."""
    spans: IntRows
    """For each node, its first leaf and the one after its last."""
    boxes: FloatRows
    """For each node, the least and the greatest x, and then y. Then its *slant*: the direction and
    length of a diagonal that all its points lie near, and how near. The length is 0 if none."""


class Mesh(NamedTuple):
    points: FloatRows
    rows: VertexRows
    """By half-edge: its origin and the next out of there in either sense. e ^ 1 reverses e."""
    free: Vertices
    """The first of a linked list of unused rows. Each job has its own, and its own `terms`."""
    terms: Floats
