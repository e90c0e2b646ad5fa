"""Routers with a header, in plain floating point: right ones, and each with one mistake."""

import math
import struct
from functools import partial

TAU = math.tau
UNIT_DISK = {"kind": "unit-disk", "header": True}


def squared(p, q):
    return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2


def dot(apex, p, q):
    return (p[0] - apex[0]) * (q[0] - apex[0]) + (p[1] - apex[1]) * (q[1] - apex[1])


def cross(apex, p, q):
    return (p[0] - apex[0]) * (q[1] - apex[1]) - (p[1] - apex[1]) * (q[0] - apex[0])


def bearing(p, q):
    return math.atan2(q[1] - p[1], q[0] - p[0])


def ccw(here, start, q):
    """In (0, 2π], so that the way back comes last."""
    return (bearing(here, q) - bearing(here, start)) % TAU or TAU


def cw(here, start, q):
    return ccw(here, q, start)


def in_disk(p, q, r):
    return dot(r, p, q) <= 0


def in_lune(p, q, r):
    return max(squared(p, r), squared(q, r)) < squared(p, q)


def planar(blocks, here, ring):
    return [q for q in ring if not any(blocks(here, q, r) for r in ring if r != q)]


def greedy(here, target, ring):
    best = min(ring, key=partial(squared, target))
    return best if squared(best, target) < squared(here, target) else None


def is_closer(here, target, ring, header):
    return squared(here, target) < squared(header["entry"], target)


def is_round(here, chosen, header):
    return header["first"] == (here, chosen)


def gpsr(
    blocks=in_disk,
    planar=planar,
    greedy=greedy,
    resumes=is_closer,
    angle=ccw,
    entry_angle=None,
    entry_ray=lambda target, packet: target,
    entry=lambda here, packet: here,
    is_round=is_round,
    on_resuming=dict.clear,
    most_hops=None,
):
    """Right as it stands. Each argument replaces one part."""

    def route(here, target, neighbours, packet):
        header = packet.header
        if most_hops:
            header["hops"] = hops = header.get("hops", 0) + 1
            if hops > most_hops:
                return None
        if header.get("on_face") and resumes(here, target, neighbours, header):
            on_resuming(header)
            header["on_face"] = False
        if header.get("on_face"):
            turn = partial(angle, here, packet.previous)
            chosen = min(planar(blocks, here, neighbours), key=turn, default=None)
            return None if is_round(here, chosen, header) else chosen
        if chosen := greedy(here, target, neighbours):
            return chosen
        turn = partial(entry_angle or angle, here, entry_ray(target, packet))
        chosen = min(planar(blocks, here, neighbours), key=turn, default=None)
        header["on_face"] = True
        header.setdefault("entry", entry(here, packet))
        header.setdefault("first", (here, chosen))
        return chosen

    return route


def forget(*keys):
    return lambda header: [header.pop(key) for key in keys]


def among_those_kept(blocks, here, ring):
    kept = []
    for q in ring:
        if not any(blocks(here, q, r) for r in kept):
            kept.append(q)
    return kept


def by_slope(here, start, q):
    def direction(p):
        return math.atan((p[1] - here[1]) / (p[0] - here[0])) + math.pi * (p[0] < here[0])

    return (direction(q) - direction(start)) % TAU or TAU


def single(point):
    return struct.unpack("2f", struct.pack("2f", *point))


def compass(here, target, ring):
    return min(ring, key=lambda q: (min(ccw(here, target, q), cw(here, target, q)) % TAU, q))


def compass_while_closer(here, target, ring):
    closer = [q for q in ring if squared(q, target) < squared(here, target)]
    return compass(here, target, closer) if closer else None


def most_forward(here, target, ring):
    best = max(ring, key=partial(dot, here, target))
    return target if target in ring else best if dot(here, target, best) > 0 else None


def depth_first(here, target, neighbours, packet):
    seen, trail = packet.header.setdefault("seen", []), packet.header.setdefault("trail", [])
    if here not in seen:
        seen.append(here)
    if fresh := [q for q in neighbours if q not in seen]:
        trail.append(here)
        return min(fresh, key=partial(squared, target))
    return trail.pop() if trail else None


def face_routing(leaves_only=True, further_only=True):
    """No greedy mode: it changes face where it meets the segment from source to target."""

    def crossing(s, t, p, q):
        """How far along st, if the edge crosses it between their ends."""
        at_s, at_t = cross(p, q, s), cross(p, q, t)
        is_crossed = (cross(s, t, p) > 0) != (cross(s, t, q) > 0) and at_s * at_t < 0
        return at_s / (at_s - at_t) if is_crossed else None

    def route(here, target, neighbours, packet):
        header, source = packet.header, packet.source
        if target in neighbours:
            return target
        start, is_new = packet.previous or target, not header
        while True:
            chosen = min(neighbours, key=partial(ccw, here, start))
            along = crossing(source, target, here, chosen)
            if along is None or (further_only and along <= header.get("along", 0) + 1e-12):
                break
            if leaves_only and cross(here, chosen, target) < 0:
                break
            header["along"], start, is_new = along, chosen, True
            if not further_only:
                chosen = min(neighbours, key=partial(ccw, here, start))
                break
        if is_new:
            header["first"] = here, chosen
        return None if not is_new and is_round(here, chosen, header) else chosen

    return route


def with_globals():
    state = {}

    def route(here, target, neighbours, packet):
        if packet.previous is None:
            state.clear()
        packet.header, outer = state, packet.header
        chosen = gpsr()(here, target, neighbours, packet)
        packet.header = outer | {"hops": outer.get("hops", 0) + 1}
        return chosen

    return route


_MISTAKES = {
    "no-planarisation": gpsr(blocks=lambda *_: False),
    "turns-from-previous-hop": gpsr(entry_ray=lambda target, packet: packet.previous or target),
    "resumes-too-soon": gpsr(resumes=lambda here, target, ring, _: greedy(here, target, ring)),
    "closed-lune": gpsr(blocks=lambda p, q, r: max(squared(p, r), squared(q, r)) <= squared(p, q)),
    "disk-too-large": gpsr(
        blocks=lambda p, q, r: squared(r, ((p[0] + q[0]) / 2, (p[1] + q[1]) / 2)) < squared(p, q)
    ),
    "disk-too-small": gpsr(blocks=lambda p, q, r: dot(r, p, q) < -squared(p, q) / 8),
    "lune-with-or": gpsr(blocks=lambda p, q, r: min(squared(p, r), squared(q, r)) < squared(p, q)),
    "witnesses-among-those-kept": gpsr(planar=among_those_kept),
    "eight-neighbours": gpsr(planar=lambda blocks, here, ring: planar(blocks, here, ring[:8])),
    "greedy-on-equal": gpsr(
        greedy=lambda here, t, ring: (
            min([*ring, here], key=partial(squared, t))
            if min(squared(q, t) for q in ring) <= squared(here, t)
            else None
        )
    ),
    "most-forward": gpsr(greedy=most_forward),
    "resumes-on-equal": gpsr(
        resumes=lambda here, t, _, header: squared(here, t) <= squared(header["entry"], t)
    ),
    "resumes-by-manhattan": gpsr(
        resumes=lambda here, t, _, header: (
            abs(here[0] - t[0]) + abs(here[1] - t[1])
            < abs(header["entry"][0] - t[0]) + abs(header["entry"][1] - t[1])
        )
    ),
    "resumes-only-when-much-closer": gpsr(
        resumes=lambda here, t, _, header: math.dist(here, t) < math.dist(header["entry"], t) / 2
    ),
    "never-resumes": gpsr(resumes=lambda *_: False),
    "entry-is-the-source": gpsr(entry=lambda here, packet: packet.source),
    "entry-in-single-precision": gpsr(entry=lambda here, packet: single(here)),
    "stale-entry": gpsr(on_resuming=forget("first")),
    "stale-first-edge": gpsr(on_resuming=forget("entry")),
    "drops-at-the-entry": gpsr(is_round=lambda here, chosen, header: here == header["entry"]),
    "drops-on-the-first-edge-either-way": gpsr(
        is_round=lambda here, chosen, header: {here, chosen} == set(header["first"])
    ),
    "drops-before-the-first-neighbour": gpsr(
        is_round=lambda here, chosen, header: chosen == header["first"][1]
    ),
    "never-drops": gpsr(is_round=lambda *_: False),
    "never-drops-and-counts": gpsr(is_round=lambda *_: False, most_hops=10**9),
    "way-back-comes-first": gpsr(angle=lambda *three: ccw(*three) % TAU),
    "unsigned-angle": gpsr(angle=lambda *three: min(ccw(*three), cw(*three)) % TAU or TAU),
    "angle-not-wrapped": gpsr(angle=lambda u, start, q: bearing(u, q) - bearing(u, start) or TAU),
    "whole-degrees": gpsr(angle=lambda *three: round(math.degrees(ccw(*three))) or 360),
    "by-slope": gpsr(angle=by_slope),
    "enters-with-the-other-hand": gpsr(entry_angle=cw),
    "enters-from-the-source-line": gpsr(entry_ray=lambda target, packet: packet.source),
    "state-in-globals": with_globals(),
    "time-to-live-64": gpsr(most_hops=64, on_resuming=forget("entry", "first")),
    "time-to-live-255": gpsr(most_hops=255, on_resuming=forget("entry", "first")),
    "greedy-alone": lambda here, target, ring, packet: greedy(here, target, ring),
}
WRONG = {
    **{name: (router, UNIT_DISK) for name, router in _MISTAKES.items()},
    "changes-face-at-every-crossing": (
        face_routing(leaves_only=False),
        {"kind": "gabriel", "header": True},
    ),
    "changes-face-backwards": (
        face_routing(further_only=False),
        {"kind": "gabriel", "header": True},
    ),
    "greedy-on-gabriel": (greedy, {"kind": "gabriel"}),
    "compass-on-rng": (compass, {"kind": "rng"}),
    "most-forward-on-delaunay": (most_forward, {"kind": "delaunay"}),
}
CAUSES = {
    "no-planarisation": "does not planarise",
    "turns-from-previous-hop": "turning from the link that it came by",
    "resumes-too-soon": "as soon as a greedy step exists",
    "closed-lune": "a closed lune",
    "disk-too-large": "a disk of 2 times",
    "disk-too-small": "a disk of 0.71 times",
    "lune-with-or": "nearer to either end",
    "witnesses-among-those-kept": "kept so far",
    "eight-neighbours": " 8 neighbours",
    "greedy-on-equal": "only as near to the target",
    "most-forward": "the most forward neighbour",
    "resumes-on-equal": "only as near as where it entered",
    "resumes-by-manhattan": "by comparing |dx| + |dy|",
    "resumes-only-when-much-closer": "at half the distance",
    "never-resumes": "never returns to greedy",
    "entry-is-the-source": "stores the source",
    "stale-entry": "keeps the point where it entered",
    "stale-first-edge": "keeps the first edge",
    "drops-at-the-entry": "back where it entered",
    "drops-on-the-first-edge-either-way": "in either direction",
    "drops-before-the-first-neighbour": "before the far end",
    "never-drops": "never notices",
    "never-drops-and-counts": "never notices",
    "way-back-comes-first": "comes first in its turn",
    "unsigned-angle": "the least angle",
    "angle-not-wrapped": "does not wrap",
    "whole-degrees": "whole degrees",
    "by-slope": "the same x",
    "enters-with-the-other-hand": "the other hand",
    "enters-from-the-source-line": "the ray to the source",
    "time-to-live-64": "after 64 hops",
    "time-to-live-255": "after 255 hops",
    "greedy-alone": "greedy routing",
    "greedy-on-gabriel": "greedy routing",
    "compass-on-rng": "compass routing",
    "most-forward-on-delaunay": "furthest in the direction",
}
"""What a true cause says. The others must get none."""
NEED_MANY_POINTS = {"time-to-live-64": 66, "time-to-live-255": 257, "eight-neighbours": 16}
RIGHT = {
    "gabriel": (gpsr(), UNIT_DISK),
    "rng": (gpsr(blocks=in_lune), UNIT_DISK),
    "clockwise": (gpsr(angle=cw), UNIT_DISK | {"radius": 250}),
    "counts-hops": (gpsr(most_hops=10**9), UNIT_DISK | {"radius": 0.1}),
    "compass-while-closer": (gpsr(greedy=compass_while_closer), UNIT_DISK | {"radius": 1}),
    "connected-only": (gpsr(is_round=lambda *_: False), UNIT_DISK | {"connected": True}),
    # These two look wrong, but only inside small faces that no stuck packet enters.
    "open-disk": (gpsr(blocks=lambda p, q, r: dot(r, p, q) < 0), UNIT_DISK),
    "wide-tolerance": (
        gpsr(angle=lambda *three: ccw(*three) if ccw(*three) > 0.02 else TAU),
        UNIT_DISK,
    ),
    "depth-first": (depth_first, UNIT_DISK),
    "on-gabriel": (gpsr(), {"kind": "gabriel", "header": True}),
    "on-rng": (gpsr(), {"kind": "rng", "header": True, "radius": 25}),
    "faces-on-gabriel": (face_routing(), {"kind": "gabriel", "header": True, "level": "general"}),
    "greedy-on-delaunay": (greedy, {"kind": "delaunay"}),
    "compass-on-delaunay": (compass, {"kind": "delaunay"}),
    "depth-first-on-half-theta6": (depth_first, {"header": True, "bound": "inf"}),
}
