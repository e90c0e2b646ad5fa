"""What a judge returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar, cast

Edge = tuple[int, int]
T = TypeVar("T")


@dataclass(frozen=True)
class Violation:
    claim: str
    template: str
    """A sentence in which {0}, {1}, ... stand for the vertices of the witness."""
    witness: tuple[int, ...] = ()
    expected: tuple[Edge, ...] = ()
    actual: tuple[Edge, ...] = ()
    triangle: Edge | None = None
    """(p, q), when the canonical triangle T_pq shows what is wrong."""

    def reason(self, first_number: int = 0) -> str:
        return self.template.format(*(vertex + first_number for vertex in self.witness))


def renamed(found: T, names: Sequence[int] | Mapping[int, int]) -> T:
    """A violation, or a fault made from one, with other numbers for its vertices."""
    v: Any = found
    changed = replace(
        v,
        witness=tuple(names[p] for p in v.witness),
        expected=tuple((names[p], names[q]) for p, q in v.expected),
        actual=tuple((names[p], names[q]) for p, q in v.actual),
        triangle=v.triangle and (names[v.triangle[0]], names[v.triangle[1]]),
    )
    return cast(T, changed)
