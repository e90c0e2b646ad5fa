"""TSPLIB, .node, rbox, JSON, GeoJSON, Ipe, GraphML and .npy; edge lists and paths."""

import io
import json
import warnings
from fractions import Fraction

import numpy as np
import pytest

from thetasix import InputError, InputWarning
from thetasix.formats import ReadOptions, parse_edges, read_edges, read_paths, read_points
from thetasix.formats.points import points_of
from thetasix.formats.source import Source

pytestmark = pytest.mark.filterwarnings("error")

TSP = "NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE:{}\n{}_SECTION\n1 1.5 2\n2 3e0 4\n"
PAIRS = [[1.5, 2], [3, 4]]


def read(data, name="f", **options):
    return points_of(Source(data, name, ReadOptions(**options)))


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def ipe(*pages):
    return "<ipe>" + "".join(f"<page>{page}</page>" for page in pages) + "</ipe>"


def mark(position, more=""):
    return f'<use name="mark/disk(sx)" pos="{position}" {more}/>'


def geojson(*geometries):
    listed = [{"type": "Feature", "geometry": g, "properties": {"NAME": "a"}} for g in geometries]
    return json.dumps({"type": "FeatureCollection", "features": listed})


@pytest.mark.parametrize(
    "data",
    [
        TSP.format("EUC_2D", "NODE_COORD"),
        TSP.format("EUC_2D", "NODE_COORD") + "DEMAND_SECTION\n1 0\n2 9\nEOF\n",
        TSP.format("EXPLICIT\nEDGE_WEIGHT_SECTION\n7", "DISPLAY_DATA") + "EOF\n",
        "# two\n2 2 1 1\n0 1.5 2 9 1 # first\n1 3 4 9 0\n",
        "2 rbox 2 D2\n2\n1.5 2 \n3 4 \n",
        "2\n2\n1.5 2\n3 4\n",
        json.dumps(PAIRS),
        json.dumps(PAIRS, indent=1),
        json.dumps({"title": "t", "points": PAIRS}),
        json.dumps([["y", "x"], [2, 1.5], [4, "6/2"]]),
        '[{"Y": 2, "X": 1.5, "w": 7}, {"X": 3, "Y": 4}]',
        '{"y": [2, 4], "x": [1.5, 3]}',
        '{"A": [1.5, 2], "B": [3, 4]}',
        '{"x": 1.5, "y": 2}\n{"x": 3, "y": 4}\n',
        ipe(mark("1.5 2") + "<path>0 0 m 1 1 l</path>" + mark("3 4")),
        '<graphml><key id="a" attr.name="x"/><key id="b" attr.name="y"/><graph>'
        '<node id="n1"><data key="a">1.5</data><data key="b">2</data></node>'
        '<node id="n0"><data key="a">3</data><data key="b">4</data></node></graph></graphml>',
        npy(np.array(PAIRS)),
        npy(np.asfortranarray(np.array(PAIRS, ">f4"))),
    ],
    ids=lambda data: str(data)[:40],
)
def test_formats_are_told_by_content(data):
    points = read(data)
    assert points.doubles.tolist() == [list(point.to_floats()) for point in points.points] == PAIRS


def test_geographic_files_have_longitude_as_x_and_one_notice():
    for data, expected in [
        (TSP.format("GEO", "NODE_COORD"), [[2, 1.5], [4, 3]]),
        (geojson({"type": "MultiPoint", "coordinates": PAIRS}), PAIRS),
    ]:
        with pytest.warns(InputWarning, match="treated as planar") as caught:
            assert read(data).doubles.tolist() == expected
        assert len(caught) == 1


def test_geojson_says_what_it_leaves_out():
    data = geojson({"type": "Point", "coordinates": [500, 0]}, None, {"type": "Polygon"})
    with pytest.warns(InputWarning, match="left out: 2"):
        assert read(data).names == ["a"]


def test_json_numbers_are_exact():
    assert read("[[0.1, 1]]", "f.json").points[0].x == Fraction(1, 10)


def test_npy_integers_are_not_rounded():
    points = read(npy(np.array([[2**53 + 1, 0]])))
    assert points.points[0].x == 2**53 + 1
    with pytest.raises(InputError, match="point 0: a double cannot hold"):
        points.for_engine("fast")


def test_ipe_matrices_apply_from_the_inside_out():
    turned = mark("1 2", 'matrix="0 1 -1 0 10 0"')
    moved = f'<group matrix="1 0 0 1 1 0">{turned}</group>'
    page = f'{turned}<group matrix="2 0 0 3 0 0.5">{moved}</group>'
    page += f'<group matrix="2 0 0 2 5 5" transformations="translations">{mark("1 1")}</group>'
    assert read(ipe(page)).doubles.tolist() == [[8, 1], [18, 3.5], [6, 6]]
    assert read(ipe(page, mark("7 7")), page=2).doubles.tolist() == [[7, 7]]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (TSP.format("EUC_2D", "NODE_COORD") + "3 5 6\n", "declares '2' points, but holds 3"),
        (TSP.format("EUC_2D", "NODE_COORD").replace("3e0", "x"), "line 6: 'x' is not a number"),
        (TSP.format("EUC_3D", "NODE_COORD"), "in space"),
        (TSP.format("EXPLICIT", "EDGE_WEIGHT"), "no coordinates"),
        ("3 2 0 0\n1 0 0\n2 1 1\n", "declares '3'"),
        ("3 rbox 1 D3\n1\n1 2 3\n", "dimension is '3'"),
        ('[{"x": 1, "y": NaN}]', "point 0: 'NaN'"),
        ('[{"x": 1, "y": true}]', "number is missing|no two columns"),
        ('[{"x": 1, "y": 1, "x": 2}]', "key 'x' twice"),
        ('{"points": [[1, 2], [3, 4, 5]]}', "point 1: it has 3 values"),
        ('{"points": [[1, 2],\n [3', "line 2, column 4: not valid JSON"),
        ('{"points": ' + "[" * 10**5, "limit of 64"),
        ('{"format": "thetasix-graph", "version": 2, "points": []}', "upgrade"),
        (geojson({"type": "Polygon"}), "no Point"),
        (geojson({"type": "point"}), "not a type"),
        (ipe(mark("1 1"), mark("2 2")), "2 pages: choose one with --page"),
        (ipe("<path>0 0 m 1 1 l</path>"), "no marks"),
        (ipe("<group>" * 100), "limit of 64"),
        (ipe('<group matrix="1e500 0 0 1 0 0">' * 9 + "</group>" * 9), "too many digits"),
        ('<!DOCTYPE ipe [<!ENTITY a "b">]><ipe>&a;</ipe>', "entities are not allowed"),
        ("<svg/>", "neither Ipe nor GraphML"),
        (npy(np.array([[1, None]])), "it holds object"),
        (npy(np.zeros((2, 3))), r"shape is \(2, 3\).*--columns"),
        (npy(np.zeros((9, 2)))[:-8], "cut short"),
        (npy(np.array([[0, 0], [np.nan, 0]])), "point 1: .* not finite"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


@pytest.mark.parametrize(
    ("name", "count", "first", "label"),
    [
        ("a280.tsp", 280, (288, 149), "1"),
        ("bayg29.tsp", 29, (1150, 1760), "1"),
        ("berlin52.tsp", 52, (565, 575), "1"),
        ("pcb442.tsp", 442, (200, 400), "1"),
        ("pr1002.tsp", 1002, (1150, 4000), "1"),
        ("ulysses22.tsp", 22, (20.42, 38.24), "1"),
        ("usa13509.tsp", 13509, (245552.778, 817827.778), "1"),
        ("spiral.node", 15, (0, 0), "1"),
        ("rbox100.txt", 100, (-0.4999921736307369, -0.3684622117955817), None),
        ("ukraine.json", 874, (168, 180), None),
        ("simple1.ipe", 7, (103, 99), None),
        (
            "ne_110m_populated_places_simple.geojson",
            243,
            (12.453386544971766, 41.903282179960115),
            "Vatican City",
        ),
    ],
)
def test_public_files_open_with_no_options(public_data, name, count, first, label):
    with warnings.catch_warnings(record=True, action="always") as caught:
        points = read_points(public_data / name)
    assert (len(points), tuple(points.doubles[0]), points.label(0)) == (count, first, label)
    assert len(caught) == name.startswith(("ulysses", "ne_"))


@pytest.mark.parametrize(
    "text",
    [
        "0 1\n2 10\n",
        "0\t1\r\n\r\n2  10",
        "# edges\n0,1\n2, 10\n",
        "2\n0 1\n2 10\n",
        "(0, 1)\n(2, 10)\n",
        "[[0, 1], [2, 10]]",
        '{"edges": [[0, 1], {"source": 2, "target": 10}]}',
        "0 -> 1\n2->10\n",
        "0.0 1.0\n2.000e+00 1.000e+01\n",
        "0 1 0.5\n2 10 1.5\n",
        "0 1 {}\n2 10 {'weight': 3}\n",
        "Target;Weight;Source\n1;7;0\n10;8;2\n",
        "0 1\n2 10\n".encode("utf-16"),
    ],
)
def test_edge_lists(text):
    assert parse_edges(text, "out") == [(0, 1), (2, 10)]


def test_edges_are_taken_as_written():
    assert parse_edges("5 5\n-1 99\n5 5\n", "out") == [(5, 5), (-1, 99), (5, 5)]
    assert parse_edges("", "out") == parse_edges("0\n", "out") == []
    assert parse_edges("3 1\n0 1\n", "out") == [(3, 1), (0, 1)]
    assert parse_edges("3 1\n0 1\n", "out", count_line=True) == [(0, 1)]
    with pytest.raises(InputError, match="is missing"):
        parse_edges("", "out", count_line=True)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Segmentation fault\n", 1),
        ("starting\n0 1\n", 1),
        ("0 1\ndone\n", 2),
        ("0 1\n2\n", 2),
        ("0 1 2\n", 1),
        ("0 1\n1.5 2\n", 2),
        ("0 1\n1,,2\n", 2),
        ("3\n0 1\n", 1),
        ("source,target\n1,\n0,1\n", 2),
        ("0 1e999999999\n", 1),
    ],
)
def test_a_bad_edge_names_its_line(text, line):
    with pytest.raises(InputError, match=f"^out, line {line}: "):
        parse_edges(text, "out")


def test_only_a_saved_list_may_have_a_title(tmp_path):
    (tmp_path / "e").write_text("My graph\nfrom,to\n0,1\n")
    assert read_edges(tmp_path / "e") == [(0, 1)]


@pytest.mark.parametrize(
    "text",
    [
        "0 1 2\n# next\n3\n",
        "0 -> 1 -> 2\n3",
        "[0, 1, 2]\n[3]\n",
        "[[0, 1, 2], [3]]",
        '{"path": [0, 1, 2]}\n{"path": [3]}',
        '[{"path": [0, 1, 2]}, {"path": [3]}]',
    ],
)
def test_paths(tmp_path, text):
    (tmp_path / "p").write_text(text)
    assert read_paths(tmp_path / "p") == [[0, 1, 2], [3]]


def test_a_bad_path_names_its_line(tmp_path):
    (tmp_path / "p").write_text("0 1\n0 x\n")
    with pytest.raises(InputError, match="line 2: 'x' is not a vertex number"):
        read_paths(tmp_path / "p")


@pytest.mark.parametrize(
    "frame",
    [
        {"x": {"0": 1.5, "1": 3}, "y": {"0": 2, "1": 4}},
        {"y": {"a": 2, "b": 4}, "x": {"b": 3, "a": 1.5}},
        {"0": {"y": 2, "x": 1.5}, "1": {"y": 4, "x": 3}},
        {"columns": ["y", "x"], "index": [0, 1], "data": [[2, 1.5], [4, 3]]},
    ],
)
def test_a_data_frame_is_neither_transposed_nor_mirrored(frame):
    assert read(json.dumps(frame)).doubles.tolist() == PAIRS


def test_a_data_frame_without_titles():
    frame = {"0": {"0": 1.5, "1": 3, "2": 9}, "1": {"0": 2, "1": 4, "2": 7}}
    assert read(json.dumps(frame)).doubles.tolist() == [*PAIRS, [9, 7]]
