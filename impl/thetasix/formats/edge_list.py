"""Edges as lines of text, perhaps under a title, a count or a header."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

from thetasix.formats.bulk import bulk_columns
from thetasix.formats.fields import SAMPLE, Row, content, unpack_tuples
from thetasix.formats.numerals import is_number, parse_number, shown
from thetasix.formats.source import Source
from thetasix.model.errors import InputError
from thetasix.model.titles import titled

if TYPE_CHECKING:
    from numpy.typing import NDArray


_BETWEEN = re.compile(r"\s*+(?:[,;|]|->|--|→)\s*+|\s++")
_STARTS = ("source", "from", "src", "start", "tail", "i", "u")
_ENDS = ("target", "to", "dst", "dest", "destination", "end", "head", "j", "v")
_INDEXED_FRAME = re.compile(r'(?:"")?([,;\t])(.+)\n"?[0-9]+"?\1.+\1')
"""The header of a data frame that was saved with its index, which has no title."""


def rows_of(source: Source) -> Iterator[Row]:
    for number, text in unpack_tuples(source, content(source)):
        if number == 1 and (frame := _INDEXED_FRAME.match(source.text)):
            is_unnamed = frame[2].replace('"', "") == f"0{frame[1]}1"
            text = f"row,{'source,target' if is_unnamed else frame[2]}"
        bare = re.sub(r"\{[^{}]*+\}\s*$", "", text)  # networkx writes an edge's data there
        words = _BETWEEN.split(bare.strip(" \t,;|") or text)
        yield Row(number, [word.strip('"') for word in words])


def listed_edges(source: Source, count_line: bool, may_have_title: bool) -> Any:
    unread = rows_of(source)
    rows = list(islice(unread, SAMPLE))
    first = next((at for at, row in enumerate(rows) if any(map(is_number, row.fields))), len(rows))
    above, rows = rows[:first], rows[first:]
    is_lone = rows and len(rows[0].fields) == 1 and not (above and _ends(above[-1].fields))
    count = rows.pop(0) if rows and (count_line or is_lone) else None
    if count and rows and _ends(rows[0].fields):
        above.append(rows.pop(0))
    header = above.pop().fields if above and _ends(above[-1].fields) else []
    if above and not (may_have_title and rows):
        raise source.error(f'{shown(" ".join(above[0].fields))} is not an edge "i j"', above[0][0])
    ends = _ends(header) or (0, 1)
    edges: Any = [_edge(source, row, header, ends) for row in rows]
    if rows and (bulk := _in_bulk(source, rows[0], ends)) is not None:
        edges = bulk
    else:
        edges += (_edge(source, row, header, ends) for row in unread)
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


def _edge(source: Source, row: Row, header: list[str], ends: tuple[int, int]) -> tuple[int, int]:
    number, words = row
    start, end = ends
    # A third integer may be a weight, or the first may be an id; "0.7" is a weight.
    has_weight = len(words) == 3 and is_number(words[2]) and "." in words[2] and "." not in words[0]
    if len(words) != (len(header) or 2 + has_weight):
        problem = f'{shown(" ".join(words))} is not an edge "i j"'
        advice = '; a header such as "source,target,weight" tells columns apart'
        raise source.error(problem + advice * (len(words) > 2 and not header), number)
    return vertex_number(source, words[start], number), vertex_number(source, words[end], number)


def vertex_number(source: Source, word: Any, place: int | str) -> int:
    """Also 3.0 and 3e+00, which is how numpy saves integers unless told otherwise."""
    if re.fullmatch(r"[0-9]{1,18}", str(word)):
        return int(word)
    try:
        number = parse_number(str(word))
    except InputError:
        number = None
    if number is None or number.b or number.a.denominator != 1 or abs(number) >= 2**64:
        raise source.error(f"{shown(str(word))} is not a vertex number", place)
    return int(number.a)
