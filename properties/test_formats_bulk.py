"""Reading in bulk is only quicker: it gives what reading row by row gives, refusals included."""

import warnings
from random import Random

import pytest

from thetasix.formats import ReadOptions, bulk, pointfile, table
from thetasix.formats.points import points_of
from thetasix.formats.source import Source
from thetasix.model.errors import InputError

ROWS = 210
# name: (above, a row, below, the decimal mark)
LAYOUTS = {
    "bare": ("", "{x} {y}", "", "."),
    "names": ("name,x,y\n", "Å {n},{x},{y}", "", "."),
    "names last": ("", "{x}\t{y}\tp{n}", "\n", "."),
    "ids and two texts": ("id;kind;y;x;name\n", "{n}; town ;{y};{x};p{n}", "", "."),
    "quoted names": ('"name","x","y"\n', '"Å, ""{n}"" (5%) #1",{x},{y}', "", "."),
    "quoted numbers": ("", '"p{n}","{x}","{y}",""', "", "."),
    "all quoted": ("", '"{x}"; "{y}";"p{n}"', "", ","),
    "as R writes": ('"x" "y"\n', '"p {n}" {x} {y}', "", "."),
    "commas": ("x;y\n", "{x};{y}", "", ","),
    "commas and spaces": ("", "{n} {x} {y}", "", ","),
    "commas and names": ("", "a,b{n};{x};{y}", "", ","),
    "tsplib": (f"DIMENSION: {ROWS}\nNODE_COORD_SECTION\n", " {n} {x} {y}", "EOF\n", "."),
    "geo": ("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n", "{n} {x} {y}", "", "."),
    "node": (f"{ROWS} 2 0 1\n", "{n} {x} {y} 0", "# made by a test\n", "."),
    "qhull": (f"2\n{ROWS}\n", "{x} {y}", "", "."),
}
SPOILERS = [*'\n\t ,;.#%"()e-+|0a\u00a0', "", "//", "\n\n", "EOF\n", "1,234", "1.234", "nan", "1/3"]
SPOILERS += ['""', '","', "e-2000", "1" * 3000]


def sample(layout, rng, digits=None):
    above, row, below, mark = LAYOUTS[layout]

    def number():
        return f"{rng.uniform(-900, 900):.{digits or rng.randrange(5)}f}".replace(".", mark)

    rows = (row.format(n=n + 1, x=number(), y=number()) + "\n" for n in range(ROWS))
    return above + "".join(rows) + below


def outcome(text, decimal):
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always")
        try:
            points = points_of(Source(text, "f", ReadOptions(decimal=decimal)))
            labels = (words and list(words) for words in (points.ids, points.names))
            found = points.doubles.tolist(), points.point(len(points) - 1), *labels
        except InputError as error:
            found = str(error)
    return found, [str(notice.message) for notice in notices]


def assert_both_ways_agree(text, monkeypatch, decimal=None):
    quickly = outcome(text, decimal)
    with monkeypatch.context() as patch:
        patch.setattr(bulk, "_doubles", lambda *_: None)
        patch.setattr(table, "table_in_bulk", lambda *_: None)
        assert quickly == outcome(text, decimal), text


@pytest.mark.filterwarnings("ignore::thetasix.InputWarning")
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_clean_file_is_read_in_bulk(layout, monkeypatch):
    text = sample(layout, Random(0))
    with monkeypatch.context() as patch:  # what only the slow ways call
        patch.setattr(table, "_transpose", None)
        patch.setattr(pointfile, "nearest_double", None)
        assert len(points_of(Source(text, "f"))) == ROWS
    for decimal in (None, "point", "comma"):
        assert_both_ways_agree(text, monkeypatch, decimal)
        assert_both_ways_agree(sample(layout, Random(0), digits=3), monkeypatch, decimal)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_spoilt_file_means_the_same_both_ways(layout, monkeypatch):
    monkeypatch.setattr(bulk, "_BYTES_AT_ONCE", 500)
    rng = Random(layout)
    for _ in range(15):
        text = sample(layout, rng)
        at = rng.choice([rng.randrange(60), rng.randrange(len(text)), -rng.randrange(1, 40)])
        spoilt = text[:at] + rng.choice(SPOILERS) + text[at:][rng.randrange(4) :]
        assert_both_ways_agree(spoilt, monkeypatch)
