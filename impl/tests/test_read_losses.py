"""A reader gives every point as it was written, or it says what it has left out."""

import json
import random
import warnings

import pytest

from thetasix import InputError
from thetasix.formats import ReadOptions
from thetasix.formats.points import points_of
from thetasix.formats.source import Source

POINTS = [[1250, 8300], [640, 2175], [9020, 4400]]
SPELLINGS = (
    lambda n: str(n),
    lambda n: f"{n},0",
    lambda n: f"{n:,}",
    lambda n: f"{n:,}".replace(",", "."),
    lambda n: f"{n:,}".replace(",", " "),
    lambda n: f"{n:,},00".replace(",", " ", n > 999),
    lambda n: f"{n}°",
    lambda n: f"{n:.4E}".replace("E", "D"),
)


def read(text, **options):
    with warnings.catch_warnings(record=True, action="always") as caught:
        points = points_of(Source(text, "f", ReadOptions(**options)))
    return points.doubles.tolist(), [str(w.message) for w in caught if "planar" not in str(w)]


def table(row, spell=str, names=("Kirn", "Lahr", "Marl")):
    rows = enumerate(zip(names, POINTS, strict=True))
    return "".join(
        row.format(n=n + 1, name=name, x=spell(x), y=spell(y)) + "\n" for n, (name, (x, y)) in rows
    )


@pytest.mark.parametrize(
    "text",
    [
        *("x;y\n" + table("{x};{y}", spell) for spell in SPELLINGS[4:]),
        *("name\tx\ty\n" + table("{name}\t{x}\t{y}", spell) for spell in SPELLINGS[4:]),
        table("  {x}  {y}", SPELLINGS[-1]),
        table("{name},{x},{y}", names=('"# 2"', '"% Hill"', "Marl")),
        "# 3 points, seed 7\n" + table("{name},{x},{y}"),
        "time,x,y\n" + table("2031-04-0{n} 12:30,{x},{y}"),
        *(
            json.dumps({key: titles, "rows": [[y, x] for x, y in POINTS]})
            for key, titles in (
                ("columns", ["y", "x"]),
                ("header", "y,x"),
                ("fields", [{"name": "northing"}, {"name": "easting"}]),
                ("schema", {"fields": [{"name": "y"}, {"name": "x"}]}),
            )
        ),
        json.dumps({"points": POINTS, "edges": [[0, 1]], "bbox": [0, 0, 9999, 9999]}),
        '<graphml><key id="x"><default>1250</default></key><key id="y"/><graph>'
        '<node id="0"><data key="y">8300</data></node>'
        '<node id="1"><data key="x">640</data><data key="y">2175</data></node>'
        '<node id="2"><data key="x">9020</data><data key="y">4400</data></node></graph></graphml>',
    ],
)
def test_what_is_plain_is_read_without_a_word(text):
    assert read(text) == (POINTS, [])


@pytest.mark.parametrize("separator", [";", "\t", " ", ","])
@pytest.mark.parametrize("above", [0, 300])
def test_thousands_points_beside_a_whole_number_are_asked_about(separator, above):
    text = f"1.111{separator}2.222\n" * above + table("{x}" + separator + "{y}", SPELLINGS[3])
    with pytest.raises(InputError, match=r"line 1: '1\.\d+' .* --decimal comma"):
        read(text)
    assert read(text, decimal="comma")[0][above:] == POINTS
    assert read(text, decimal="point")[0][above] == [1.25, 8.3]


def test_millions_are_asked_about_and_three_decimals_are_not():
    with pytest.raises(InputError, match="--decimal comma"):
        read("1.250.000;8.300\n640;2\n")
    assert read("0 0\n1.250 8.300\n") == ([[0, 0], [1.25, 8.3]], [])


def geojson(*positions):
    geometries = [{"type": "Point", "coordinates": position} for position in positions]
    return json.dumps({"type": "GeometryCollection", "geometries": geometries})


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        *(
            (
                table(row) + table(row, names=("# 4", "% Hill", "//5")),
                "line 4: read as a comment",
            )
            for row in (
                "{name},{x},{y}",
                "{name} {x} {y}",
                "{name} = ({x}, {y})",
                "{name};POINT ({x} {y})",
                '{name},"[{x}, {y}]"',
            )
        ),
        ("name,x,y\nJever,,\n" + table("{name},{x},{y}"), "line 2: 'Jever,,' is read as a title"),
        (table("{name} 17 {n},{x},{y}"), "line 1: the numbers in 'Kirn 17 1' are not read"),
        (table("POINT Z ({x} {y} {n})"), "z is left out"),
        (json.dumps({"points": POINTS, "depot": [5, 6]}), "member 'depot' may hold points"),
        (json.dumps({"points": POINTS, "steiner": [[5, 6]]}), "member 'steiner'"),
        (
            '{"x": [1250, 640, 9020], "y": [8300, 2175, 4400], "sink": {"x": 0, "y": 1}}',
            "member 'sink'",
        ),
        (json.dumps([{"pos": [x, y, 7]} for x, y in POINTS]), "z is left out"),
        (geojson(*POINTS, []), "are left out: 1"),
        (geojson(*([x, y, 7] for x, y in POINTS)), "z is left out"),
    ],
)
def test_what_is_left_out_gets_one_notice(text, notice):
    points, [said] = read(text)
    assert points == POINTS
    assert notice in said


def test_no_mixture_of_layouts_names_and_spellings_is_misread_in_silence():
    names = ["Kirn", "# 2", "#b", "% Hill", "Mast 1", "7 Hills", "No. 4", "3D", "(old)", "N"]
    layouts = ["x y", "name x y", "x y name", "n x y", "n name x y"]
    chance, right = random.Random(1), 0
    for _ in range(400):
        titles, separator = chance.choice(layouts).split(), chance.choice(",;\t| ")
        row = separator.join(f"{{{title}}}" for title in titles)
        text = table(row, chance.choice(SPELLINGS), chance.sample(names, 3))
        header = separator.join(titles) + "\n"
        try:
            points, notices = read(chance.choice(["", header]) + text)
        except InputError:
            continue
        assert points == POINTS or notices, text
        right += points == POINTS
    assert right > 150, "a reader that refused everything would get here too"
