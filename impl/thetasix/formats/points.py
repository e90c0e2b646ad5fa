"""Reading points: the format is told by what a file holds, and only then by its name."""

import os
from collections.abc import Callable

from thetasix.formats import counted, npy
from thetasix.formats.documents import is_json, is_xml, xml_root
from thetasix.formats.graphml import read_graphml
from thetasix.formats.ipe import read_ipe
from thetasix.formats.jsonpoints import read_json
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import ReadOptions, Source
from thetasix.formats.table import read_table
from thetasix.model.errors import InputError


def _read_xml(source: Source) -> PointFile:
    root = xml_root(source)
    return read_graphml(source, root) if root.tag == "graphml" else read_ipe(source, root)


READERS: dict[str, Callable[[Source], PointFile]] = {
    "table": read_table,
    "tsplib": counted.read_tsplib,
    "node": counted.read_node,
    "qhull": counted.read_qhull,
    "json": read_json,
    "xml": _read_xml,
    "npy": npy.read_npy,
}


def read_points(path: str | os.PathLike[str], options: ReadOptions | None = None) -> PointFile:
    """The points of a file in any format of docs/files.md; `-` is standard input."""
    return points_of(Source.open(path, options))


def points_of(source: Source) -> PointFile:
    name = source.options.input_format or _detect(source)
    if name not in READERS:
        raise InputError(f"unknown format {name!r}: choose from {', '.join(READERS)}")
    if source.options.columns and name in ("tsplib", "node", "qhull"):
        raise source.error(f"--columns does not apply to the {name} format (see --input-format)")
    points = READERS[name](source)
    if not points:
        source.warn("it holds no points")
    return points


def _detect(source: Source) -> str:
    if isinstance(source.data, bytes) and source.data.startswith(npy.MAGIC):
        return "npy"
    if is_xml(source):
        return "xml"
    if is_json(source):
        return "json"
    if counted.is_tsplib(source):
        return "tsplib"
    if source.suffix == ".node" or counted.is_node(source):
        return "node"
    return "qhull" if counted.is_qhull(source) else "table"
