"""The files of networkx, spreadsheets, GIS programs, Triangle, ns-2 and the CG:SHOP challenges."""

import io
import json
import sys
import warnings
from fractions import Fraction

import networkx
import openpyxl
import pytest
import shapely

from thetasix import InputError, InputWarning
from thetasix.formats import ReadOptions, read_points
from thetasix.formats.points import points_of
from thetasix.formats.source import Source

pytestmark = pytest.mark.filterwarnings("error")

POINTS = [[0.1, 2], [3, -4.5], [7, 6]]
XS, YS = zip(*POINTS, strict=True)


def read(data, name="f", **options):
    return points_of(Source(data, name, ReadOptions(**options)))


def network(attributes, unplaced=False):
    graph = networkx.path_graph("ABC")
    for node, point in zip(graph, POINTS, strict=True):
        graph.nodes[node].update(attributes(*point))
    graph.add_nodes_from("Z" * unplaced)
    return graph


def flat(x, y):
    return {"x": float(x), "y": float(y)}


def gml(graph):
    return "\n".join(networkx.generate_gml(graph))


def graphml(graph):
    return "\n".join(networkx.generate_graphml(graph))


def workbook(*sheets):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def rows(row):
    return "".join(row.format(n=n, x=x, y=y) + "\n" for n, (x, y) in enumerate(POINTS))


FILES = {
    "a.poly": "# a triangle\n3 2 0 1\n" + rows("{n} {x} {y} 1") + "2 0\n0 0 1\n1 1 2\n1\n0 4 4\n",
    "cgshop.json": json.dumps({"points_x": XS, "points_y": YS, "boundary": [0, 1, 2], "n": 3}),
    "links.json": json.dumps(networkx.node_link_data(network(lambda *xy: {"pos": xy}))),
    "cytoscape.json": json.dumps(networkx.cytoscape_data(network(flat))),
    "flat.gml": gml(network(flat)),
    "drawn.gml": gml(network(lambda *xy: {"graphics": {**flat(*xy), "w": 9, "h": 9}})),
    "pos.gml": gml(network(lambda *xy: {"pos": xy})),
    "many.wkt": shapely.MultiPoint(POINTS).wkt,
    "bare.wkt": "SRID=3857;MULTIPOINT Z (0.1 2 0,\n3 -4.5 0)\nPOINT (7 6)",
    "wkt.csv": 'id,WKT\n1,"MULTIPOINT ((0.1 2),(3 -4.5))"\n2,"MULTIPOINT ((7 6))"',
    "a.tcl": "set ns [new Simulator]\n" + rows("$node_({n}) set X_ {x}\n$node_({n}) set Y_ {y}"),
    "one-line.tcl": rows("$n{n} set X_ {x}; $n{n} set Y_ {y}; $n{n} set Z_ 0 ;# placed"),
    "a.xlsx": workbook([["Masts"], [], [None, "y", "x"], *([None, y, x] for x, y in POINTS)]),
}


@pytest.mark.parametrize("name", FILES)
def test_the_points_are_exactly_as_written(name):
    points = read(FILES[name], name)
    assert points.doubles.tolist() == POINTS
    assert points.point(0).x == Fraction(1, 10)


@pytest.mark.parametrize("name", FILES)
def test_a_file_that_is_cut_short_gives_one_line_or_points(name):
    data = FILES[name]
    for length in range(1, len(data), len(data) // 40 + 1):
        try:
            with warnings.catch_warnings(action="ignore", category=InputWarning):
                assert len(read(data[:length], name)) <= len(POINTS)
        except InputError as error:
            assert str(error).startswith(name)
            assert "\n" not in str(error)


@pytest.mark.parametrize("write", [gml, graphml])
def test_a_node_with_no_coordinates_is_left_out(write):
    with pytest.warns(InputWarning, match="no coordinates are left out: 1"):
        assert read(write(network(flat, unplaced=True))).doubles.tolist() == POINTS


def test_a_sheet_can_be_chosen():
    data = workbook([["Read me"]], POINTS, POINTS[:2])
    with pytest.raises(InputError, match=r"2 of its 3 sheets .* --page"):
        read(data)
    assert len(read(data, page=3)) == 2
    with pytest.warns(InputWarning, match="other sheets"):
        assert len(read(workbook([["Read me"]], POINTS))) == 3


@pytest.mark.parametrize(
    ("data", "problem"),
    [
        ("$n set X_ 1\n", "line 1: 'n' has no Y_"),
        ("$n set X_ [expr 1+$i]\n", "line 1: this position is computed"),
        ("MULTIPOINT (1 2)\nLINESTRING (1 2, 3 4)", "line 2: 'LINESTRING' is neither"),
        ("p aux sp co 2\nv 1 1 2\n", "declares '2' points, but holds 1"),
        (graphml(network(lambda *_: {})), "no coordinates"),
    ],
)
def test_what_is_refused(data, problem):
    with pytest.raises(InputError, match=problem):
        read(data)


@pytest.mark.parametrize(("library", "name"), [("networkx", "flat.gml"), ("openpyxl", "a.xlsx")])
def test_a_missing_extra_is_named(monkeypatch, library, name):
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(InputError, match=rf"needs {library}: pip install 'thetasix\[files\]'"):
        read(FILES[name], name)


def test_geojson_keeps_its_coordinate_system(cli, tmp_path):
    crs = {"type": "EPSG", "properties": {"code": 32632}}
    given = {"type": "MultiPoint", "crs": crs, "coordinates": POINTS}
    (tmp_path / "in.geojson").write_text(json.dumps(given))
    assert cli("graph", "in.geojson", "-o", "out.geojson").err == ""
    assert json.loads((tmp_path / "out.geojson").read_text())["crs"] == crs


def test_graphml_keeps_names_whole(cli, tmp_path):
    names = ["Mast\u00a01", "Auf\u200clage", "👩\u200d🔬 <&>"]
    lines = (f"{name},{x},{y}\n" for name, (x, y) in zip(names, POINTS, strict=True))
    (tmp_path / "in.csv").write_text("".join(lines), encoding="utf-8")
    cli("graph", "in.csv", "-o", "out.graphml")
    assert [name for _, name in networkx.read_graphml("out.graphml").nodes("name")] == names
    assert read_points("out.graphml").names == names
