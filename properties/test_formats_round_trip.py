"""Whatever is written in a format is read back unchanged."""

import io
import json
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from thetasix.exact import Point, Surd
from thetasix.formats import parse_edges, parse_number, read_edges, read_points, write_file
from thetasix.formats.bulk import BulkColumn
from thetasix.formats.numerals import decimal_text, nearest_double
from thetasix.formats.pointfile import PointFile
from thetasix.formats.points import points_of
from thetasix.formats.source import Source
from thetasix.formats.writers import WRITERS, SavedGraph
from thetasix.graph import Graph
from thetasix.model.family import Family

pytestmark = pytest.mark.filterwarnings("ignore::thetasix.InputWarning")

floats = st.floats(allow_nan=False, allow_infinity=False)
surds = st.builds(Surd, st.fractions(), st.fractions())
decimals = st.one_of(
    st.integers().map(str),
    st.floats(-1e200, 1e200).map(repr),
    st.from_regex(
        r"[+-]?([0-9]{1,30}\.?[0-9]{,30}|\.[0-9]{1,9})([eE][+-]?[0-9]{1,2})?", fullmatch=True
    ),
)
names = st.text(st.characters(categories="LPS"), min_size=1)


def rows_of(numbers):
    return st.lists(st.tuples(numbers, numbers), min_size=1, max_size=8)


def exactly(rows):
    return [Point.of(Fraction(x), Fraction(y)) for x, y in rows]


def lines(rows, pattern):
    return "".join(pattern.format(n=n, x=x, y=y) + "\n" for n, (x, y) in enumerate(rows, 1))


LAYOUTS = {
    "tsplib": lambda r: f"DIMENSION: {len(r)}\nNODE_COORD_SECTION\n" + lines(r, "{n} {x} {y}"),
    "node": lambda r: f"{len(r)} 2 0 1\n" + lines(r, "{n} {x} {y} 0"),
    "rbox": lambda r: f"2 rbox\n{len(r)}\n" + lines(r, "{x} {y} "),
    "json": lambda r: json.dumps([{"y": y, "x": x} for x, y in r]),
    "tuples": lambda r: lines(r, "({x}, {y})"),
    "named": lambda r: "Y;Name;X\n" + lines(r, "{y};p {n};{x}"),
    "counted": lambda r: f"{len(r)}\n" + lines(r, "{x}\t{y}"),
    "csv": lambda r: lines(r, "{x},{y}"),
}


@given(surds)
def test_numbers(number):
    assert parse_number(str(number)) == number


@given(decimals)
def test_decimals(text):
    number = parse_number(text)
    assert number == Fraction(text) == Fraction(decimal_text(number))
    assert nearest_double(text) == float(number)


@pytest.mark.parametrize("layout", LAYOUTS)
@given(rows_of(decimals), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]), st.booleans())
def test_point_formats(layout, rows, encoding, is_windows):
    text = LAYOUTS[layout](rows).replace("\n", "\r\n" if is_windows else "\n")
    assert points_of(Source(text.encode(encoding), "f")).points == exactly(rows)


@given(rows_of(surds), st.sampled_from(["{x} {y}", "{x},{y}", "({x}, {y})", "{x};{y}"]))
def test_tables_of_root_terms(rows, pattern):
    assert points_of(Source(lines(rows, pattern), "f")).points == [Point(*row) for row in rows]


@given(rows_of(floats))
def test_npy(rows):
    np.save(file := io.BytesIO(), np.array(rows))
    assert points_of(Source(file.getvalue(), "f")).points == exactly(rows)


@given(
    rows_of(decimals),
    st.sampled_from(["{x} {y}", "{x},{y}", " {x}   {y} ", "{x} ;{y}", "{x}\t{y}"]),
)
def test_the_bulk_reader_agrees_with_python(rows, pattern):
    points = points_of(Source("y x\n" + lines(rows * 201, pattern), "f"))
    assert all(isinstance(column, BulkColumn) for column in points.columns)
    for column, cells in zip(reversed(points.columns), zip(*rows * 201, strict=True), strict=True):
        assert list(column) == list(cells)
        assert column.doubles.tolist() == list(map(float, cells))


def test_the_bulk_reader_rounds_halfway_cases_correctly():
    low = np.random.default_rng(0).uniform(1, 10, 3000) * 10.0 ** np.arange(-15, 15).repeat(100)
    middles = ((Fraction(x) + Fraction(np.nextafter(x, np.inf))) / 2 for x in low.tolist())
    nudges = (Fraction(-1, 10**120), 0, Fraction(1, 10**120))
    cells = [decimal_text(Surd(middle + nudge)) for middle in middles for nudge in nudges]
    column = points_of(Source("".join(f"{cell} 0\n" for cell in cells), "f")).columns[0]
    assert column.doubles.tolist() == list(map(float, cells))


@pytest.mark.parametrize("kind", WRITERS)
@given(data=st.data())
def test_saved_graphs(tmp_path_factory, kind, data):
    has_fractions = kind in ("json", "graphml")
    numbers = decimals | surds.map(str) if has_fractions else decimals
    rows = data.draw(rows_of(numbers) | st.just([]))
    labels = data.draw(st.lists(names, min_size=len(rows), max_size=len(rows)))
    columns = [[row[axis] for row in rows] for axis in (0, 1)]
    points = PointFile(Source("", "f"), columns, names=labels)
    edges = Graph(points.points, Family("theta"), "exact").edges
    path = tmp_path_factory.getbasetemp() / f"graph.{kind}"
    write_file(path, WRITERS[kind](SavedGraph(points, Family("theta"), edges)))
    assert read_edges(path) == edges
    if kind in ("json", "graphml", "geojson", "ipe"):
        saved = read_points(path)
        assert saved.points == points.points
        assert kind == "ipe" or list(saved.names or []) == labels


@given(st.sampled_from([1, 10, 11, 1000, 1001, 10**5 + 1]), st.data())
def test_edge_lists_of_any_width(count, data):
    vertices = st.integers(0, count - 1) | st.just(count - 1)
    edges = data.draw(st.lists(st.tuples(vertices, vertices)))
    points = PointFile(Source("", "f"), [[0.0] * count] * 2)
    written = b"".join(WRITERS["txt"](SavedGraph(points, Family(), edges)))
    assert written.decode() == "".join(f"{i} {j}\n" for i, j in edges)
    assert parse_edges(written, "f") == edges
