"""GPSR as a few independent choices, each with its right options and the usual wrong ones."""

import cmath
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple


class Option(NamedTuple):
    act: Any
    mistake: str = ""
    """Empty if the option is right."""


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


_PLANARISES, _RESUMES, _DROPS = "it planarises with", "it returns to greedy", "it drops the packet"
GABRIEL = Option(_unless(_in_disk))
RNG = Option(_unless(lambda pr, qr, pq: max(pr, qr) < pq))
# Every point is taken relative to the target, which is so at 0.
OPTIONS: dict[str, list[Option]] = {
    "hand": [Option(1), Option(-1)],
    "planar": [
        GABRIEL,
        RNG,
        Option(_unless(lambda pr, qr, pq: pr + qr < pq)),
        Option(lambda p, ring: ring, "it does not planarise: it walks faces on all links"),
        Option(_unless(lambda pr, qr, pq: max(pr, qr) <= pq), f"{_PLANARISES} a closed lune, so two equally long links remove each other"),
        Option(_unless(lambda pr, qr, pq: min(pr, qr) < pq), f"{_PLANARISES} a point nearer to either end of a link, not to both"),
        Option(_unless(lambda pr, qr, pq: pr < pq), f"{_PLANARISES} any nearer neighbour, wherever it lies"),
        Option(_among_those_kept, f"{_PLANARISES} only the neighbours that it has kept so far"),
        *(
            Option(_unless(lambda pr, qr, pq, s=s: pr + qr < pq * (1 + s) / 2), f"{_PLANARISES} a disk of {s**0.5:.2g} times the right radius")  # type: ignore[misc]
            for s in (4, 2, 0.5, 0.25)
        ),
        *(Option(_unless(_in_disk, n), f"{_PLANARISES} only its first {n} neighbours") for n in (4, 5, 6, 8, 10, 12, 16)),
    ],
    "greedy": [
        Option(lambda p, ring, planar: [q for q in ring if _squared(q) < _squared(p)]),
        Option(lambda p, ring, planar: [q for q in planar(p, ring) if _squared(q) < _squared(p)]),
        Option(
            lambda p, ring, planar: _least(ring, _squared, math.nextafter(_squared(p), math.inf)),
            "its greedy step also goes to a neighbour that is only as near to the target",
        ),
        Option(
            lambda p, ring, planar: [0j] if 0 in ring else _least(ring, lambda q: (q / p).real, 1),
            "its greedy step takes the most forward neighbour, which need not be nearer to the target",
        ),
        Option(
            lambda p, ring, planar: _least(ring, _manhattan, _manhattan(p)),
            "its greedy step measures |dx| + |dy|",
        ),
    ],
    "enters": [
        Option(lambda previous, source: (0j, 1)),
        Option(lambda previous, source: (previous or 0j, 1), "it enters a face by turning from the link that it came by, not from the ray to the target"),
        Option(lambda previous, source: (source, 1), "it enters a face by turning from the ray to the source, not to the target"),
        Option(lambda previous, source: (0j, -1), "it enters a face with the other hand"),
    ],
    "turn": [
        Option(lambda start, q: _turn(start, q) or math.tau),
        Option(_turn, "the link that it came by comes first in its turn, not last"),
        Option(lambda start, q: abs(cmath.phase(q / start)) or math.tau if start else _turn(start, q), "it turns by the least angle, whichever way that is"),
        Option(lambda start, q: cmath.phase(q) - cmath.phase(start) or math.tau, "it does not wrap a difference of angles round to a full turn"),
        Option(lambda start, q: round(math.degrees(_turn(start, q))) or 360, "it rounds angles to whole degrees"),
    ],
    "resumes": [
        Option(lambda p, ring, entry: _squared(p) < _squared(entry)),
        Option(lambda p, ring, entry: min(map(_squared, [p, *ring])) < _squared(entry)),
        Option(lambda p, ring, entry: min(map(_squared, ring)) < _squared(p), f"{_RESUMES} as soon as a greedy step exists, before it is nearer than where it entered the face"),
        Option(lambda p, ring, entry: _squared(p) <= _squared(entry), f"{_RESUMES} when it is only as near as where it entered the face"),
        Option(lambda p, ring, entry: _manhattan(p) < _manhattan(entry), f"{_RESUMES} by comparing |dx| + |dy|"),
        Option(lambda p, ring, entry: 4 * _squared(p) < _squared(entry), f"{_RESUMES} only at half the distance at which it entered the face"),
        Option(lambda p, ring, entry: False, "it never returns to greedy"),
    ],
    "stores": [
        Option(lambda new, old, source: new),
        Option(lambda new, old, source: new._replace(entry=source), "it stores the source as the point where it entered a face"),
        Option(lambda new, old, source: new._replace(entry=(old or new).entry), "it keeps the point where it entered the first face for all later ones"),
        Option(lambda new, old, source: new._replace(first=(old or new).first), "it keeps the first edge of the first face for all later ones"),
        Option(lambda new, old, source: old or new, "it keeps the entry and the first edge of the first face for all later ones"),
    ],
    "drops": [
        Option(lambda p, q, face: (p, q) == face.first),
        Option(lambda p, q, face: p == face.first[0], f"{_DROPS} when it is back where it entered the face, not when it takes the first edge again"),
        Option(lambda p, q, face: {p, q} == {*face.first}, f"{_DROPS} on the first edge of the face in either direction"),
        Option(lambda p, q, face: q == face.first[1], f"{_DROPS} before the far end of the first edge, from wherever it comes"),
        Option(lambda p, q, face: q == face.first[0], f"{_DROPS} before it returns to where it entered the face"),
        Option(lambda p, q, face: False, "it never notices that it has gone round a whole face"),
    ],
    "limit": [Option(math.inf)],
}  # fmt: skip


def steps(
    choices: Choices, path: Ring, rings: Sequence[Ring]
) -> Iterator[Sequence[complex | None]]:
    """At each vertex of a path that is not the target: where these choices may go, or None."""
    act = {name: option.act for name, option in choices.items()}

    def around(p: complex, ring: Ring, start: complex, hand: int) -> complex | None:
        def angle(q: complex) -> float:
            ray, link = start - p, q - p
            return float(act["turn"](*((ray, link) if hand > 0 else (link, ray))))

        return min(act["planar"](p, ring), key=angle, default=None)

    face: Face | None = None
    is_on_face = False
    for hop, (p, ring) in enumerate(zip(path, rings, strict=True)):
        previous = path[hop - 1] if hop else None
        if not ring or hop >= act["limit"]:
            yield [None]
        elif (
            face
            and previous
            and (is_on_face := is_on_face and not act["resumes"](p, ring, face.entry))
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
