"""The radio range, insets, and the steppers that show a header."""

import math
from xml.etree import ElementTree

import pytest

from impl.tests.browser import console_errors, open_page
from impl.tests.test_headers import VOID, faults_of
from impl.tests.test_pictures import layer
from properties.zoo import gpsr
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.fault import Fault
from thetasix.check.output.page import to_html
from thetasix.check.output.picture import picture
from thetasix.check.report import Finding, Report
from thetasix.check.settings import Settings
from thetasix.exact.point import as_points

RADIO = Settings(**gpsr.UNIT_DISK)
MARKUP = '"></iframe></code><script>console.error(1)</script>'


def dots(svg, name):
    return [(float(dot.get("cx")), float(dot.get("cy"))) for dot in layer(svg, name)]


def lost(router):
    return Finding("router", faults_of(router)[0], as_points(VOID), len(VOID))


def test_the_range_is_a_circle_of_the_radius_about_the_source():
    svg = picture(lost(gpsr.WRONG["no-planarisation"][0]), RADIO)
    at = dots(svg, "points")
    scale = math.dist(at[0], at[1]) / math.dist(VOID[0], VOID[1])
    (rim,) = (part.get("d") for part in layer(svg, "disks") if part.get("d"))
    numbers = list(map(float, rim.replace("M", " ").replace("L", " ").split()))
    for corner in zip(numbers[::2], numbers[1::2], strict=True):
        assert math.dist(corner, at[0]) == pytest.approx(25 * scale, abs=0.3)
    assert "a path that exists" in svg


@pytest.mark.parametrize(
    ("points", "captions"),
    [
        ([(0, 0), (9, 2), (4, 7)], []),
        ([(1, 56), (10**6, 979823), (55, 0), (0, 79)], ["0, 2, 3: 1/13,000 of the whole"]),
        (
            [(0, 0), (1, 2), (10**200, 5), (10**400, 10**400)],
            ["0, 1, 2: 1/1.0e200 of the whole", "0, 1: 1/5.0e399 of the whole"],
        ),
    ],
)
def test_points_on_one_spot_get_an_inset_that_parts_them(points, captions):
    finding = Finding("builder", Fault("planar", "", witness=(0, 1)), as_points(points), 4)
    svg = picture(finding, Settings())
    names = [group.get("data-layer") or "" for group in ElementTree.fromstring(svg)]
    legends = [layer(svg, name) for name in names if name.endswith("-legend")]
    assert [" ".join(line.text for line in legend) for legend in legends] == captions
    first, *others = dots(svg, f"inset{len(captions)}-points" if captions else "points")
    assert min(math.dist(first, other) for other in others) > 20


def visible_text(driver):
    return driver.find_element("css selector", "li[aria-current]").text


def test_both_steppers_show_the_header_as_text(cli, tmp_path):
    def router(here, target, neighbours, packet):
        packet.header["note"] = MARKUP
        return gpsr.WRONG["no-planarisation"][0](here, target, neighbours, packet)

    report = Report(TargetName("function", ("router",)), RADIO, findings=[lost(router)])
    (tmp_path / "report.html").write_text(to_html(report), encoding="utf-8")
    (tmp_path / "void.txt").write_text("".join(f"{x} {y}\n" for x, y in VOID))
    radio = "--kind", "unit-disk", "--radius", 25
    assert cli("draw", "void.txt", *radio, "--route", 0, 1, "-o", "route.html").code == 0
    with open_page(tmp_path / "report.html") as driver:
        driver.find_element("tag name", "summary").click()
        driver.switch_to.frame(driver.find_element("tag name", "iframe"))
        driver.find_element("id", "next").click()
        assert MARKUP[1:] in visible_text(driver)
        assert '"entry": [8, 1]' in visible_text(driver)
        driver.get((tmp_path / "route.html").as_uri())
        seen = []
        for _ in range(5):
            driver.find_element("id", "next").click()
            seen.append(visible_text(driver))
        assert "Store u as the entry" in seen[0]
        assert 'header: {"entry": 0, "first": 3}' in seen[1]
        assert "the face is left" in seen[4]
        assert console_errors(driver) == []
