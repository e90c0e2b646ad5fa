"""One record for each router. Whatever differs between routers is read from here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from thetasix.model.errors import InputError
from thetasix.model.family import KINDS, PARITIES, PROXIMITY_KINDS, Family


class Memory(Enum):
    """What a router knows besides the current vertex, its neighbours and the target."""

    NONE = auto()
    SOURCE = auto()
    HEADER = auto()


class Guarantee(Enum):
    """A bound of spec/routing.md."""

    BY_CONE = "2 to a positive target, and 5/√3 to a negative one"
    TWO = "2"
    NARROW_CONES = "1/(1 - 2 sin(π/k)), from k = 7"
    SEVENTEEN = "17"


@dataclass(frozen=True)
class Rule:
    """How a router runs on the graphs of one kind, with `k` cones or, for None, any number."""

    kind: str
    k: int | None
    exact: str
    """MODULE:FUNCTION in thetasix.exact; `exact.walk` says how it is called."""
    fast: str | None = None
    """One of `fast.routers.KERNELS`."""
    bound: Guarantee | None = None
    positive_only: bool = False
    """Whether it refuses a target in a negative cone of the source."""
    even_half: bool = False
    """Whether it leaves the odd half of Θ6 unused."""
    may_loop: bool = False
    needs_edges: bool = False
    """Whether it would choose otherwise if it were shown more points than the neighbours."""

    def fits(self, family: Family) -> bool:
        return self.kind == family.kind and self.k in (None, family.k)

    @property
    def uses_heights(self) -> bool:
        return self.k == 6


@dataclass(frozen=True)
class Router:
    name: str
    memory: Memory
    rules: tuple[Rule, ...]
    """The first is on the graph that it is meant for."""

    def on(self, family: Family) -> Rule:
        return next(rule for rule in self.rules if rule.fits(family))


def _of_half_theta6(exact: str, fast: str, needs_edges: bool = False) -> tuple[Rule, Rule]:
    shared = exact, fast, Guarantee.BY_CONE
    return (
        Rule("half", 6, *shared, needs_edges=needs_edges),
        Rule("theta", 6, *shared, needs_edges=needs_edges, even_half=True),
    )


_UNDIRECTED = [name for name, kind in PROXIMITY_KINDS.items() if not kind.is_directed]
_RECORDS = (
    Router("memoryless", Memory.NONE, _of_half_theta6("routers:memoryless", "memoryless")),
    Router(
        "constant-memory",
        Memory.SOURCE,
        _of_half_theta6("routers:constant_memory", "constant-memory"),
    ),
    Router("bose", Memory.NONE, _of_half_theta6("routers:bose", "bose", needs_edges=True)),
    Router(
        "positive",
        Memory.SOURCE,
        (
            Rule("half", 6, "routers:positive", "positive", Guarantee.TWO, positive_only=True),
            Rule("theta", 6, "routers:positive_on_theta6", "theta6-positive", Guarantee.TWO),
        ),
    ),
    Router(
        "guarded",
        Memory.NONE,
        (
            Rule("half", 6, "guard:guarded", "guarded", Guarantee.BY_CONE, needs_edges=True),
            Rule(
                "theta",
                6,
                "guard:guarded_on_theta6",
                "theta6-guarded",
                Guarantee.TWO,
                needs_edges=True,
            ),
        ),
    ),
    Router(
        "theta6-memoryless",
        Memory.NONE,
        (Rule("theta", 6, "routers:theta6_memoryless", "theta6-memoryless", Guarantee.TWO),),
    ),
    Router(
        "theta",
        Memory.NONE,
        (
            Rule(
                "theta", None, "cone_routers:theta", "theta", Guarantee.NARROW_CONES, may_loop=True
            ),
        ),
    ),
    Router(
        "theta4",
        Memory.SOURCE,
        (Rule("theta", 4, "cone_routers:theta4", "theta4", Guarantee.SEVENTEEN),),
    ),
    Router("gfg", Memory.HEADER, tuple(Rule(kind, None, "gfg:gfg") for kind in _UNDIRECTED)),
)
_ANY_KIND = sorted(KINDS, key=lambda kind: kind != "unit-disk")
BASELINES = {
    name: Router(
        name,
        Memory.NONE,
        tuple(Rule(kind, None, f"baselines:{name}", may_loop=may_loop) for kind in _ANY_KIND),
    )
    for name, may_loop in (("greedy", False), ("compass", True))
}
"""They run on every graph, but promise nothing, and so only when they are named."""
RECORDS = {router.name: router for router in _RECORDS} | BASELINES
ROUTERS = tuple(RECORDS)
SHORTEST = "shortest"
ALGORITHMS = (*ROUTERS, SHORTEST)
NEGATIVE_ROUTERS = tuple(r.name for r in _RECORDS if r.rules[-1].even_half)
"""The paper's routers to a negative target."""
HALF_ROUTERS = tuple(r.name for r in _RECORDS if r.rules[0].fits(Family()))


def algorithms_for(family: Family) -> tuple[str, ...]:
    """All but the baselines: the default first, and those meant for another graph last."""
    fitting = [r for r in _RECORDS if any(rule.fits(family) for rule in r.rules)]
    return (*(r.name for r in sorted(fitting, key=lambda r: not r.rules[0].fits(family))), SHORTEST)


def choose_algorithm(family: Family, algorithm: str | None) -> str:
    """`algorithm` if it runs on this family, or the family's default for None."""
    available = *algorithms_for(family), *BASELINES
    if algorithm is None:
        return available[0]
    if algorithm not in available:
        problem = f"does not run on {family}" if algorithm in ALGORITHMS else "is unknown"
        raise InputError(f"algorithm {algorithm!r} {problem}: choose from {', '.join(available)}")
    return algorithm


def usual_graph(algorithm: str | None) -> tuple[str, int]:
    """The kind and the k to take when the user names only an algorithm."""
    if algorithm not in RECORDS:
        return Family().kind, Family().k
    rule = RECORDS[algorithm].rules[0]
    return rule.kind, rule.k or Family().k


def most_particular(algorithms: Sequence[str]) -> str | None:
    """The one that says most about the graph. Those of the default graph also run on Θ6."""
    routers = (name for name in algorithms if name != SHORTEST)
    return min(routers, key=lambda name: (name in BASELINES, name in HALF_ROUTERS), default=None)


def is_positive_only(family: Family, algorithm: str | None) -> bool:
    return algorithm in RECORDS and RECORDS[algorithm].on(family).positive_only


def worst_case_bound(family: Family, algorithm: str, cone: int | None) -> float | None:
    """The worst ratio when the target lies in this cone of the source, or is the source itself."""
    match _spanning(family) if algorithm == SHORTEST else RECORDS[algorithm].on(family).bound:
        case Guarantee.BY_CONE if cone is not None and PARITIES[cone % 2] != family.parity:
            return 5 / math.sqrt(3)
        case Guarantee.BY_CONE | Guarantee.TWO:
            return 2.0
        case Guarantee.NARROW_CONES if family.k >= 7:
            return 1 / (1 - 2 * math.sin(math.pi / family.k))
        case Guarantee.SEVENTEEN:
            return 17.0
    return None


def published_theta_bound(k: int) -> float | None:
    """Where the literature has less than 1/(1 - 2 sin(π/k)) for Θ_k-routing: see docs/fuzz.md."""
    half = math.pi / k
    if k < 7 or k % 4 == 2:
        return None
    if k % 4 == 0:
        return 1 + 2 * math.sin(half) / (math.cos(half) - math.sin(half))
    return 1 + 2 * math.sin(half) * math.cos(half / 2) / (math.cos(half) - math.sin(1.5 * half))


def _spanning(family: Family) -> Guarantee | None:
    if family.is_half_theta6 or family.is_theta6:
        return Guarantee.TWO
    return Guarantee.NARROW_CONES if family.kind in ("theta", "yao") else None


def negative_target_error(source: int, target: int) -> InputError:
    return InputError(
        f"positive routing needs the target in a positive cone of the source, and {target} is in"
        f" a negative cone of {source}: route on Θ6 (kind theta) or use memoryless"
    )
