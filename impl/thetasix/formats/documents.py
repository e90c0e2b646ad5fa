"""JSON and XML, parsed within the limits."""

import json
import re
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from thetasix.formats.limits import MAX_NESTING
from thetasix.formats.numerals import shown
from thetasix.formats.source import Source
from thetasix.model.errors import InputError

VERSION = 1
"""Of the graphs and routes that we write."""

_OUR_FORMATS = ("thetasix-graph", "thetasix-route")
_TOO_DEEP = f"nested deeper than the limit of {MAX_NESTING} levels"
_MARKS = b'[{]}"'
_STEPS = bytes.maketrans(_MARKS, bytes([1, 1, 255, 255, 0]))
_NOT_MARKS = bytes(set(range(256)) - set(_MARKS))
_JSON_SUFFIXES = (".json", ".geojson", ".jsonl", ".ndjson")
_JSON_START = re.compile(r'[\s\[]*+\{\s*["}]|\s*+\[[\s\[]*+"')
_SPACE = re.compile(r"\s*")


def check_version(source: Source, version: object) -> None:
    if version not in (None, str(VERSION)):
        raise source.error(f"its format has version {shown(str(version))}: upgrade thetasix")


def is_json(source: Source) -> bool:
    if source.suffix in _JSON_SUFFIXES or _JSON_START.match(source.text):
        return True
    # Numbers in brackets may also be a table, as Python or numpy prints one.
    try:
        return bool(re.match(r"\s*\[", source.text) and json_values(source))
    except InputError:
        return False


def json_values(source: Source) -> list[Any]:
    """The document, or each of several (JSON Lines). Numbers stay text, to stay exact."""
    if source.json is None:
        source.json = _parsed(source)
        for value in source.json:
            for head in value[:1] if isinstance(value, list) else [value]:
                _note_if_ours(source, head)
    return source.json


def _note_if_ours(source: Source, head: Any) -> None:
    if isinstance(head, dict):
        about = head if head.get("format") in _OUR_FORMATS else head.get("thetasix")
        if isinstance(about, dict):
            check_version(source, about.get("version"))
            source.is_ours = True


def _depth(text: str) -> int:
    import numpy as np

    data = text.encode(errors="replace")
    if b"\\" in data:
        data = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(data.translate(_STEPS, _NOT_MARKS), np.int8)
    is_quoted = np.logical_xor.accumulate(marks == 0)
    return int(marks[~is_quoted].cumsum(dtype=np.int32).max(initial=0))


def _parsed(source: Source) -> list[Any]:
    text = source.text
    if _depth(text) > MAX_NESTING:
        raise source.error(_TOO_DEEP)

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) < len(pairs):
            seen: set[str] = set()
            for key, _ in pairs:
                if key in seen:
                    raise source.error(f"an object has the key {shown(key)} twice")
                seen.add(key)
        return members

    decoder = json.JSONDecoder(
        parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=unique
    )
    values, end = [], 0
    while (space := _SPACE.match(text, end)) and space.end() < len(text):
        try:
            value, end = decoder.raw_decode(text, space.end())
        except json.JSONDecodeError as error:
            place = f"line {error.lineno}, column {error.colno}"
            raise source.error(f"not valid JSON: {error.msg.removesuffix(' at')}", place) from None
        values.append(value)
    return values


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]


def is_xml(source: Source) -> bool:
    return bool(re.match(r"\s*<(\?xml|!DOCTYPE|!--|ipe|graphml|svg|html)", source.text))


def xml_root(source: Source) -> Element:
    """Of Ipe or GraphML. Entities are refused: a few lines of them can expand to gigabytes."""
    parser = expat.ParserCreate()
    stack = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(stack) > MAX_NESTING:
            raise source.error(_TOO_DEEP, parser.CurrentLineNumber)
        stack.append(Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber))
        stack[-2].children.append(stack[-1])

    def refuse_entity(*_: object) -> None:
        raise source.error("XML entities are not allowed", parser.CurrentLineNumber)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = lambda piece: stack[-1].pieces.append(piece)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    # Nothing may stand before the declaration, so white space moves behind it.
    text = re.sub(r"\A(\s+)(<\?xml[^>]*>)", r"\2\1", source.text)
    try:
        parser.Parse(text.encode(errors="replace").decode(), True)
    except expat.ExpatError as error:
        problem = expat.ErrorString(error.code)
        raise source.error(f"not valid XML: {problem}", error.lineno) from None
    (root,) = stack[0].children
    if root.tag not in ("ipe", "ipeselection", "graphml"):
        raise source.error(f"XML of the kind {shown(root.tag)} is neither Ipe nor GraphML")
    return root
