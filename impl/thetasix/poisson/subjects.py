"""What can be measured: an algorithm, its graph, and the kind of its targets."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from thetasix import constants
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.settings import Settings
from thetasix.model.algorithms import NEGATIVE_ROUTERS, RECORDS, SHORTEST, usual_graph
from thetasix.model.errors import InputError
from thetasix.model.family import Family

T = TypeVar("T")

PHASE_ANGLES = {"forward": 90.0, "side": 0.0}
ALGORITHMS = (*PHASE_ANGLES, *(name for name, r in RECORDS.items() if r.rules[0].fast), SHORTEST)
THE_PAPERS = (*PHASE_ANGLES, *constants.ALGORITHMS)
TARGETS = ("positive", "negative")


@dataclass(frozen=True)
class UsersRouter:
    name: TargetName
    function: Callable[..., Any] | None = None
    one_based: bool = False
    timeout: float = 10.0
    header: bool = False
    first_ray: str | None = None
    y_down: bool = False

    def settings(self, family: Family) -> Settings:
        return Settings(
            family.kind, family.k, family.parity, self.first_ray, self.y_down, self.one_based,
            timeout=self.timeout, header=self.header,
        )  # fmt: skip


@dataclass(frozen=True)
class Subject:
    """An algorithm on a graph: one curve over the angles."""

    algorithm: str
    family: Family
    targets: str | None = None
    """On a half graph, the kind of the source's cone in which the target is put."""
    router: UsersRouter | None = None

    @property
    def is_phase(self) -> bool:
        return self.router is None and self.algorithm in PHASE_ANGLES

    @property
    def is_shortest(self) -> bool:
        return self.router is None and self.algorithm == SHORTEST

    @property
    def needs_edges(self) -> bool:
        is_ours = self.router is None and self.algorithm in RECORDS
        return is_ours and RECORDS[self.algorithm].on(self.family).needs_edges

    @property
    def has_curve(self) -> bool:
        """Whether the paper gives its limit as a function of the angle."""
        if self.router or self.family.k != 6 or self.algorithm not in constants.ALGORITHMS:
            return False
        return self.algorithm not in NEGATIVE_ROUTERS or self.targets == "negative"

    def limit(self, angle: float) -> float | None:
        if self.is_phase:
            return constants.TAU1 if self.algorithm == "forward" else constants.TAU2
        return constants.limit(self.algorithm, angle) if self.has_curve else None


def users_router(
    router: object, one_based: bool, timeout: float, header: bool, first_ray: object, y_down: bool
) -> UsersRouter | None:
    rest = timeout, header, None if first_ray is None else str(first_ray), y_down
    if router is None:
        if header or y_down or first_ray is not None:
            raise InputError("conventions describe your router, and none is given")
        return None
    if callable(router):
        name = TargetName("function", (getattr(router, "__name__", "router"),))
        return UsersRouter(name, router, False, *rest)
    if isinstance(router, str):
        return UsersRouter(TargetName("router", (router,)), None, False, *rest)
    if isinstance(router, Sequence) and router:
        return UsersRouter(TargetName("protocol", tuple(map(str, router))), None, one_based, *rest)
    raise InputError(f"a router is a function, FILE.py:NAME or a command, not {router!r:.60}")


def subjects_of(
    algorithms: Iterable[str] | str | None,
    router: UsersRouter | None,
    kind: str,
    ks: Iterable[int] | int,
    parity: str,
    targets: str | None,
) -> list[Subject]:
    """`kind` and `parity` choose the graph of `shortest` and of a user's router."""
    counts = listed(ks, "k", lambda k: Family("theta", k).k)
    if min(counts) < 3:
        raise InputError("k must be at least 3: a half-plane of the process has no nearest point")
    if kind not in ("half", "theta"):
        raise InputError(f"the kind must be half or theta, not {kind!r:.60}")
    if targets not in (None, *TARGETS):
        raise InputError(f"targets must be positive or negative, not {targets!r:.60}")
    if algorithms is None:
        names = [] if router else list(THE_PAPERS) if counts == [6] else ["theta"]
    else:
        names = listed(algorithms, "algorithm", _known)
    if not router and SHORTEST not in names:
        own_k = usual_graph(names[0])[1]
        if counts not in ([6], [own_k]) and "theta" not in names:
            raise InputError(
                f"{names[0]} needs k = {own_k}: theta, shortest and your router take others"
            )
        if parity != "even":
            raise InputError("only shortest and your router take a parity: the halves are alike")

    subjects: list[Subject] = []
    for name in names:
        if name == "theta":
            subjects += (Subject(name, Family("theta", k)) for k in counts)
        elif name == SHORTEST:
            subjects += (Subject(name, Family(kind, k, parity)) for k in counts)
        else:
            subjects += _on_its_own_graph(name, kind, targets)
    if router:
        for k in counts:
            subjects += _users_subjects(router, Family(kind, k, parity), targets)
    return subjects


def _on_its_own_graph(name: str, kind: str, targets: str | None) -> list[Subject]:
    """The paper's routers run where it measures them, and any other on `kind` if it can."""
    if name in PHASE_ANGLES:
        return [Subject(name, Family())]
    rules = RECORDS[name].rules
    wanted = (rule for rule in rules if rule.kind == kind and not rule.even_half)
    rule = rules[0] if name in THE_PAPERS else next(wanted, rules[0])
    family = Family(rule.kind, rule.k or 6)
    if family.kind != "half":
        return [Subject(name, family)]
    if rule.positive_only and targets == "negative":
        raise InputError(f"{name} has no route to a negative target")
    if rule.positive_only or name in NEGATIVE_ROUTERS:
        targets = targets or ("positive" if rule.positive_only else "negative")
    return [Subject(name, family, each) for each in ([targets] if targets else TARGETS)]


def _users_subjects(router: UsersRouter, family: Family, targets: str | None) -> list[Subject]:
    router.settings(family)  # refuses bad conventions before any work is done
    label = str(router.name).removeprefix("--router ").removeprefix("--protocol -- ")
    # Turning the target round changes the kind of its cone only if k/2 is odd.
    if family.kind != "half" or family.k % 4 == 0:
        return [Subject(label, family, None, router)]
    return [Subject(label, family, each, router) for each in ([targets] if targets else TARGETS)]


def listed(given: Any, what: str, read: Callable[[Any], T]) -> list[T]:
    """One value or several, each read, without repeats."""
    is_many = isinstance(given, Iterable) and not isinstance(given, str)
    values = list(dict.fromkeys(map(read, given if is_many else [given])))
    if not values:
        raise InputError(f"no {what} is given")
    return values


def _known(name: object) -> str:
    if name not in ALGORITHMS:
        raise InputError(f"algorithm {name!r:.60} is unknown: choose from {', '.join(ALGORITHMS)}")
    return str(name)
