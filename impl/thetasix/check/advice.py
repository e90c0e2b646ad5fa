"""Other settings that a target may have been written for, and how to ask for them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from thetasix.check.settings import Settings
from thetasix.model.errors import InputError

# Several changes can describe one graph. The plainest should be the one that is named.
_COSTS = {"algorithm": 1, "y_down": 3, "first_ray": 4}


def variants(settings: Settings, changes: Sequence[dict[str, Any]]) -> list[Settings]:
    """The valid ones, nearest first."""
    valid = []
    for change in changes:
        with suppress(InputError):
            valid.append(replace(settings, **change))
    others = [other for other in dict.fromkeys(valid) if other != settings]
    return sorted(
        others, key=lambda other: sum(_COSTS.get(name, 2) for name in _changed(settings, other))
    )


def _changed(settings: Settings, other: Settings) -> dict[str, Any]:
    return {name: new for name, new in asdict(other).items() if new != getattr(settings, name)}


def advice(settings: Settings, other: Settings) -> str:
    changed = _changed(settings, other)
    graph = "a Yao graph" if other.kind == "yao" else f"the {other.family} graph"
    facts = {
        "kind": f"this is {graph}",
        "k": f"it has {other.k} cones",
        "parity": f"this is the {other.parity} half" if other.kind == "half" else "",
        "first_ray": f"its first ray is at {other.first_ray}°"
        if other.first_ray
        else "its cone 0 points up",
        "y_down": f"its y axis points {'down' if other.y_down else 'up'}",
        "one_based": f"it counts from {other.one_based:d}",
        "undirected": f"its edges are {'undirected' if other.undirected else 'directed'}",
        "count_line": f"it reads {'a' if other.count_line else 'no'} count line",
        "algorithm": f"it takes the steps of {other.algorithm}",
    }
    options = {
        name: {"k": "-k", "algorithm": "--as"}.get(name, "--" + name.replace("_", "-"))
        for name in changed
    }
    given = [options[n] + ("" if new is True else f" {new}") for n, new in changed.items() if new]
    dropped = [options[name] for name, new in changed.items() if not new]
    steps = [
        f"{verb} {' '.join(words)}" for verb, words in (("pass", given), ("drop", dropped)) if words
    ]
    return f"{', and '.join(facts[name] for name in changed if facts[name])}: {' and '.join(steps)}"
