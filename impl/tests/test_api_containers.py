"""Points in a data frame, a dict, a graph or shapely's geometries."""

from collections import namedtuple
from types import SimpleNamespace

import networkx
import numpy as np
import pandas
import pytest
import shapely

import thetasix
from thetasix import InputError, InputWarning

pytestmark = pytest.mark.filterwarnings("error")

POINTS = [(85.25, 30.5), (81.625, 6.375), (56.875, 11.625), (13.375, 34.875), (9.5, 91.625)]
XS, YS = map(list, zip(*POINTS, strict=True))
EDGES = thetasix.half_theta6(POINTS).edges
Place = namedtuple("Place", ["lat", "lon"])


def placed_graph():
    graph = networkx.Graph()
    graph.add_nodes_from((n, {"pos": point}) for n, point in enumerate(POINTS))
    return graph


CONTAINERS = {
    "y first": pandas.DataFrame({"y": YS, "x": XS}),
    "more columns": pandas.DataFrame({"name": list("abcde"), "Lat": YS, "Lon": XS, "load": XS}),
    "untitled": pandas.DataFrame(POINTS),
    "a column of points": pandas.DataFrame({"a": YS, "geometry": shapely.points(POINTS)}),
    "columns": {"y": YS, "x": XS},
    "records": [{"y": y, "x": x} for x, y in POINTS],
    "a record array": np.rec.fromarrays([YS, XS], names="y,x"),
    "named tuples": [Place(y, x) for x, y in POINTS],
    "positions": dict(enumerate(POINTS)),
    "a graph": placed_graph(),
    "shapely points": list(map(shapely.Point, POINTS)),
    "an array of them": shapely.points(POINTS),
    "a series of them": pandas.Series(shapely.points(POINTS)),
    "a multipoint": shapely.MultiPoint(POINTS),
    "as geopandas": SimpleNamespace(geom_type=["Point"] * 5, geometry=shapely.points(POINTS)),
}


@pytest.mark.parametrize("engine", ["fast", "exact"])
@pytest.mark.parametrize("name", CONTAINERS)
def test_the_graph_is_that_of_the_points(name, engine):
    assert thetasix.half_theta6(CONTAINERS[name], engine=engine).edges == EDGES


def test_the_order_of_the_axes_matters_here():
    assert thetasix.half_theta6([(y, x) for x, y in POINTS]).edges != EDGES


def test_a_guess_is_announced():
    with pytest.warns(InputWarning, match="'home_x' is read as x"):
        assert thetasix.half_theta6(pandas.DataFrame({"home_y": YS, "home_x": XS})).edges == EDGES


@pytest.mark.parametrize(
    ("points", "problem"),
    [
        ({(0, 0): (1.5, 2), (0, 1): (3, 4)}, r"pass its \.values\(\) or its \.keys\(\)"),
        (pandas.DataFrame({"a": XS, "b": YS, "c": XS}), "not clear which of a, b, c"),
        ([shapely.Point(0, 0), shapely.LineString(POINTS)], "row 1: a LineString is not one point"),
        ({"x": XS, "y": YS[1:]}, "differ in length"),
    ],
)
def test_what_is_unclear_is_refused(points, problem):
    with pytest.raises(InputError, match=problem):
        thetasix.half_theta6(points)
