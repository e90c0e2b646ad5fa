"""Reading points, edges and paths, and writing files. The formats are in docs/files.md."""

from thetasix.formats.edges import parse_edges, read_edges
from thetasix.formats.numerals import parse_number
from thetasix.formats.output import write_file
from thetasix.formats.paths import SavedRoute, read_paths, read_routes
from thetasix.formats.pointfile import PointFile
from thetasix.formats.points import read_points
from thetasix.formats.source import ReadOptions

__all__ = [
    "PointFile",
    "ReadOptions",
    "SavedRoute",
    "parse_edges",
    "parse_number",
    "read_edges",
    "read_paths",
    "read_points",
    "read_routes",
    "write_file",
]
