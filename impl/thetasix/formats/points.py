"""Reading points: the format is told by what a file holds, and only then by its name."""

import os
from collections.abc import Callable
from typing import NamedTuple

from thetasix.formats import counted, npy
from thetasix.formats.documents import is_json, is_xml, xml_root
from thetasix.formats.gml import gml_network, is_gml
from thetasix.formats.graphml import graphml_network
from thetasix.formats.ipe import read_ipe
from thetasix.formats.jsonpoints import read_json
from thetasix.formats.pointfile import PointFile
from thetasix.formats.scenario import is_scenario, read_scenario
from thetasix.formats.source import ReadOptions, Source, uncollected
from thetasix.formats.table import read_table
from thetasix.formats.wkt import is_wkt, read_wkt
from thetasix.formats.workbook import is_workbook, read_workbook
from thetasix.model.errors import InputError


class Reader(NamedTuple):
    recognises: Callable[[Source], bool]
    read: Callable[[Source], PointFile]
    has_columns: bool = True


def _read_xml(source: Source) -> PointFile:
    root = xml_root(source)
    if root.tag == "graphml":
        return graphml_network(source, root).points()
    return read_ipe(source, root)


# The first that recognises a file reads it.
READERS = {
    "npy": Reader(npy.is_npy, npy.read_npy),
    "xlsx": Reader(is_workbook, read_workbook),
    "xml": Reader(is_xml, _read_xml),
    "json": Reader(is_json, read_json),
    "gml": Reader(is_gml, lambda source: gml_network(source).points()),
    "wkt": Reader(is_wkt, read_wkt, has_columns=False),
    "ns2": Reader(is_scenario, read_scenario, has_columns=False),
    "dimacs": Reader(counted.is_dimacs, counted.read_dimacs, has_columns=False),
    "tsplib": Reader(counted.is_tsplib, counted.read_tsplib, has_columns=False),
    "node": Reader(counted.is_node, counted.read_node, has_columns=False),
    "qhull": Reader(counted.is_qhull, counted.read_qhull, has_columns=False),
    "table": Reader(lambda _: True, read_table),
}


def read_points(path: str | os.PathLike[str], options: ReadOptions | None = None) -> PointFile:
    """The points of a file in any format of docs/files.md; `-` is standard input."""
    return points_of(Source.open(path, options))


@uncollected()
def points_of(source: Source) -> PointFile:
    recognised = (name for name, reader in READERS.items() if reader.recognises(source))
    name = source.options.input_format or next(recognised)
    if name not in READERS:
        raise InputError(f"unknown format {name!r}: choose from {', '.join(READERS)}")
    if source.options.columns and not READERS[name].has_columns:
        raise source.error(f"--columns does not apply to the {name} format (see --input-format)")
    points = READERS[name].read(source)
    source.json = None  # it takes ten times the memory of the points
    if not points:
        source.warn("it holds no points")
    return points
