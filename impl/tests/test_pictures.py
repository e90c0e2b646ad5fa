"""What the pictures show, in each format, and the page that steps through a route."""

import math
import pickle
import shutil
import subprocess
from itertools import permutations
from pathlib import Path
from xml.etree import ElementTree

import pytest
from matplotlib.image import imread

import thetasix
from impl.tests.browser import console_errors, open_page
from thetasix import Case, Colour
from thetasix.draw import Sketch, styles, to_svg
from thetasix.draw.clipping import clip_polygon, clip_segment
from thetasix.draw.figure import Figure
from thetasix.draw.reasons import corners_at, explain
from thetasix.draw.scene import Box
from thetasix.exact import SQRT3, CanonicalTriangle, Point, cone_of
from thetasix.formats import read_points
from thetasix.model.algorithms import algorithms_for
from thetasix.model.family import Family

SAMPLE = Path(__file__).parents[2] / "docs/examples/points.txt"
POINTS = read_points(SAMPLE).points
MARKUP = r"</title><script>alert(1)</script> $\frac{ & _"
NAMED = f"name,x,y\n{MARKUP},0,0\nŁódź 東京,3,10\nc,9,4\n"
FORMATS = ["svg", "png", "pdf", "ipe", "html"]


def layer(svg, name):
    return list(ElementTree.fromstring(svg).find(f"*[@data-layer='{name}']"))


def holds(corners, point):
    sides = zip(corners, corners[1:] + corners[:1], strict=True)
    turns = [
        (q[0] - p[0]) * (point[1] - p[1]) - (q[1] - p[1]) * (point[0] - p[0]) for p, q in sides
    ]
    return min(turns) > 1e-9 or max(turns) < -1e-9


def test_svg_shows_every_point_edge_and_step(cli):
    graph = thetasix.half_theta6(POINTS)
    svg = cli("draw", SAMPLE, "--route", 15, 0, "-o", "-").out
    dots = [(float(dot.get("cx")), float(dot.get("cy"))) for dot in layer(svg, "points")]
    scale = math.dist(dots[0], dots[1]) / math.dist(*(p.to_floats() for p in POINTS[:2]))
    for dot, point in zip(dots, POINTS, strict=True):
        x, y = point.to_floats()
        assert dot == pytest.approx((dots[0][0] + scale * x, dots[0][1] - scale * y), abs=0.1)

    def strokes(name):
        return {p.get("stroke"): p.get("d").count("M") for p in layer(svg, name) if p.get("d")}

    colours = [Colour.of_cone(cone_of(POINTS[p], POINTS[q])) for p, q in graph.edges]
    assert strokes("edges") == {
        styles.paler(style.colour): colours.count(c) for c, style in styles.COLOURS.items()
    }
    phases = [styles.PHASES[styles.phase_of(s.case)].colour for s in graph.route(15, 0).steps]
    assert strokes("route") == {colour: phases.count(colour) for colour in phases}


def test_colours_and_phases_differ_in_more_than_hue():
    assert len({style.dash for style in styles.COLOURS.values()}) == 3
    routing = [style for name, style in styles.PHASES.items() if name != "shortest path"]
    assert len({(style.size, style.dash) for style in routing}) == 3


def test_edges_on_a_cone_boundary_follow_the_tie_rule():
    lattice = [Point.of(2 * i + j, SQRT3 * j) for i in range(3) for j in range(3)]
    sketch = Sketch(lattice)
    for p, q in permutations(range(9), 2):
        assert sketch.cone(p, q) == cone_of(lattice[p], lattice[q])


@pytest.mark.parametrize("k", [2, 3, 6, 7])
def test_a_drawn_triangle_holds_what_the_canonical_one_does(k):
    sketch = Sketch(POINTS, Family("theta", k))
    for p, q in permutations(range(0, 16, 3), 2):
        sketch.triangle(p, q)
        corners = sketch.scene.layers["triangles"][-1].corners
        triangle = CanonicalTriangle(POINTS[p], POINTS[q], k)
        assert [holds(corners, xy) for xy in sketch.positions] == [r in triangle for r in POINTS]


def test_clipping():
    box = Box(0, 0, 4, 4)
    assert clip_segment((-4, 0), (8, 3), box) == ((0, 1), (4, 2))
    assert clip_segment((-3, 2), (2, 7), box) is None
    assert set(clip_polygon([(2, 2), (8, 2), (2, 8)], box)) == {(2, 2), (4, 2), (4, 4), (2, 4)}


@pytest.mark.parametrize(
    ("scale", "shift"), [(10**400, 0), (1, 10**30), (Point.of(1, 0).x / 10**400, 0)], ids=range(3)
)
def test_the_picture_is_the_same_at_any_scale(scale, shift):
    def picture(points):
        sketch = Sketch(points)
        sketch.vertices()
        sketch.edges([(0, 1), (1, 5)])
        return to_svg(sketch.scene)

    assert picture([p * scale + Point.of(shift, shift) for p in POINTS]) == picture(POINTS)


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize("text", ["", "1 1\n1 1", "0 0\n5 0", NAMED], ids=range(4))
def test_every_format_copes_with_small_inputs_and_odd_names(cli, tmp_path, kind, text):
    (tmp_path / "p").write_text(text, encoding="utf-8")
    extras = ["--route", 0, 1, "--cones", "--triangles", "--zoom"] if text else []
    assert cli("draw", "p", "--labels", "names", *extras, "-o", f"p.{kind}").code == 0
    data = (tmp_path / f"p.{kind}").read_bytes()
    starts = {"svg": b"<svg", "png": b"\x89PNG", "pdf": b"%PDF", "ipe": b"<?xml", "html": b"<!DOC"}
    assert data.startswith(starts[kind])
    if kind in ("svg", "ipe"):
        assert not [e for e in ElementTree.fromstring(data).iter() if "script" in e.tag]


def test_png_has_the_three_colours_and_pdf_no_type_3_fonts(cli, tmp_path):
    cli("draw", SAMPLE, "-o", "p.png")
    pixels = (imread("p.png")[:-100, :, :3] * 255).round()  # without the legend
    for style in styles.COLOURS.values():
        assert (pixels == list(bytes.fromhex(style.colour[1:]))).all(axis=2).sum() > 1000
    cli("draw", SAMPLE, "-o", "p.pdf")
    pdf = (tmp_path / "p.pdf").read_bytes()
    assert b"/CIDFontType2" in pdf
    assert b"/Type3" not in pdf


@pytest.mark.skipif(not shutil.which("iperender"), reason="Ipe is not installed")
@pytest.mark.parametrize(
    "words", [["graph"], ["draw", "--route", 0, 1, "--labels", "names", "--cones"]]
)
def test_ipe_itself_renders_our_files(cli, tmp_path, monkeypatch, words):
    monkeypatch.setenv("IPELATEXDIR", str(tmp_path))
    (tmp_path / "p").write_text(NAMED, encoding="utf-8")
    cli(words[0], "p", *words[1:], "-o", "p.ipe")
    subprocess.run(["iperender", "-png", "p.ipe", "p.png"], check=True, timeout=60)
    assert imread("p.png").std() > 0


def test_the_reasons_given_match_the_geometry_and_the_step_taken():
    seen = set()
    for family in (Family(), Family(parity="odd"), Family("theta")):
        graph = thetasix.Graph(POINTS, family)
        figure = Figure(POINTS, list(graph.edges), family)
        sketch = Sketch(POINTS, family)
        for algorithm in algorithms_for(family):
            for s, t in permutations(range(0, 16, 2), 2):
                if algorithm == "positive" and cone_of(POINTS[s], POINTS[t]) not in family.cones:
                    continue
                route = graph.route(s, t, algorithm)
                for step in route.steps:
                    check_reason(figure, sketch, route, step)
                    seen.add(step.case)
    assert seen == set(Case) - {Case.GREEDY, Case.SWEEP, Case.FACE, Case.COMPASS}


def check_reason(figure, sketch, route, step):
    neighbours = [sum(edge) - step.start for edge in figure.edges if step.start in edge]
    corners = corners_at(figure, route, step.start, neighbours)
    sizes = []
    for corner in corners:
        sketch.triangle(step.start, route.target, corner.cone)
        drawn = sketch.scene.layers["triangles"][-1].corners
        assert corner.is_empty == (not any(holds(drawn, xy) for xy in sketch.positions))
        sizes.append(math.dist(*drawn[:2]))
    assert sizes == sorted(sizes)
    empty = [corner.colour for corner in corners if corner.is_empty]
    if step.case in (Case.ONE_EMPTY, Case.BOTH_EMPTY):
        assert (len(empty), empty[-1]) == (1 + (step.case is Case.BOTH_EMPTY), step.line)
    elif step.case not in (Case.CROSSED_BOUNDARY, Case.PAID):
        assert not empty
    assert step.line is None or f"the {step.line} line" in explain(figure, route, step, corners)


def test_graphs_and_routes_show_themselves_in_a_notebook():
    graph = thetasix.half_theta6(POINTS)
    route = graph.route(15, 0)
    assert len(layer(graph._repr_svg_(), "points")) == 16
    assert layer(route._repr_svg_(), "route")
    assert layer(graph.worst_pair()._repr_svg_(), "route")
    assert pickle.loads(pickle.dumps(route)) == route
    assert b"numpy" not in pickle.dumps(route)


def test_a_large_graph_shows_only_the_route(monkeypatch):
    monkeypatch.setattr("thetasix.draw.notebook.MAX_POINTS", 10)
    graph = thetasix.half_theta6(POINTS)
    route = graph.route(15, 0)
    assert graph._repr_svg_() is None
    assert [dot[0].text for dot in layer(route._repr_svg_(), "points")] == list(
        map(str, route.path)
    )


def test_the_page_steps_through_a_route_in_chromium(cli, tmp_path):
    rows = (f"{MARKUP}{n},{p.x},{p.y}" for n, p in enumerate(POINTS))
    (tmp_path / "p").write_text("\n".join(["name,x,y", *rows]))
    route = thetasix.half_theta6(POINTS).route(15, 0)
    assert cli("draw", "p", "--route", 15, 0, "-o", "p.html").code == 0
    with open_page("p.html") as page:

        def visible(selector):
            found = page.find_elements("css selector", selector)
            return [element for element in found if element.is_displayed()]

        assert MARKUP in visible("li p")[0].text
        for number, step in enumerate(route.steps, 1):
            page.find_element("id", "next").click()
            assert visible("li[aria-current] button")[0].text.endswith(step.case)
            (reason,) = visible("li p")
            is_forward = step.case is Case.FORWARD
            assert ("positive" if is_forward else "negative") in reason.text
            assert len(visible("[data-layer$=below] polygon")) == (1 if is_forward else 2)
            assert visible("[data-layer^=hop]")[-1].get_attribute("data-layer") == f"hop-{number}"
            assert len(visible("svg")) == 1
        assert not page.find_element("id", "next").is_enabled()
        page.find_element("tag name", "body").send_keys("\ue012")  # the left arrow
        assert page.find_element("id", "slider").get_property("value") == str(len(route.steps) - 1)
        assert page.execute_script("return document.scripts.length") == 1
        assert page.execute_script("return performance.getEntriesByType('resource').length") == 0
        assert console_errors(page) == []


def test_the_picture_in_the_readme_is_up_to_date(cli):
    drawn = cli("draw", SAMPLE, "--route", 15, 0, "--triangles", "-o", "-").out
    assert drawn == (SAMPLE.parents[1] / "pictures/route.svg").read_text(encoding="utf-8")
