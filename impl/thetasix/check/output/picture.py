"""A finding, drawn: the right graph in pale, the cones, the triangle and the wrong edge or step."""

from thetasix.check.output.text import MOST_POINTS_SHOWN
from thetasix.check.report import Finding
from thetasix.check.settings import Settings
from thetasix.claims.nearest import Cones
from thetasix.claims.plane import Plane
from thetasix.draw import Sketch, styles, to_svg

_MOST_POINTS_DRAWN = 2000


def picture(finding: Finding, settings: Settings) -> str:
    fault, layout = finding.fault, settings.layout
    involved = sorted(
        {*fault.witness, *(p for edge in fault.actual + fault.expected for p in edge)}
    )
    is_whole = len(finding.points) <= _MOST_POINTS_DRAWN
    kept = range(len(finding.points)) if is_whole else involved
    at = {vertex: place for place, vertex in enumerate(kept)}
    labelled = kept if len(kept) <= MOST_POINTS_SHOWN else involved
    points = [finding.points[vertex] for vertex in kept]
    focus = [] if len(kept) <= MOST_POINTS_SHOWN else [at[vertex] for vertex in involved]
    sketch = Sketch(map(layout.to_paper, points), layout.family, fault.claim, focus)
    if layout.turn or layout.y_down:
        sketch.scene.caption = "turned or mirrored, so that cone 0 points up"
    if is_whole:
        sketch.edges(Cones(Plane(points), layout).edges(), pale=True)
    sketch.vertices(lambda place: str(kept[place] + settings.one_based))
    for vertex in labelled:
        sketch.label(at[vertex], str(vertex + settings.one_based))
    if fault.witness and fault.claim not in ("planar", "connected"):
        sketch.cones(at[fault.witness[0]])
    if fault.triangle and layout.family.kind != "yao":
        sketch.triangle(at[fault.triangle[0]], at[fault.triangle[1]])
    for edges, style, meaning in (
        (fault.actual, styles.WRONG, "actual"),
        (fault.expected, styles.EXPECTED, "expected"),
    ):
        for p, q in edges:
            sketch.arrow(at[p], at[q], style, meaning)
    for vertex in fault.witness:
        sketch.highlight(at[vertex])
    return to_svg(sketch.scene, width=440)
