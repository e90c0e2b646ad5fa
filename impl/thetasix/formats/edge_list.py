"""Edges as lines of text, perhaps under a title, a count or a header."""

from __future__ import annotations

import re
from collections import ChainMap
from collections.abc import Container, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from thetasix.formats.bulk import bulk_columns
from thetasix.formats.fields import COMMENT, SEPARATORS, Row, content, split, unpack_tuples
from thetasix.formats.limits import SAMPLE
from thetasix.formats.numerals import is_number, shown
from thetasix.formats.source import Line, Source
from thetasix.formats.vertices import Vertices
from thetasix.model.titles import titled

if TYPE_CHECKING:
    from numpy.typing import NDArray


_BETWEEN = re.compile(r"\s*+(?:[,;|]|->|--|→)\s*+|\s++")
_WORD = re.compile(r"[^\W\deE]|(?<!\d)[eE]|\d[-:_]\d|#")
_ARROW = re.compile(r"\s*+(?:->|→)\s*+|\s++--\s++")
_PRINTED = re.compile(r"""\s*+[(\[]++['"]""")
"""As Python prints names in a list or tuple."""
_NEXT_TUPLE = re.compile(r"""(?<=['"][)\]]),\s*+(?=[(\[]['"])""")
_DATA = re.compile(r"\{[^{}]*+\}\s*$")
"""Where networkx writes an edge's data."""
_STARTS = ("source", "from", "src", "start", "tail", "i", "u")
_ENDS = ("target", "to", "dst", "dest", "destination", "end", "head", "j", "v")
_INDEXED_FRAME = re.compile(r'(?:"")?([,;\t])(.+)\n"?[0-9]+"?\1.+\1')
"""The header of a data frame that was saved with its index, which has no title."""


def rows_of(vertices: Vertices) -> Iterator[Row]:
    """If the first rows hold names, `vertices` learns it here."""
    source, points = vertices.source, vertices.points
    sample = list(islice(content(source), SAMPLE)) if points else []
    if points and any(_WORD.search(_DATA.sub("", text)) for _, text in sample[len(sample) > 1 :]):
        # A name may hold spaces or commas, so one file has one separator: that which finds most.
        known = ChainMap(*points.labels_by_word())
        ways = {
            s: [r.fields for line in sample for r in _worded(line, s, known)] for s in SEPARATORS
        }
        separator = max(ways, key=lambda s: sum(word in known for word in chain(*ways[s])))
        rows = ways[separator]
        if vertices.choose_names(rows[bool(rows[1:] and _ends(rows[0])) :]):
            lines = content(source, tuple(filter(COMMENT.match, vertices.names)))
            return (row for line in lines for row in _worded(line, separator, vertices.names))
    return _numbered(source)


def _worded(line: Line, separator: str, names: Container[str]) -> Iterator[Row]:
    for text in _NEXT_TUPLE.split(_DATA.sub("", line.text)):
        cells = split(_ARROW.sub(separator, text), separator)
        if _PRINTED.match(text):
            cells = [quoted[1] for quoted in re.findall(r"""(['"])(.*?)\1""", text)]
        words = [cell if cell in names else cell.strip("'\"()[], ") for cell in cells]
        if any(words):
            yield Row(line.number, words[: max(at for at, word in enumerate(words) if word) + 1])


def _numbered(source: Source) -> Iterator[Row]:
    for number, text in unpack_tuples(source, content(source)):
        words = _BETWEEN.split(_DATA.sub("", text).strip(" \t,;|") or text)
        yield Row(number, [word.strip('"') for word in words])


def listed_edges(vertices: Vertices, count_line: bool, may_have_title: bool) -> Any:
    source, unread = vertices.source, rows_of(vertices)
    rows = list(islice(unread, SAMPLE))
    if rows and rows[0].number == 1 and (frame := _INDEXED_FRAME.match(source.text)):
        titles = frame[2].replace('"', "").split(frame[1])
        rows[0] = Row(1, ["row", *(["source", "target"] if titles == ["0", "1"] else titles)])
    is_vertex = vertices.names.__contains__ if vertices.names else is_number

    def is_data(words: list[str]) -> bool:
        is_count = (count_line or len(words) == 1) and is_number(words[0])
        is_header = _ends(words) and not all(map(is_vertex, words))
        return is_count or (any(map(is_vertex, words)) and not is_header)

    first = next((at for at, row in enumerate(rows) if is_data(row.fields)), len(rows))
    above, rows = rows[:first], rows[first:]
    is_lone = rows and len(rows[0].fields) == 1 and not (above and _ends(above[-1].fields))
    count = rows.pop(0) if rows and (count_line or is_lone) else None
    if count and rows and not is_data(rows[0].fields) and _ends(rows[0].fields):
        above.append(rows.pop(0))
    titled_at = [at for at, row in enumerate(above) if _ends(row.fields)]
    header = above.pop(titled_at[-1]).fields if titled_at else []
    for at, (number, words) in enumerate(above):
        text = shown(" ".join(words))
        if not (may_have_title and rows) or (titled_at and at >= titled_at[-1]):
            raise source.error(f'{text} is not an edge "i j"{vertices.nor_name}', number)
        if vertices.names and len(words) == len(rows[0].fields):
            source.warn(f"{text} is read as a title", number)
    ends, width = _ends(header) or (0, 1), len(header)
    if vertices.names and rows and not header:
        named = [at for at, word in enumerate(rows[0].fields) if is_vertex(word)]
        ends, width = ((named[0], named[1]), len(rows[0].fields)) if len(named) == 2 else (ends, 0)
    edges: Any = [_edge(vertices, row, width, ends) for row in rows]
    if rows and not vertices.names and (bulk := _in_bulk(source, rows[0], ends)) is not None:
        edges = bulk
    else:
        edges += (_edge(vertices, row, width, ends) for row in unread)
    if count is None and count_line:
        raise source.error("the line with the number of edges is missing")
    if count and (len(count.fields) > 2 or count.fields[-1] != str(len(edges))):
        given = shown(" ".join(count.fields))
        raise source.error(
            f"{given} is not the number of edges that follow, {len(edges)}", count[0]
        )
    return edges


def _in_bulk(source: Source, model: Row, ends: tuple[int, int]) -> NDArray[Any] | None:
    """From this row on, if all are like it."""
    import numpy as np

    text = source.text_from(model.number)
    first_line = text[: text.find("\n")]
    if first_line.endswith(" {}"):
        text = text.replace(" {}", "")
    columns = bulk_columns(text, next((mark for mark in ",;\t|" if mark in first_line), " "))
    if not columns or len(columns) != len(model.fields):
        return None
    doubles = np.column_stack([columns[at].doubles for at in ends])
    if not (np.abs(doubles) < 2**53).all():
        return None
    edges = doubles.astype(np.int64)
    return edges if (edges == doubles).all() else None


def _ends(header: list[str]) -> tuple[int, int] | None:
    starts, ends = titled(header, _STARTS), titled(header, _ENDS)
    return (starts[0], ends[0]) if len(starts) == len(ends) == 1 and starts != ends else None


def _edge(vertices: Vertices, row: Row, width: int, ends: tuple[int, int]) -> tuple[int, int]:
    number, words = row
    # A third integer may be a weight, or the first may be an id; "0.7" is a weight.
    has_weight = len(words) == 3 and is_number(words[2]) and "." in words[2] and "." not in words[0]
    if len(words) != (width or 2 + has_weight):
        problem = f'{shown(" ".join(words))} is not an edge "i j"'
        advice = '; a header such as "source,target,weight" tells columns apart'
        raise vertices.source.error(problem + advice * (len(words) > 2 and not width), number)
    return vertices.number(words[ends[0]], number), vertices.number(words[ends[1]], number)
