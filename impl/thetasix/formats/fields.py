"""Lines of a table, split into fields. Shared by tables of points and lists of edges."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from thetasix.formats.notation import looks_numeric
from thetasix.formats.source import Line, Source

SEPARATORS = ("\t", ";", "|", ",", " ")
# A spreadsheet writes #N/A or #DIV/0! for a value that it could not work out.
COMMENT = re.compile(r"\s*(?!#N/A|#NV|#[A-Z/0]+[!?][\t ,;|])(?:#|%|//|```)+")
# Of well-known text.
KIND = r"(?:SRID=[0-9]+;)?{} ?(?:ZM?|M)? ?"
POSITION = r"\s*+([^\s(),]++)\s++([^\s(),]++)(?:\s++([^\s(),]++))?(?:\s++[^\s(),]++)?\s*+"
POINT = re.compile(rf"{KIND.format('POINT')}\({POSITION}\)", re.IGNORECASE)

_TRAILING_COMMENT = re.compile(r"\s(?:#|//)")
_NO_CONTENT = re.compile(r"[\s,;|\"]*|[\s|:+]*[-=]{3}[-=\s|:+]*")
_SEPARATOR_HINT = re.compile(r'"?sep=.[\s,;"]*', re.IGNORECASE)
_OPEN_QUOTE = re.compile(r'(?:^|[,;|\t ])"(?:[^"]|"")*+\Z')
_BRACKET = re.compile(r"[()\[\]{}]")
_TUPLE = re.compile(r"[(\[{]((?:sqrt\(3\)|[^()\[\]{}])*+)[)\]}]")
_WKT_CELL = re.compile(rf'(?:^|[,;|\t])[ "]*{POINT.pattern}[ "]*(?:$|[,;|\t])', re.IGNORECASE)
_PUNCTUATION = ' \t,;:="()[]{}'


class Row(NamedTuple):
    number: int
    fields: list[str]


def content(source: Source, names: tuple[str, ...] = ()) -> Iterator[Line]:
    """The lines that are not comments, rules or empty rows. A quoted cell may span lines."""
    lines = source.lines()
    for number, text in lines:
        is_comment = COMMENT.match(text) and not text.startswith(names)
        if is_comment or _NO_CONTENT.fullmatch(text) or _SEPARATOR_HINT.fullmatch(text):
            continue
        if "#" in text or "//" in text:
            text = _without_comment(text)
        if text.count('"') % 2 and _OPEN_QUOTE.search(text):
            text = " ".join([text, *_rest_of_cell(source, number, lines)])
        yield Line(number, text)


def _without_comment(text: str) -> str:
    """A comment follows two numbers. In "Stop #4", the sign is part of a name."""
    kept = _TRAILING_COMMENT.split(text, maxsplit=1)[0]
    last = re.findall(r"[^\s,;|()\[\]]+", kept)[-2:]
    return kept if count_numbers(last) == 2 and kept.count('"') % 2 == 0 else text


def _rest_of_cell(source: Source, start: int, lines: Iterator[Line]) -> Iterator[str]:
    for _, text in lines:
        yield text
        if text.count('"') % 2:
            return
    raise source.error("a quotation mark is never closed", start)


def split(text: str, separator: str) -> list[str]:
    """The separator " " stands for any run of white space."""
    if '"' not in text:
        return text.split() if separator == " " else [f.strip() for f in text.split(separator)]
    padded = text.replace("\t", " ").strip() if separator == " " else text
    tight = padded if separator == " " else re.sub(rf'" +(?=[{re.escape(separator)}]|$)', '"', text)
    try:
        fields = next(csv.reader([tight], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        fields = padded.split(separator)
    return [field.strip() for field in fields]


def count_numbers(fields: Iterable[str]) -> int:
    """A point in well-known text is two."""
    return sum(2 if POINT.fullmatch(field) else looks_numeric(field) for field in fields)


def best_separator(texts: Sequence[str], candidates: Sequence[str] = SEPARATORS) -> str:
    """The one that finds two numbers in the most lines, then nothing else in the most lines."""

    def merit(separator: str) -> tuple[int, int]:
        rows = [split(text, separator) for text in texts]
        data = [row for row in rows if count_numbers(row) >= 2]
        return len(data), sum(count_numbers(row) >= len(row) for row in data)

    return max(candidates, key=merit)


def unpack_tuples(source: Source, lines: Iterable[Line]) -> Iterator[Line]:
    """Rewrites "(1, 2)", "A = (1, 2)" and "[(1, 2), (3, 4)]" as tab-separated rows."""
    depth = 0
    for number, text in lines:
        if not _BRACKET.search(text) or _WKT_CELL.search(text):
            yield Line(number, text)
            continue
        parts = _TUPLE.split(POINT.sub(r"(\1 \2 \3)", text))
        outside = [part.strip(_PUNCTUATION) for part in parts[0::2]]
        inside = [_tuple_fields(part) for part in parts[1::2]]
        if not any(outside) and all(count_numbers(fields) >= 2 for fields in inside):
            yield from (Line(number, "\t".join(fields)) for fields in inside)
        elif len(inside) == 1 and count_numbers(inside[0]) >= 2 and _is_label(outside):
            yield Line(number, "\t".join(filter(None, [outside[0], *inside[0], outside[1]])))
        elif inside or not re.fullmatch(r"\w+", outside[0]) or "=" not in text:
            yield Line(number, text)
            continue
        depth += sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))
    if depth:
        raise source.error("the brackets do not match: is the file cut short?")


def _tuple_fields(text: str) -> list[str]:
    separator = next((s for s in (";", "|", ", ", ",") if s in text), " ")
    return split(text.rstrip(", "), separator) if '"' not in text else split(text, separator[0])


def _is_label(outside: list[str]) -> bool:
    return len(re.findall(r"[0-9][0-9.]*", " ".join(outside))) < 2
