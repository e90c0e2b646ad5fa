"""A finding, drawn: the right graph in pale, what decides it, and the wrong edge or route."""

from collections.abc import Sequence
from functools import cached_property

from thetasix.check.kinds import kind_for
from thetasix.check.output import hops
from thetasix.check.output.text import MOST_POINTS_SHOWN
from thetasix.check.report import Finding
from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge, renamed
from thetasix.draw import Sketch, styles, to_svg
from thetasix.draw.crowds import with_insets
from thetasix.draw.scene import Scene
from thetasix.draw.stepper import Entry, mark_current, page

_MOST_POINTS_DRAWN = 2000
_MOST_HOPS_STEPPED = 200


def picture(finding: Finding, settings: Settings) -> str:
    return to_svg(_Painter(finding, settings).scene(), width=440) if finding.points else ""


def stepper(finding: Finding, settings: Settings) -> str | None:
    """A page of its own that steps through a route, with the header at each hop."""
    fault, painter = finding.fault, _Painter(finding, settings)
    if not hops.is_a_route(fault) or not fault.actual:
        return None
    view, entries = painter.backdrop(painter.focus), [Entry(0, "The whole route", fault.reason)]
    for vertex in painter.labelled:
        view.label(vertex, painter.name(vertex))
    for hop, (p, q) in enumerate(painter.placed(fault.actual[:_MOST_HOPS_STEPPED]), start=1):
        view.hop(p, q, styles.WRONG, "actual", f"hop-{hop}")
        view.radio_range(p, "the range of u", f"why-{hop}-below")
        mark_current(view, p, f"why-{hop}")
        remark = hops.remark_on(fault, hop)
        move = f"{painter.name(p)} → {painter.name(q)}{remark and f' ({remark})'}"
        entries.append(Entry(1, move, "", fault.headers[hop - 1] if fault.headers else None))
    key = "u is the current vertex. The header is the one that leaves u."
    return page(fault.claim, [painter.scene(), view.scene], entries, key)


class _Painter:
    """Of a very large input it draws only what is involved, so a vertex has a place of its own."""

    def __init__(self, finding: Finding, settings: Settings) -> None:
        self._settings, self._fault = settings, (fault := finding.fault)
        ends = (p for edge in fault.actual + fault.expected for p in edge)
        involved = list(dict.fromkeys([*fault.witness, *ends]))
        count = len(finding.points)
        self._is_whole = count <= _MOST_POINTS_DRAWN and finding.numbers is None
        self._kept = range(count) if count <= _MOST_POINTS_DRAWN else sorted(involved)
        self._numbers = finding.numbers or range(count)
        self._at = {vertex: place for place, vertex in enumerate(self._kept)}
        self._points = [finding.points[vertex] for vertex in self._kept]
        is_small = len(self._kept) <= MOST_POINTS_SHOWN
        self.focus = [] if is_small else [self._at[vertex] for vertex in involved]
        named = [*involved, *self._kept] if is_small else involved
        named = named if is_small or len(named) <= MOST_POINTS_SHOWN else list(fault.witness)
        self.labelled = [self._at[vertex] for vertex in dict.fromkeys(named)]

    def name(self, place: int) -> str:
        return str(self._numbers[self._kept[place]] + self._settings.one_based)

    def placed(self, edges: Sequence[Edge]) -> list[Edge]:
        return [(self._at[p], self._at[q]) for p, q in edges]

    def scene(self) -> Scene:
        return with_insets(self._paint, self.focus, self.labelled, self.name)

    def backdrop(self, focus: Sequence[int]) -> Sketch:
        layout = self._settings.layout
        sketch = Sketch(map(layout.to_paper, self._points), layout.family, self._fault.claim, focus)
        if layout.family.cones and (layout.turn or layout.y_down):
            sketch.scene.caption = "turned or mirrored, so that cone 0 points up"
        sketch.edges(self._right_edges, pale=True)
        sketch.vertices(self.name)
        for vertex in self._fault.witness:
            sketch.highlight(self._at[vertex])
        return sketch

    @cached_property
    def _right_edges(self) -> list[Edge]:
        return kind_for(self._settings).edges(self._points) if self._is_whole else []

    def _paint(self, focus: Sequence[int]) -> Sketch:
        sketch, fault = self.backdrop(focus), self._fault
        is_route = hops.is_a_route(fault)
        if fault.witness:
            kind_for(self._settings).draw(sketch, renamed(fault, self._at), self.name)
        for p, q in self.placed(list(dict.fromkeys(fault.actual))):
            (sketch.hop if is_route else sketch.arrow)(p, q, styles.WRONG, "actual", "marked")
        for p, q in self.placed(fault.expected):
            sketch.arrow(p, q, styles.EXPECTED, "a path that exists" if is_route else "expected")
        return sketch
