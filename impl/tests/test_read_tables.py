"""Tables as people save them give the clean file's points, or a message that names the cause."""

import gzip
import warnings
from fractions import Fraction

import pytest

from thetasix import InputError, InputWarning
from thetasix.exact import SQRT3, Point
from thetasix.formats import ReadOptions
from thetasix.formats.points import points_of
from thetasix.formats.source import Source

pytestmark = pytest.mark.filterwarnings("error")

CLEAN = [Point.of(Fraction(3, 2), -2), Point.of(30, Fraction(17, 4)), Point.of(5, 6)]
ROWS = "1.5 -2\n30 4.25\n5 6\n"
CSV = ROWS.replace(" ", ",")


def read(data, **options):
    return points_of(Source(data, "f.txt", ReadOptions(**options)))


@pytest.mark.parametrize(
    "text",
    [
        *(ROWS.replace(" ", s) for s in (" ", "\t", ",", ", ", ";", " ; ", "|", "\t\t", "\xa0")),
        *(ROWS.replace(" ", s).replace(".", ",") for s in (" ", "\t", ";", "|")),
        *(ROWS.replace("\n", end) for end in ("\r\n", "\r", " \n", "\n\n", "\n  ")),
        ROWS.rstrip(),
        ROWS + "\x1a",
        "1.5\t-2\n30 4.25\n5    6",
        '"1,5","-2"\n"30","4,25"\n"5" , "6"\n',
        "sep=;\n1,5;-2\n;\n30;4,25\n5;6\n;;\n",
        "1.5,-2,\n30,4.25,\n5,6,\n",
        ",x,y\n,1.5,-2\n,30,4.25\n,5,6\n",
        "# made by hand\n1.5 -2 # first\n% 7 8\n30 4.25\n// 9 9\n5 6  // last 1 2\n",
        "# y is up, x is right\n" + CSV,
        "The survey of the wells\n" + ROWS,
        "3\n" + ROWS,
        "n = 3\nx y\n" + ROWS,
        "Wells,\n3,\nX,Y\n" + CSV,
        "x,y\nm,m\n" + CSV,
        "x,y,2019,2020\n1.5,-2,0,0\n30,4.25,0,0\n5,6,0,0\n",
        *(
            f"{header}\n-2 1.5\n4.25 30\n6 5\n"
            for header in ("Y X", "# y x", "# columns: y x", "y (m) x (m)", "posY posX", "y,x")
        ),
        "Northing [m];Easting [m]\n-2;1,5\n4,25;30\n6;5\n",
        "weight,Y_coord,X_coord\n9,-2,1.5\n9,4.25,30\n9,6,5\n",
        ",0,1\n0,1.5,-2\n1,30,4.25\n2,5,6\n",
        '"y" "x"\n"1" -2 1.5\n"2" 4.25 30\n"3" 6 5\n',
        "| x | y |\n|---|--:|\n| 1.5 | -2 |\n| 30 | 4.25 |\n| 5 | 6 |\n",
        "```\n" + ROWS + "```\n",
        "(1.5, -2)\n(30, 4.25)\n(5, 6)\n",
        "(y, x)\n(-2,1.5),\n(4.25,30),\n(6,5)\n",
        "(1,5; -2)\n(30; 4,25)\n(5; 6)\n",
        "[(1.5, -2), (30, 4.25), (5, 6)]",
        "points = [\n (1.5, -2),\n (30, 4.25), (5, 6),\n]\n",
        "[[ 1.5 -2. ]\n [30.   4.25]\n [ 5.   6. ]]\n",
        "{{1.5, -2}, {30, 4.25}, {5, 6}}",
        "POINT (1.5 -2)\nPOINT (30 4.25)\nPOINT (5 6)\n",
        "15e-1 −2\n+3E+01 .425e1\n5. 006\n",
        "3/2 -4/2\n30 17/4\n5 6\n",
        'note,x,y\n"two\nlines, 7",1.5,-2\n5" nail,30,4.25\n,5,6\n',
    ],
)
def test_the_same_points(text):
    assert read(text.encode()).points == CLEAN


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_option(encoding):
    points = read("name,x,y\r\nŁódź,1,√3\r\n".encode(encoding))
    assert (points.names, points.points) == (["Łódź"], [Point.of(1, SQRT3)])


def test_a_legacy_code_page_is_guessed_aloud_or_given():
    with pytest.warns(InputWarning, match="line 2: .*--encoding"):
        assert read("a 1 2\nZürich 3 4".encode("cp1252")).names == ["a", "Zürich"]
    assert read("Омск 3 4".encode("cp1251"), encoding="cp1251").names == ["Омск"]


def test_gzip_and_standard_input(cli, tmp_path, monkeypatch):
    (tmp_path / "p.txt.gz").write_bytes(gzip.compress(ROWS.encode()))
    (tmp_path / "p.txt").write_text(ROWS, encoding="utf-16")
    with (tmp_path / "p.txt").open() as file:
        monkeypatch.setattr("sys.stdin", file)
        assert (
            cli("graph", "-").out == cli("graph", "p.txt.gz").out == cli("graph", "p.txt").out != ""
        )


def test_root_terms():
    text = "5-2√3/7 -√3\n2*sqrt(3) 1/2+sqrt(3)/2\n"
    expected = [(5 - SQRT3 * 2 / 7, -SQRT3), (SQRT3 * 2, (1 + SQRT3) / 2)]
    assert read(text).points == [Point(*pair) for pair in expected]
    assert read("\n".join(str(Point(*pair)) for pair in expected)).points == read(text).points


@pytest.mark.parametrize(
    "text",
    ["1.234,5;7\n", '"1,234.5",7\n', "1 234,5;7\n", "1'234.5 7\n", "1\u202f234,5\t7\n"],
)
def test_thousands_marks(text):
    assert read(text).points == [Point.of(1234.5, 7)]


@pytest.mark.parametrize(
    ("text", "ids", "names"),
    [
        ("ID,Name,x,y\n7,Oslo,1,2\n9,Rio,3,4", ["7", "9"], ["Oslo", "Rio"]),
        ("New York 1 2\nRio 3 4", None, ["New York", "Rio"]),
        ("1,2,Stop #4\n3,4,B\n5,6", None, ["Stop #4", "B", ""]),
        ("A = (1, 2)\nB = (3, 4)", None, ["A", "B"]),
        ('"Rome, Italy",1,2\n"Gate (3, 4)",3,4', None, ["Rome, Italy", "Gate (3, 4)"]),
        ("#,x,y\n1,5,6\n2,7,8", ["1", "2"], None),
    ],
)
def test_ids_and_names(text, ids, names):
    points = read(text)
    assert (points.ids, points.names) == (ids, names)


@pytest.mark.parametrize(
    ("text", "notice", "count"),
    [
        ("1 5 6\n2 7 8\n", "column 1 counts up", 2),
        ("Run 7 of 9 runs\n" + ROWS, "line 1: .* is read as a title", 3),
        ("Survey of 12 wells in 2024\n" + ROWS, "line 1: .* is read as a title", 3),
        ("Run 1, 2024, 5\nname,x,y\nA,1,2\n", "line 1: .* is read as a title", 1),
        ("0,1\n5,25\n", "header of a data frame", 2),
        ("a,b\n" + CSV, "'a' is read as x and 'b' as y", 3),
        ("X1,X2\n" + CSV, "'X1' is read as x and 'X2' as y", 3),
        ("x y z\n1 2 3\n", "z is left out", 1),
        ("lat,lon\n1,2\n", "treated as planar", 1),
        ("name,x,y\na,1,2\nTotal,1,2\n", "line 3: .*total", 2),
        ("a,1,2\n#b,3,4\n", "line 2: read as a comment", 1),
        ("4 2\n0 0\n0 1\n1 0\n1 1\n", "count and a dimension", 5),
        ("x,y\n", "holds no points", 0),
        ("", "holds no points", 0),
    ],
)
def test_a_guess_is_never_silent(text, notice, count):
    with pytest.warns(InputWarning, match=notice) as caught:
        assert len(read(text)) == count
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("text", "message", "option", "first"),
    [
        ("1,234;5\n", "line 1: '1,234' .* --decimal", {"decimal": "comma"}, ("1.234", "5")),
        ("1,234;5\n", "--decimal", {"decimal": "point"}, ("1234", "5")),
        ("1.234;2,5\n", "--decimal", {"decimal": "comma"}, ("1234", "2.5")),
        ("7 1 2\n4 3 4\n", "3 columns .* --columns", {"columns": ("2", "3")}, ("1", "2")),
        ("x1,y1,x2,y2\n1,2,3,4", "several .* --columns", {"columns": ("X2", "y2")}, ("3", "4")),
        ("Run 7\n" + ROWS, "line 1: .*--skip 1", {"skip": 1}, ("1.5", "-2")),
        ("2024\n" + ROWS, "line 1: 2024 is not the number", {"skip": 1}, ("1.5", "-2")),
        ("1:2\n3:4\n", "--separator", {"separator": ":"}, ("1", "2")),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(text, message, option, first):
    with pytest.raises(InputError, match=message):
        read(text)
    assert read(text, **option).points[0] == Point.of(*map(Fraction, first))


@pytest.mark.parametrize("bad", ["1.O 2", "1 abc", "nan nan", "7", "1 2 3", "#DIV/0! 2", "1;2"])
@pytest.mark.parametrize("at", [0, 1, 3])
def test_a_spoilt_row_is_refused_wherever_it_stands(bad, at):
    lines = ROWS.splitlines()
    lines.insert(at, bad)
    with pytest.raises(InputError, match=f"line {at + 1}: "):
        read("\n".join(lines))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("x,y\n1,2\n3,\n", "line 3: a number is missing"),
        ("1,5,2,5\n3,5,4,5\n", "4 columns"),
        ("x,y\n1,5,2,5\n3,5,4,5\n", "line 1: the header has 2 titles for 4"),
        ("1,5;2\n2.5;3\n", "line 2: '2.5' has a decimal point"),
        ("1 2 3m\n2 4 5m\n", "not a number"),
        ("1 1/0\n", "line 1: '1/0' divides by zero"),
        ("[(1, 2), (3, 4),", "cut short"),
        ('a,1,2\n"b,3,4\nc,5,6\n', "line 2: a quotation mark"),
        ("x=1 y=2\nx=3 y=4\n", "line 1: .* is not a point"),
        ("1,2\nx,y\n3,4\n", "line 1: '1,2' is not a point"),
        ("x,y\n1,2\nx,y\n3,4\n", "line 3: 'x' is not a number"),
        ("1 + 2√3 5\n", "4 columns"),
        ("hello\n", "line 1: 'hello' is not a point"),
        ("words\n" * 300, "still no point"),
        (b"PK\x03\x04", "save the table as CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        ("0 0\n1e999999999 1\n", "line 2: .*exponent"),
        ("0 0\n1e-999999999 1\n", "line 2: .*exponent"),
        ("1" * 10**5 + " 1\n", "line 1: .*limit of 2000"),
        ("1 " * 2000, "limit of 1,000"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(data, message):
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError, match=message):
        read(data)


def test_a_decimal_is_exact_to_one_engine_and_the_nearest_double_to_the_other():
    points = read("0.1 1e23\n")
    assert points.points == [Point.of(Fraction(1, 10), 10**23)]
    assert points.doubles.tolist() == [[0.1, 1e23]]
    with pytest.warns(InputWarning, match="break a tie"):
        assert read("1/3 √3").for_engine("fast").tolist() == [[1 / 3, 3**0.5]]


@pytest.mark.parametrize("padding", [0, 300], ids=["short", "in bulk"])
@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("9007199254740993 0\n", "cannot hold the integer"),
        ("1 -9007199254740993.0\n", "cannot hold the integer"),
        ("0.1 0\n0.10000000000000000001 0\n", "differ, but round to the same"),
        ("0 0.5\n-1e-400 0.5\n", "differ, but round to the same"),
        ("1e400 0\n", "beyond the largest double"),
    ],
)
def test_the_fast_engine_never_changes_the_points_silently(rows, message, padding):
    text = "".join(f"{n} 7\n" for n in range(padding)) + rows
    points = read(text)
    with pytest.raises(InputError, match=f"line {len(points)}: .*{message}.*--engine exact"):
        points.for_engine("fast")
    assert len(set(points.for_engine("exact"))) == len(points)


def test_true_repeats_and_large_doubles_pass():
    assert len(read("0.5 9007199254740994\n0.50 9007199254740994\n").doubles) == 2


@pytest.mark.parametrize("bad", ["1 2 3\n4", "1e-99999 0", "1" * 3000 + " 1", "1-2 3", "1 "])
def test_a_long_table_is_held_to_the_same_rules(bad):
    with pytest.raises(InputError, match="line 501: "):
        read("5 6\n" * 500 + bad + "\n" + "5 6\n" * 9)


def test_too_many_points_for_the_exact_engine():
    with pytest.raises(InputError, match="exact engine's limit of 200,000"):
        read("1 2\n" * 200_001).for_engine("exact")


@pytest.mark.parametrize(
    ("header", "row", "name"),
    [
        ("WKT,name\n", '"POINT ({} {})",p{}', "p0"),
        ("WKT,name\n", '"POINT ({} {})","p, ""{}"""', 'p, "0"'),
        ("id;name;geometry\n", "{2};p{2};POINT ({0} {1})", "p0"),
        ("", "p{2},Point({0} {1})", "p0"),
        ("", "p{2} POINT ({0} {1})", "p0"),
        ("", "POINT ({} {})", None),
        ("N,E\n", "{1},{0}", None),
    ],
)
def test_what_surveyors_and_gis_programs_save(header, row, name):
    rows = (row.format(*line.split(), n) for n, line in enumerate(ROWS.splitlines()))
    points = read(header + "\n".join(rows))
    assert (points.points, points.label(0)) == (CLEAN, name)


def test_the_counts_of_an_off_file_do_not_become_a_point_silently():
    with pytest.warns(InputWarning, match="line 2: .*give --skip 2"):
        read("OFF\n2 0 0\n5 6 0\n7 9 0\n", columns=("1", "2"))
