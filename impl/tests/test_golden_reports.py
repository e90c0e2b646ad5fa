"""Whole reports, on a clock that stands still. `THETASIX_RECORD=1` writes them anew."""

import os
import re
from pathlib import Path

import pytest

from properties.zoo import builders, gpsr, routers
from properties.zoo.visit import checked
from thetasix.check.output.text import to_text
from thetasix.check.settings import Settings


def refuses_a_column(points):
    if len({x for x, _ in points}) < len(points):
        raise ValueError("two points have one x")
    return builders.by_heights(points)


GOLDEN = Path(__file__).with_name("golden")
CASES = {
    "right-builder": ("builder", builders.by_heights, {}),
    "wrong-measure": ("builder", *builders.WRONG["euclidean"][:2]),
    "crash": ("builder", refuses_a_column, {}),
    "another-graph": ("builder", builders.yao6, {"kind": "theta"}),
    "greedy-router": ("router", routers.greedy, {}),
    "face-router": ("router", *gpsr.WRONG["resumes-too-soon"]),
}


@pytest.mark.parametrize("name", CASES)
def test_a_report_is_as_recorded(name):
    role, function, options = CASES[name]
    text = (
        to_text(checked(role, function, Settings(seed=1, inputs=6, **options), clock=lambda: 0.0))
        + "\n"
    )
    text = re.sub(r"(?ms)^  stderr .*?\n(?! )", "", text)  # a traceback holds paths
    if os.environ.get("THETASIX_RECORD"):
        (GOLDEN / f"{name}.txt").write_text(text)
    assert text == (GOLDEN / f"{name}.txt").read_text()
