"""The algorithms by name: where each runs, and its worst-case ratio."""

import math

from thetasix.model.errors import InputError
from thetasix.model.family import Family

NEGATIVE_ROUTERS = ("memoryless", "constant-memory", "bose")
HALF_ROUTERS = (*NEGATIVE_ROUTERS, "positive")
ROUTERS = (*HALF_ROUTERS, "theta6-memoryless", "theta")
SHORTEST = "shortest"
ALGORITHMS = (*ROUTERS, SHORTEST)


def algorithms_for(family: Family) -> tuple[str, ...]:
    """What can run on this family, the default first."""
    if family.is_half_theta6:
        return (*HALF_ROUTERS, SHORTEST)
    if family.is_theta6:
        return ("theta6-memoryless", "theta", *HALF_ROUTERS, SHORTEST)
    return ("theta", SHORTEST) if family.kind == "theta" else (SHORTEST,)


def choose_algorithm(family: Family, algorithm: str | None) -> str:
    """`algorithm` if it runs on this family, or the family's default for None."""
    available = algorithms_for(family)
    if algorithm is None:
        return available[0]
    if algorithm not in available:
        problem = f"does not run on {family}" if algorithm in ALGORITHMS else "is unknown"
        raise InputError(f"algorithm {algorithm!r} {problem}: choose from {', '.join(available)}")
    return algorithm


def worst_case_bound(family: Family, algorithm: str, cone: int) -> float | None:
    """The worst ratio when the target lies in this cone of the source; None if there is none."""
    if algorithm == "theta" or not (family.is_half_theta6 or family.is_theta6):
        bounded = family.kind != "half" and family.k >= 7
        return 1 / (1 - 2 * math.sin(math.pi / family.k)) if bounded else None
    if algorithm in ("positive", "theta6-memoryless", SHORTEST):
        return 2.0
    return 2.0 if cone in Family(parity=family.parity).cones else 5 / math.sqrt(3)


def negative_target_error(source: int, target: int) -> InputError:
    return InputError(
        f"positive routing needs the target in a positive cone of the source, and {target} is in"
        f" a negative cone of {source}: route on Θ6 (kind theta) or use memoryless"
    )
