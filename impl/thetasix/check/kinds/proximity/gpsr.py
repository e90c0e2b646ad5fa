"""GPSR as a few independent choices, each with its right options and the usual wrong ones."""

import cmath
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple


class Option(NamedTuple):
    act: Any
    mistake: str = ""
    """Its id, which `causes` words. Empty if the option is right."""


class Face(NamedTuple):
    """What the header holds while the packet goes round a face."""

    entry: complex
    first: tuple[complex, complex | None]


Ring = Sequence[complex]
Choices = Mapping[str, Option]


def _squared(z: complex) -> float:
    return z.real * z.real + z.imag * z.imag


def _unless(blocks: Callable[[float, float, float], bool], most: int | None = None) -> Any:
    """`blocks` is given the squared distances pr, qr and pq, of a link pq and a third point r."""

    def planar(p: complex, ring: Ring) -> Ring:
        return [
            q
            for q in ring[:most]
            if not any(
                blocks(_squared(p - r), _squared(q - r), _squared(p - q))
                for r in ring[:most]
                if r != q
            )
        ]

    return planar


def _in_disk(pr: float, qr: float, pq: float) -> bool:
    return pr + qr <= pq


def _among_those_kept(p: complex, ring: Ring) -> Ring:
    kept: list[complex] = []
    for q in ring:
        kept += [q] * (q in _unless(_in_disk)(p, [*kept, q]))
    return kept


def _turn(start: complex, q: complex) -> float:
    return (cmath.phase(q) - cmath.phase(start)) % math.tau


def _least(ring: Ring, key: Callable[[complex], float], bar: float) -> Ring:
    least = min(map(key, ring))
    return [q for q in ring if key(q) == least < bar]


def _manhattan(z: complex) -> float:
    return abs(z.real) + abs(z.imag)


def _disk(size: float) -> Any:
    return _unless(lambda pr, qr, pq: pr + qr < pq * (1 + size**2) / 2)


def _nearer(p: complex, ring: Ring) -> Ring:
    return [q for q in ring if _squared(q) < _squared(p)]


def _most_forward(p: complex, ring: Ring, _: object) -> Ring:
    return [0j] if 0 in ring else _least(ring, lambda q: (q / p).real, 1)


def _not_further(p: complex, ring: Ring, _: object) -> Ring:
    return _least(ring, _squared, math.nextafter(_squared(p), math.inf))


def _unsigned(start: complex, q: complex) -> float:
    return min(_turn(start, q), _turn(q, start)) or math.tau


RNG = Option(_unless(lambda pr, qr, pq: max(pr, qr) < pq))
# Every point is taken relative to the target, which is so at 0.
OPTIONS: dict[str, list[Option]] = {
    "hand": [Option(1), Option(-1)],
    "planar": [
        Option(_unless(_in_disk)),
        RNG,
        Option(_disk(1)),
        Option(lambda p, ring: ring, "no-planarisation"),
        Option(_unless(lambda pr, qr, pq: max(pr, qr) <= pq), "closed-lune"),
        Option(_unless(lambda pr, qr, pq: min(pr, qr) < pq), "union-for-lune"),
        Option(_unless(lambda pr, qr, pq: pr < pq), "any-nearer-blocks"),
        Option(_among_those_kept, "among-those-kept"),
        *(Option(_disk(size), f"disk={size:.2g}") for size in (2, 2**0.5, 2**-0.5, 0.5)),
        *(Option(_unless(_in_disk, n), f"first-neighbours={n}") for n in (4, 5, 6, 8, 10, 12, 16)),
    ],
    "greedy": [
        Option(lambda p, ring, planar: _nearer(p, ring)),
        Option(lambda p, ring, planar: _nearer(p, planar(p, ring))),
        Option(_not_further, "greedy-on-equal"),
        Option(_most_forward, "most-forward"),
        Option(lambda p, ring, _: _least(ring, _manhattan, _manhattan(p)), "greedy-manhattan"),
    ],
    "enters": [
        Option(lambda previous, source: (0j, 1)),
        Option(lambda previous, source: (previous or 0j, 1), "enters-from-previous"),
        Option(lambda previous, source: (source, 1), "enters-from-source"),
        Option(lambda previous, source: (0j, -1), "enters-with-other-hand"),
    ],
    "turn": [
        Option(lambda start, q: _turn(start, q) or math.tau),
        Option(_turn, "way-back-first"),
        Option(lambda start, q: _turn(start, q) or math.inf, "never-back"),
        Option(_unsigned, "unsigned-angle"),
        Option(lambda start, q: cmath.phase(q) - cmath.phase(start) or math.tau, "unwrapped-angle"),
        Option(lambda start, q: round(math.degrees(_turn(start, q))) or 360, "whole-degrees"),
    ],
    "resumes": [
        Option(lambda p, ring, entry, _: _squared(p) < _squared(entry)),
        Option(lambda p, ring, entry, _: _nearer(entry, [p, *ring])),
        Option(lambda p, ring, entry, _: _nearer(p, ring), "resumes-too-soon"),
        Option(lambda p, ring, entry, _: _squared(p) <= _squared(entry), "resumes-on-equal"),
        Option(lambda p, ring, entry, _: _manhattan(p) < _manhattan(entry), "resumes-manhattan"),
        Option(lambda p, ring, entry, _: 4 * _squared(p) < _squared(entry), "resumes-at-half"),
        Option(lambda p, ring, _, previous: _nearer(previous, [p]), "resumes-on-progress"),
        Option(lambda p, ring, entry, _: False, "never-resumes"),
    ],
    "stores": [
        Option(lambda new, old, source: new),
        Option(lambda new, old, source: new._replace(entry=source), "entry-is-source"),
        Option(lambda new, old, source: new._replace(entry=(old or new).entry), "stale-entry"),
        Option(lambda new, old, source: new._replace(first=(old or new).first), "stale-first-edge"),
        Option(lambda new, old, source: old or new, "stale-face"),
    ],
    "drops": [
        Option(lambda p, q, face: (p, q) == face.first),
        Option(lambda p, q, face: p == face.first[0], "drops-at-entry"),
        Option(lambda p, q, face: {p, q} == {*face.first}, "drops-either-way"),
        Option(lambda p, q, face: q == face.first[1], "drops-before-far-end"),
        Option(lambda p, q, face: q == face.first[0], "drops-before-entry"),
        Option(lambda p, q, face: False, "never-drops"),
    ],
    "limit": [Option(math.inf)],
}


def steps(
    choices: Choices, path: Ring, rings: Sequence[Ring]
) -> Iterator[Sequence[complex | None]]:
    """At each vertex of a path that is not the target: where these choices may go, or None."""
    act = {name: option.act for name, option in choices.items()}

    def around(p: complex, ring: Ring, start: complex, hand: int) -> complex | None:
        def angle(q: complex) -> float:
            ray, link = start - p, q - p
            return float(act["turn"](*((ray, link) if hand > 0 else (link, ray))))

        chosen = min(act["planar"](p, ring), key=angle, default=None)
        return None if chosen is None or angle(chosen) == math.inf else chosen

    face: Face | None = None
    is_on_face = False
    for hop, (p, ring) in enumerate(zip(path, rings, strict=True)):
        previous = path[hop - 1] if hop else None
        if not ring or hop >= act["limit"]:
            yield [None]
        elif (
            face
            and previous
            and (is_on_face := is_on_face and not act["resumes"](p, ring, face.entry, previous))
        ):
            chosen = around(p, ring, previous, act["hand"])
            yield [None if act["drops"](p, chosen, face) else chosen]
        elif nearer := act["greedy"](p, ring, act["planar"]):
            yield nearer
        else:
            start, hand = act["enters"](previous, path[0])
            chosen = around(p, ring, start, hand * act["hand"])
            face, is_on_face = act["stores"](Face(p, (p, chosen)), face, path[0]), True
            yield [chosen]
