"""What the titles of a table's columns say about which are x and y."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple


def _listed(words: str) -> tuple[str, ...]:
    return tuple(map(str.casefold, words.split()))


LONGITUDE = _listed(
    "lon long lng longitude longitudes longitud longitudine länge laenge längengrad laengengrad"
    " lengte lengtegraad lengdegrad længdegrad pituusaste długość dlugosc délka hosszúság boylam"
    " bujur долгота довгота μήκος 经度 經度 経度 경도"
)
LATITUDE = _listed(
    "lat latitude latitudes lattitude latitud latitudine breite breitengrad breedte breedtegraad"
    " breddegrad leveysaste szerokość szerokosc šířka szélesség enlem lintang широта πλάτος"
    " 纬度 緯度 위도"
)
_X = (*_listed("x easting eastings east rechtswert ostwert este leste abscissa"), *LONGITUDE)
_Y = (*_listed("y northing northings north hochwert nordwert norte ordinate"), *LATITUDE)
_SHORT_MARKS = [
    tuple(pair.split("/"))
    for pair in _listed(
        "e/n lo/la lg/lt lambda/phi λ/φ rechts/hoch rw/hw ost/nord est/nord ra/dec left/top"
        " horizontal/vertical"
    )
]
"""These mean an axis only beside their partner."""
_MARKS = [
    *(("x", "y"), ("easting", "northing"), ("east", "north"), ("longitude", "latitude")),
    *((longitude, "lat") for longitude in ("long", "lon", "lng")),
    *_SHORT_MARKS,
]
_OF_A_POSITION = re.compile(
    r"(?:coord(?:inate)?s?|koord(?:inate)?|pos(?:ition)?|loc(?:ation)?|points?|pt|xy|wkt|the"
    r"|cent(?:re|er|roid)|geom(?:etry)?|geo|graphics|utm|gps|wgs|dd|dec(?:imal)?|deg(?:rees)?"
    r"|data|attributes|properties|k?m|[cm]m|ft|px|[0-9]++){0,8}|[pc]"
)
_OF_ANOTHER_QUANTITY = re.compile(
    r"(?:\A|.* )(?:[dsvaf]|err(?:or)?s?|sig(?:ma)?|std|sd|stdev|var|rms|unc\w*|acc\w*|res(?:id\w*)?"
    r"|vel\w*|speed|force|delta|diff|size|scale|dim\w*|extent|range|window|dir\w*"
    r"|weights?|counts?|mom\w*)\b"
)
_LON, _LAT = (re.compile(rf"{m}(\b|_|t?itu)", re.IGNORECASE) for m in ("(lo?ng|lon)", "lat"))
IDS = ("id", "fid", "index", "node", "vertex", "no", "nr", "number")
NAMES = ("name", "label", "title")


class Evidence(IntEnum):
    """For two titles being those of a position, strongest first."""

    PLAIN = 0
    """x, y"""
    POSITION = 1
    """pos_x, X (m)"""
    LIKELY = 2
    """cx, UTM_E, LONGDD"""
    UNKNOWN = 3
    """home_x, gx"""
    OTHER_QUANTITY = 4
    """x_err, vx"""


class Axes(NamedTuple):
    evidence: Evidence
    x: int
    y: int


def words_of(title: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", title[:200]))
    bare = re.sub(r"(coord(?:inate)?s?|pos\b)", r" \1 ", spaced.casefold())
    return re.findall(r"[^\W\d_]+|\d+", bare)


def titled(header: Sequence[str], names: Collection[str]) -> list[int]:
    """The columns that have one of these names; failing that, those that have it as a word."""
    whole = [at for at, title in enumerate(header) if title.casefold() in names]
    return whole or [at for at, t in enumerate(header) if not set(words_of(t)).isdisjoint(names)]


def axes_in(header: Sequence[str]) -> tuple[list[int], list[int]]:
    """The columns that may be x, and those that may be y, each judged by itself."""
    return titled(header, _X), titled(header, _Y)


def paired_axes(header: Sequence[str]) -> list[Axes]:
    """Every two titles that may be x and y, the likeliest first."""
    halves: dict[tuple[str, str], tuple[list[int], list[int]]] = {}
    for at, title in enumerate(header):
        for axis, mark, rest in _readings(words_of(title)):
            halves.setdefault((mark, rest), ([], []))[axis].append(at)
    found = [
        Axes(_evidence(rest, is_word=not mark), x, y)
        for (mark, rest), (xs, ys) in halves.items()
        for x in xs[:3]
        for y in ys[:3]
    ]
    xs, ys = axes_in(header)
    for x, y in ((x, y) for x in xs[:3] for y in ys[:3] if 1 in (len(xs), len(ys))):
        rests = (" ".join(w for w in words_of(header[at]) if w not in _X + _Y) for at in (x, y))
        found.append(Axes(max(_evidence(rest, is_word=True) for rest in rests), x, y))
    if not found:  # as nlat and elon, or a misspelt longitude
        xs, ys = ([at for at, t in enumerate(header) if m.search(t)] for m in (_LON, _LAT))
        found += [Axes(Evidence.UNKNOWN, *xs, *ys)] if len(xs) == len(ys) == 1 else []
    best = {(axes.x, axes.y): axes for axes in sorted(found, reverse=True) if axes.x != axes.y}
    return sorted(best.values())


def likeliest(pairs: Sequence[Axes]) -> list[Axes]:
    """Those that no other pair outranks. An abbreviation does not outrank an unknown word."""
    ranks = [Evidence.UNKNOWN if p.evidence == Evidence.LIKELY else p.evidence for p in pairs]
    return [pair for pair, rank in zip(pairs, ranks, strict=True) if rank == min(ranks)]


def names_axes(header: Sequence[str]) -> bool:
    return bool(paired_axes(header))


def is_longitude(title: str) -> bool:
    words = words_of(title)
    return any(word in LONGITUDE or re.search("^lo?ng|lo?ng?$|longitude", word) for word in words)


def puts_latitude_first(text: str) -> bool:
    words = (word for word in words_of(text) if word in (*LATITUDE, *LONGITUDE))
    order = [word in LATITUDE for word in words]
    return order == [True, False] or bool(re.search(r"lat_?lo?n", text.casefold()))


def puts_y_first(text: str) -> bool:
    """As in "y and then x", but not in "y is up, x is right"."""
    words = [word for word in words_of(text) if word not in ("and", "then", "first", "before")]
    return [a in _Y for a, b in pairwise(words) if a in _X + _Y and b in _X + _Y] == [True]


def pair_titles(title: str) -> list[str]:
    """For the two columns that one of pairs becomes."""
    return ["latitude", "longitude"] if puts_latitude_first(title) else [f"{title} x", f"{title} y"]


def is_another_quantity(title: str) -> bool:
    return bool(_OF_ANOTHER_QUANTITY.match(" ".join(words_of(title))))


def _readings(words: list[str]) -> Iterator[tuple[int, str, str]]:
    """The axis, the x-mark that is glued or short ("" for a whole word), and what is left."""
    for at, word in enumerate(words):
        before, after = words[:at], words[at + 1 :]
        if word in _X or word in _Y:
            yield int(word in _Y), "", " ".join([*before, *after])
        for marks in _MARKS:
            for axis, mark in enumerate(marks):
                for rest in {word.removeprefix(mark), word.removesuffix(mark)} - {word}:
                    if marks not in _SHORT_MARKS or _OF_A_POSITION.fullmatch(rest):
                        yield axis, marks[0], " ".join(filter(None, [*before, rest, *after]))


def _evidence(rest: str, is_word: bool) -> Evidence:
    if _OF_A_POSITION.fullmatch(rest.replace(" ", "")):
        return Evidence.LIKELY if not is_word else Evidence.POSITION if rest else Evidence.PLAIN
    return Evidence.OTHER_QUANTITY if _OF_ANOTHER_QUANTITY.match(rest) else Evidence.UNKNOWN
