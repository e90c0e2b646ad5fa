"""Records, which may have others inside them, as the columns of a table."""

from collections.abc import Iterator, Sequence
from itertools import chain, repeat
from typing import Any

from thetasix.formats.columns import check_width
from thetasix.formats.fields import count_numbers
from thetasix.formats.limits import MAX_COLUMNS, SAMPLE
from thetasix.formats.numerals import is_off_the_plane
from thetasix.formats.source import Source
from thetasix.model.titles import (
    IDS,
    NAMES,
    is_another_quantity,
    pair_titles,
    paired_axes,
    words_of,
)

Table = tuple[list[str], list[Sequence[str]]]
_NOTHING = type(None)


def cell_of(value: Any) -> str:
    return value.strip() if isinstance(value, str) else ""


def cells_of(values: Sequence[Any]) -> list[str]:
    try:
        return list(map(str.strip, values))
    except TypeError:
        return list(map(cell_of, values))


def table_of_records(source: Source, records: Sequence[dict[str, Any]]) -> Table:
    keys = list(dict.fromkeys(chain.from_iterable(records)))
    check_width(source, len(keys))
    return table_of_values(keys, [list(map(dict.get, records, repeat(key))) for key in keys])


def table_of_values(titles: Sequence[str], columns: Sequence[Sequence[Any]]) -> Table:
    """What is nested follows the rest, and only if it may be a position, an id or a name."""
    given = list(zip(titles, columns, strict=True))
    cells = [cells_of(values) for _, values in given]
    inner = [c for at, pair in enumerate(given) if not all(cells[at]) for c in _nested(*pair)]
    axes = {at for pair in paired_axes([title for title, _ in inner]) for at in pair[1:]}
    kept = [c for at, c in enumerate(inner) if at in axes or _is_z(*c) or _is_label(c[0])]
    return [*titles, *(t for t, _ in kept)], [*cells, *(cells_of(values) for _, values in kept)]


def _nested(title: str, values: Sequence[Any]) -> Iterator[tuple[str, Sequence[Any]]]:
    kinds = set(map(type, values)) - {_NOTHING}
    if is_another_quantity(title):
        return
    if kinds == {dict}:
        records = [value or {} for value in values]
        keys = list(dict.fromkeys(chain.from_iterable(records)))
        for key in keys if len(keys) <= MAX_COLUMNS else ():
            column = list(map(dict.get, records, repeat(key)))
            yield f"{title}.{key}", column
            yield from _nested(f"{title}.{key}", column)
    elif list in kinds and _are_positions([value for value in values if value is not None]):
        for axis, name in enumerate(pair_titles(title or "point")):
            yield name, [value[axis] if _is_pair(value) else None for value in values]
        if any(isinstance(value, list) and len(value) == 3 for value in values):
            yield "z", [value[2] if _is_pair(value) and value[2:] else None for value in values]


def _is_pair(value: Any) -> bool:
    """Perhaps with an altitude."""
    return isinstance(value, list) and len(value) in (2, 3)


def _are_positions(values: list[Any]) -> bool:
    """Most of them: a spoilt one must be reported, and not make other columns the coordinates."""
    sample = values[:SAMPLE]
    sound = [len(v) for v in sample if _is_pair(v) and count_numbers(cells_of(v)) == len(v)]
    return len(set(sound)) == 1 and 3 * len(sound) >= 2 * len(sample)


def _is_z(title: str, values: Sequence[Any]) -> bool:
    return title.rpartition(".")[2].lower() == "z" and is_off_the_plane(values)


def _is_label(title: str) -> bool:
    outer, *inner = words_of(title) or [""]
    return outer in ("data", "properties", "attributes") and " ".join(inner) in IDS + NAMES
