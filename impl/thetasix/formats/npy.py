"""numpy's .npy files. Nothing is ever unpickled."""

import io
import math
import warnings

from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source


def is_npy(source: Source) -> bool:
    return isinstance(source.data, bytes) and source.data.startswith(b"\x93NUMPY")


def read_npy(source: Source) -> PointFile:
    import numpy as np
    from numpy.lib import format as npy

    data = source.data if isinstance(source.data, bytes) else b""
    file = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            is_first = npy.read_magic(file) == (1, 0)
            read_header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
            shape, is_fortran, kind = read_header(file)
    except Exception:  # numpy evaluates the header as Python, and lets that parser's errors out
        raise source.error("not a valid .npy file") from None
    if kind.kind not in "iuf" or kind.itemsize > 8:
        raise source.error(f"it holds {kind.name}, not integers or floats of up to 64 bits")
    if min(shape, default=0) < 0 or math.prod(shape) * kind.itemsize != len(data) - file.tell():
        raise source.error(f"its size does not fit its shape {shape}: is it cut short?")
    if shape in ((0,), (0, 2)):
        return PointFile(source, ([], []))
    chosen = source.options.columns[:2] or ("1", "2")
    if len(shape) != 2 or not shape[0] or (shape[1] != 2 and not source.options.columns):
        raise source.error(f"its shape is {shape}, not (n, 2); --columns X,Y picks from more")
    if not all(word.isdecimal() and len(word) < 9 and 0 < int(word) <= shape[1] for word in chosen):
        raise source.error(f"--columns takes numbers from 1 to {shape[1]} here")
    table = np.frombuffer(data, kind, offset=file.tell())
    table = table.reshape(shape, order="F" if is_fortran else "C")[:, [int(w) - 1 for w in chosen]]
    for vertex in np.flatnonzero(~np.isfinite(table).all(axis=1))[:1].tolist():
        raise source.error(f"{table[vertex].tolist()} is not finite", f"point {vertex}")
    return PointFile(source, table.T.tolist())
