"""Which columns are x and y: read rightly, with a notice where that is a guess, or asked about."""

import json
import warnings

import pytest

from thetasix import InputError
from thetasix.formats import ReadOptions
from thetasix.formats.points import points_of
from thetasix.formats.source import Source

POINTS = [[12.5, 48.25], [9.75, 53.5], [6.125, 50.75], [13.375, 52.625]]
OTHERS = [(457, 12), (679, 16), (209, 46), (803, 37)]


def table(header, row):
    rows = enumerate(zip(POINTS, OTHERS, strict=True), start=1)
    filled = (row.format(n=n, x=x, y=y, a=a, b=b) + "\n" for n, ((x, y), (a, b)) in rows)
    return header + "\n" * bool(header) + "".join(filled)


def records(record):
    return json.dumps([record(*p, *o) for p, o in zip(POINTS, OTHERS, strict=True)])


def read(text, **options):
    """The points, and the notices but for that on longitude and latitude."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        points = points_of(Source(text, "f", ReadOptions(**options)))
    return points, [str(w.message) for w in caught if "planar" not in str(w.message)]


@pytest.mark.parametrize(
    "titles",
    [
        *("LATDD,LONGDD", "decimalLatitude,decimalLongitude", "INTPTLAT,INTPTLONG", "nlat,elon"),
        *("UTM_N,UTM_E", "OSNORTH,OSEAST", "Hochwert,Rechtswert", "Breite,Länge"),
        *(
            "Широта,Долгота",
            "cy,cx",
            "ypix,xpix",
            "Y [mm],X [mm]",
            "Latitute,Longtitude",
            "top,left",
            "dec,ra",
        ),
    ],
)
def test_y_may_come_first(titles):
    assert read(table(f"site,{titles}", "P{n},{y},{x}"))[0].doubles.tolist() == POINTS


@pytest.mark.parametrize(
    "text",
    [
        table("# GPS Lat  GPS Long", "{y} {x}"),
        table("lon,lat,x_offset,y_offset", "{x},{y},{a},{b}"),
        table("stop,load,geometry", "{a},{b},POINT Z ({x} {y} 0)"),
        table("stop,load,geom", '{a},{b},"MULTIPOINT (({x} {y}))"'),
        table("stop,load,geometry", '{a},{b},"c({x}, {y})"'),
        table("stop,load,geo", '{a},{b},"{{""type"": ""Point"", ""coordinates"": [{x}, {y}]}}"'),
        table("stop,load,latlon", '{a},{b},"{y},{x}"'),
        table(",0,1", "{n},{x},{y}"),
        table("# y is up, x is right", "{x} {y}"),
        records(lambda x, y, a, b: {"customer": a, "demand": b, "location": [x, y]}),
        records(lambda x, y, a, b: {"depot": a, "size": b, "coords": {"lat": y, "lng": x}}),
        records(lambda x, y, a, b: {"window": [b, a], "pos": [x, y]}),
    ],
)
def test_what_is_plain_gets_no_notice(text):
    points, notices = read(text)
    assert (points.doubles.tolist(), notices) == (POINTS, [])


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (table("no,px,py,x_err,y_err", "{n},{x},{y},{a},{b}"), "'px' is read as x and 'py' as y"),
        (table("cx,cy,width,height", "{x},{y},{a},{b}"), "'cx' is read as x"),
        (table("alpha,beta", "{x},{y}"), "'alpha' is read as x and 'beta' as y"),
        (table("# each line has y and then x", "{x} {y}"), "line 1: this names y first"),
        (table("4 2", "{x} {y}"), "line 1: this is read as the count"),
    ],
)
def test_a_guess_gets_one_line(text, notice):
    points, [said] = read(text)
    assert points.doubles.tolist() == POINTS
    assert notice in said


@pytest.mark.parametrize("first", ["4 6", "0 1", "1 2"])
def test_a_first_row_that_stands_out_is_kept_with_a_notice(first):
    points, [said] = read(table(first, "{x} {y}"))
    assert (len(points), said.endswith("give --skip 1")) == (5, True)
    assert read(table("0 0", "{x} {y}"))[1] == []


@pytest.mark.parametrize(
    ("text", "option", "value"),
    [
        (table("0,1", "{x},{y}"), "skip", 1),
        (table("0\t1", "{x}\t{y}"), "skip", 1),
        (table("ra,dec,pm_x,pm_y", "{x},{y},{a},{b}"), "columns", ("ra", "dec")),
        (table("u,v,x_err,y_err", "{x},{y},{a},{b}"), "columns", ("u", "v")),
        (table("# the latitude and longitude of each", "{y} {x}"), "columns", ("2", "1")),
    ],
)
def test_an_ambiguity_names_the_option_that_settles_it(text, option, value):
    with pytest.raises(InputError, match=f"--{option}"):
        read(text)
    assert read(text, **{option: value})[0].doubles.tolist() == POINTS


@pytest.mark.parametrize("first", ["0,1", "4,2"])
def test_the_first_row_can_be_kept(first):
    points, notices = read(table(first, "{x},{y}"), keep_first_row=True)
    assert (len(points), notices) == (5, [])


@pytest.mark.parametrize(
    "text",
    [
        table("Node\tX\tY\t;", "{n}\t{x}\t{y}\t;"),
        table("Node \tX \tY \t;", "{n}   \t{x}  \t\t{y} \t;"),
        table("~ node x y ;", "\t{n}\t{x}\t{y}\t;"),
        table("c roads\np aux sp co 4", "v {n} {x} {y}"),
        table("", "v {n} {x} {y}"),
    ],
)
def test_a_sign_on_every_row_is_no_name(text):
    points, _ = read(text)
    assert (points.doubles.tolist(), list(map(points.label, range(4)))) == (POINTS, list("1234"))


NESTED = records(lambda x, y, a, b: {"a": a, "b": b, "at": [x, y]})


@pytest.mark.parametrize(
    ("text", "sound", "spoilt", "place"),
    [
        (table("a,b,geometry", "{a},{b},POINT ({x} {y})"), "POINT (12.5 48.25)", "?", "line 2"),
        (table("a,b,spot", '{a},{b},"({x}, {y})"'), "(9.75, 53.5)", "lost", "line 3"),
        (NESTED, "9.75", "NaN", "point 1"),
        (NESTED, "9.75,", "", "point 1"),
    ],
)
def test_a_spoilt_position_is_neither_dropped_nor_replaced(text, sound, spoilt, place):
    with pytest.raises(InputError, match=place):
        read(text.replace(sound, spoilt))
