"""Ipe drawings: marks are the points, and segments between marks are the edges."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from thetasix.exact import Point, Surd
from thetasix.formats.documents import VERSION, Element, check_version
from thetasix.formats.limits import MAX_NUMBER_LENGTH
from thetasix.formats.numerals import decimal_text, parse_number, shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source
from thetasix.model.errors import InputError

_CREATOR = "thetasix, format "


class _Matrix(NamedTuple):
    """Where the two unit vectors and the origin go."""

    right: Point = Point.of(1, 0)
    up: Point = Point.of(0, 1)
    origin: Point = Point.of(0, 0)

    def turn(self, vector: Point) -> Point:
        return self.right * vector.x + self.up * vector.y

    def apply(self, point: Point) -> Point:
        return self.turn(point) + self.origin

    def after(self, inner: "_Matrix") -> "_Matrix":
        return _Matrix(self.turn(inner.right), self.turn(inner.up), self.apply(inner.origin))


def read_ipe(source: Source, root: Element) -> PointFile:
    marks = _marks(source, _page(source, root))
    columns = [[decimal_text(c) or str(c) for c in point] for _, point in marks]
    places = [line for line, _ in marks]
    return PointFile(source, [[pair[axis] for pair in columns] for axis in (0, 1)], places)


def ipe_edges(source: Source, root: Element) -> list[tuple[int, int]]:
    page = _page(source, root)
    vertices: dict[Point, int] = {}
    for vertex, (_, point) in enumerate(_marks(source, page)):
        vertices.setdefault(point, vertex)
    edges = []
    for path, matrix in _objects(source, page, _Matrix()):
        if path.tag != "path":
            continue
        words = path.text.split()
        if words[2::3] != ["m", "l"] or len(words) != 6:
            raise source.error("this path is not a single segment", path.line)
        ends = _pairs(source, path, " ".join(words[:2] + words[3:5]), 2)
        start, end = (vertices.get(matrix.apply(point)) for point in ends)
        if start is None or end is None:
            raise source.error("this segment does not join two marks", path.line)
        edges.append((start, end))
    return edges


def _page(source: Source, root: Element) -> Element:
    if (creator := root.attributes.get("creator", "")).startswith(_CREATOR):
        check_version(source, creator.removeprefix(_CREATOR))
    pages = root.all("page") if root.tag == "ipe" else [root]
    chosen = source.options.page
    if chosen is not None:
        if not 1 <= chosen <= len(pages):
            raise source.error(f"there is no page {chosen}: it has {len(pages)}")
        return pages[chosen - 1]
    if len(pages) != 1:
        raise source.error(f"it has {len(pages)} pages: choose one with --page")
    return pages[0]


def _marks(source: Source, page: Element) -> list[tuple[int, Point]]:
    objects = list(_objects(source, page, _Matrix()))
    marks = [
        (use.line, matrix.apply(_pairs(source, use, use.attributes.get("pos", "0 0"), 1)[0]))
        for use, matrix in objects
        if use.tag == "use" and use.attributes.get("name", "").startswith("mark/")
    ]
    if objects and not marks:
        raise source.error("the page has no marks, which are what is read as points")
    return marks


def _objects(source: Source, parent: Element, outer: _Matrix) -> Iterator[tuple[Element, _Matrix]]:
    for element in parent.children:
        matrix = outer
        if "matrix" in element.attributes:
            matrix = outer.after(_Matrix(*_pairs(source, element, element.attributes["matrix"], 3)))
            _check_length(source, element, (c for column in matrix for c in column))
        kind = element.attributes.get("transformations") if element.tag != "use" else None
        if kind == "translations":
            matrix = _Matrix(origin=matrix.origin)
        elif kind == "rigid" and element.tag == "group" and not _is_rotation(matrix):
            raise source.error("a rigid group is stretched: ungroup it in Ipe", element.line)
        if element.tag == "group":
            yield from _objects(source, element, matrix)
        elif element.tag in ("use", "path", "text", "image"):
            yield element, matrix


def _is_rotation(matrix: _Matrix) -> bool:
    """To the six digits that Ipe saves."""
    right, up, _ = matrix
    errors = (right.dot(right) - 1, right.x - up.y, right.y + up.x)
    return all(abs(error) * 10**5 < 1 for error in errors)


def _pairs(source: Source, element: Element, text: str, count: int) -> list[Point]:
    words = text.split()
    if len(words) != 2 * count:
        raise source.error(f"{shown(text)} is not {2 * count} numbers", element.line)
    try:
        numbers = [parse_number(word) for word in words]
    except InputError as error:
        raise source.error(error, element.line) from None
    _check_length(source, element, numbers)
    return [Point(x, y) for x, y in zip(numbers[0::2], numbers[1::2], strict=True)]


def _check_length(source: Source, element: Element, numbers: Iterable[Surd]) -> None:
    """Digits add up as matrices multiply, and the product of two must still print."""
    for number in numbers:
        if number.b or max(map(int.bit_length, number.a.as_integer_ratio())) > MAX_NUMBER_LENGTH:
            raise source.error("a number here has too many digits for Ipe", element.line)


def ipe_document(paper: str, origin: str, style: Iterable[str], page: Iterable[str]) -> str:
    """One page. Ipe knows no mark unless the document's own style sheet defines it."""
    lines = [
        '<?xml version="1.0"?>',
        '<!DOCTYPE ipe SYSTEM "ipe.dtd">',
        f'<ipe version="70218" creator="{_CREATOR}{VERSION}">',
        '<ipestyle name="thetasix">',
        '<symbol name="mark/disk(sx)" transformations="translations">',
        '<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path>',
        "</symbol>",
        f'<layout paper="{paper}" origin="{origin}" frame="{paper}"/>',
        *style,
        "</ipestyle>",
        "<page>",
        *page,
        "</page>",
        "</ipe>\n",
    ]
    return "\n".join(lines)
