"""Routers that share no code with thetasix. Each wrong one is a right one with one slip."""

import math
import random
from functools import partial

ROOT3 = math.sqrt(3)


def heights(point, root3=ROOT3):
    x, y = point
    h = (y, (-root3 * x - y) / 2, (root3 * x - y) / 2)
    return [(h[i], h[i - 1] - h[i - 2]) for i in range(3)]


def general(
    here, target, neighbours, *, both_empty="larger", neither="smaller", source=None, root3=ROOT3
):
    u, t, ring = (
        heights(here, root3),
        heights(target, root3),
        {q: heights(q, root3) for q in neighbours},
    )

    def lowest(colour, test):
        return min((q for q in ring if test(ring[q])), key=lambda q: ring[q][colour], default=None)

    def forward(i):
        return lowest(i, lambda q: q[i - 1] < u[i - 1] and q[i - 2] < u[i - 2])

    def side(line, anchor):
        return lowest(3 - line - away, lambda q: q[line] <= anchor[line] and q[away] < u[away])

    above = sorted((i for i in range(3) if t[i] > u[i]), key=lambda i: t[i][0] - u[i][0])
    if len(above) == 1:
        return forward(above[0])
    smaller, larger = above
    away = 3 - smaller - larger
    empty = [j for j in above if (q := forward(j)) is None or ring[q][j] > t[j]]
    if len(empty) == 2:
        choices = {
            "larger": larger,
            "smaller": smaller,
            "left": (away + 1) % 3,
            "right": (away + 2) % 3,
        }
        return side(choices[both_empty], t)
    if empty:
        return side(empty[0], t)
    if neither in ("source-line", "other-source-line"):
        s = heights(source)
        pick = max if neither == "source-line" else min
        return side(pick(sorted(above), key=lambda j: t[j][0] - s[j][0]), s)
    if neither == "shortcut":  # the shortest one, where the reference takes the longest
        inside = [q for q in ring if all(u[j] < ring[q][j] <= t[j] for j in above)]
        return max(inside, key=lambda q: ring[q][away], default=forward(smaller))
    return forward(larger if neither == "larger" else smaller)


def memoryless(here, target, neighbours):
    return general(here, target, neighbours)


def constant_memory(here, target, neighbours, source, neither="source-line"):
    return general(here, target, neighbours, neither=neither, source=source)


def mirrored(here, target, neighbours):
    """Written for the other tie rule."""
    x, y = memoryless(*((-x, y) for x, y in (here, target)), [(-x, y) for x, y in neighbours])
    return -x, y


def odd_half(here, target, neighbours):
    x, y = memoryless(*((-x, -y) for x, y in (here, target)), [(-x, -y) for x, y in neighbours])
    return -x, -y


def theta(here, target, neighbours, k=6):
    def polar(point):
        dx, dy = point[0] - here[0], point[1] - here[1]
        return math.hypot(dx, dy), (math.degrees(math.atan2(dy, dx)) - 90) * k / 360 + 0.5

    def nearness(point):
        distance, turns = polar(point)
        return distance * math.cos((turns % 1 - 0.5) * math.tau / k)

    cone = math.floor(polar(target)[1]) % k
    return min((q for q in neighbours if math.floor(polar(q)[1]) % k == cone), key=nearness)


def blind_below_west(here, target, neighbours):
    """Θ8-routing that sees only the upper half of the cone where atan2 jumps."""
    west = abs(target[1] - here[1]) < (here[0] - target[0]) * math.tan(math.pi / 8)
    seen = [q for q in neighbours if not west or q[1] >= here[1]]
    try:
        return theta(here, target, seen, k=8)
    except ValueError:
        return min(neighbours, key=lambda q: math.dist(here, q))


def greedy(here, target, neighbours):
    return min(neighbours, key=lambda q: math.dist(q, target))


def compass(here, target, neighbours):
    def deviation(point):
        turn = complex(point[0] - here[0], point[1] - here[1]) / complex(
            target[0] - here[0], target[1] - here[1]
        )
        return abs(math.atan2(turn.imag, turn.real))

    return min(neighbours, key=deviation)


def jumps_when_close(here, target, neighbours):
    closest = min(math.dist(here, q) for q in neighbours)
    return (
        target if math.dist(here, target) < 1.2 * closest else memoryless(here, target, neighbours)
    )


def twelve_slots(here, target, neighbours):
    return memoryless(here, target, sorted(neighbours, key=partial(math.dist, here))[:12])


def coin_when_neither_is_empty(here, target, neighbours):
    return general(here, target, neighbours, neither=random.choice(["smaller", "shortcut"]))


class RemembersSource:
    """Passes for memoryless, but keeps the source between calls."""

    target = source = expected = None

    def __call__(self, here, target, neighbours):
        if (target, here) != (self.target, self.expected):
            self.target, self.source = target, here
        self.expected = constant_memory(here, target, neighbours, self.source)
        return self.expected


RIGHT = {
    "memoryless": (memoryless, {"algorithm": "memoryless"}),
    "constant-memory": (constant_memory, {"algorithm": "constant-memory"}),
    "bose-another-edge": (partial(general, neither="shortcut"), {"algorithm": "bose"}),
    "other-tie-rule": (mirrored, {}),
    "theta8": (partial(theta, k=8), {"kind": "theta", "k": 8, "algorithm": "theta"}),
}

# name: (router, options, words that its cause or the advice must have)
WRONG = {
    "smaller-of-two-empty": (
        partial(general, both_empty="smaller"),
        {},
        "not walk along the larger",
    ),
    "case-2-first": (partial(general, both_empty="left"), {}, ()),
    "case-3-first": (partial(general, both_empty="right"), {}, ()),
    "into-larger": (partial(general, neither="larger"), {}, "enters the larger instead"),
    "wrong-source-line": (partial(constant_memory, neither="other-source-line"), {}, ()),
    "root3-is-1.73": (partial(general, root3=1.73), {}, ()),
    "greedy": (greedy, {}, "greedy routing"),
    "compass": (compass, {}, "compass routing"),
    "theta-routing-on-theta6": (theta, {"kind": "theta"}, "plain cone routing"),
    "blind-below-west": (
        blind_below_west,
        {"kind": "theta", "k": 8},
        "only when the target is in the cone from 157.5° to 202.5°",
    ),
    "theta3-loops": (partial(theta, k=3), {"kind": "theta", "k": 3}, ()),
    "jumps": (jumps_when_close, {}, ()),
    "odd-half": (odd_half, {}, "this is the odd half: pass --parity odd"),
    "another-algorithm": (
        constant_memory,
        {"algorithm": "memoryless"},
        "pass --as constant-memory",
    ),
    "over-its-own-bound": (memoryless, {"bound": "2.88"}, ()),
    "twelve-slots": (twelve_slots, {}, "more than 12 neighbours"),
    "coin": (coin_when_neither_is_empty, {}, ()),
    "remembers-source": (RemembersSource(), {}, ()),
}
