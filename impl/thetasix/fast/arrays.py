"""The types that kernels take. `jit` reads a kernel's signature from these names."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

XY: TypeAlias = tuple[float, float]
Floats: TypeAlias = NDArray[np.float64]
FloatRows: TypeAlias = NDArray[np.float64]
Compass: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
IntRows: TypeAlias = NDArray[np.int64]
Vertices: TypeAlias = NDArray[np.int32]
VertexRows: TypeAlias = NDArray[np.int32]

NONE = -1
"""In place of a vertex, a candidate or a colour."""
