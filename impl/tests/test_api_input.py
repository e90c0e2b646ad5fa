"""Any array-like is taken, nothing is rounded, and a bad row is named."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import thetasix
from thetasix import InputError, InputWarning
from thetasix.exact import SQRT3, Point

ROWS = [(0, 0), (4, 1), (1, 5), (7, 3)]
BIG = 2**53 + 1


class Frame:
    """As pandas does, it gives one type to all columns when asked for an array."""

    columns = ("x", "y")

    def __init__(self, x, y):
        self._data = {"x": np.array(x), "y": np.array(y)}

    def __array__(self, dtype=None, copy=None):
        return np.column_stack(list(self._data.values()))

    def __getitem__(self, name):
        return self._data[name]

    def __iter__(self):
        return iter(self.columns)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("engine", ["fast", "exact"])
@pytest.mark.parametrize(
    "make",
    [
        lambda: iter(ROWS),
        lambda: [iter(row) for row in ROWS],
        lambda: [Point.of(*row) for row in ROWS],
        lambda: [(Fraction(x, 4), Decimal(y) / 4) for x, y in ROWS],
        lambda: [(x * 2**80, y * 2.0**80) for x, y in ROWS],
        lambda: np.array(ROWS) << 59,
        lambda: np.asfortranarray(ROWS, float),
        lambda: np.repeat(np.array(ROWS, float), 2, axis=1)[:, ::2],
        lambda: np.broadcast_to(np.array(ROWS, float), (4, 2)),
        lambda: np.ma.array(ROWS),
        lambda: Frame(*zip(*ROWS, strict=True)),
        *(lambda t=t: np.array(ROWS, t) for t in ("u1", "f2", "f4", ">f8", "longdouble", object)),
    ],
)
def test_array_likes(make, engine):
    graph = thetasix.half_theta6(make(), engine)
    assert graph.engine == engine and graph.edges == thetasix.half_theta6(ROWS, "exact").edges


@pytest.mark.parametrize(
    "points",
    [
        [(0, BIG - 1), (0, BIG)],
        [(0.5, BIG - 1), (0.5, BIG)],
        [(0, 0), (0, 10**400)],
        [(-1, 2**64 - 2048), (-1, 2**64 - 2047)],
        np.array([(0, BIG - 1), (0, BIG)]),
        np.array([(0, 2**63), (0, 2**64 - 1)], np.uint64),
        Frame([0.5, 0.5], [BIG - 1, BIG]),
        [(0, 1), (0, 1 + Fraction(1, 10**30))],
        [(0, 1), (0, Decimal("1.00000000000000000001"))],
        [(0, 0), (1, SQRT3)],
    ],
)
def test_a_number_that_no_double_holds_goes_to_the_exact_engine(points):
    with pytest.warns(InputWarning, match="row 1: doubles cannot hold") as caught:
        graph = thetasix.half_theta6(points)
    assert [warning.filename for warning in caught] == [__file__]
    assert (graph.engine, graph.edges) == ("exact", [(0, 1)])


@pytest.mark.skipif(np.finfo(np.longdouble).nmant <= 52, reason="long doubles are doubles here")
def test_long_doubles_are_not_rounded():
    points = np.array([(0, 1), (0, 1 + np.finfo(np.longdouble).eps)])
    with pytest.warns(InputWarning, match="row 1: doubles cannot hold"):
        assert thetasix.half_theta6(points).edges == [(0, 1)]


@pytest.mark.parametrize("engine", ["fast", "exact"])
@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 0), (1, math.nan)], "row 1: nan is not a finite number"),
        (np.array([(0, 0), (1, 1), (-math.inf, 0)]), "row 2: .*-inf.* is not a finite number"),
        ([(Fraction(1, 3), 0), (0, math.inf)], "row 1: inf is not"),
        ([(0, 0), (1, None)], "row 1: None is not"),
        ([(0, 0), ("1", "2")], "row 1: '1' is not"),
        ([(0, 0), (1j, 2)], "row 1: 1j is not"),
        ([(0, 0), (1,)], "row 1: .* is not a pair"),
        (np.zeros((4, 3)), "row 0: .* is not a pair"),
        (np.zeros(4), "row 0: .* is not a pair"),
        (np.ma.masked_equal(ROWS, 5), "row 2: it is masked"),
        (np.float64(3), "points must be pairs"),
        ("points.txt", "points must be pairs"),
        (None, "points must be pairs"),
    ],
)
def test_bad_points(points, message, engine):
    with pytest.raises(InputError, match=message):
        thetasix.half_theta6(points, engine)
