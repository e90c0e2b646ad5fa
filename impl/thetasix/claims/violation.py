"""What a judge returns."""

from dataclasses import dataclass

Edge = tuple[int, int]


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
