"""Settings as the words of a command line, and their differences as a sentence."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from thetasix.check.settings import Settings
from thetasix.model.errors import InputError

CONVENTIONS = (
    "kind", "k", "parity", "first_ray", "y_down",
    "one_based", "undirected", "count_line", "integers",
)  # fmt: skip
"""A target that follows other ones than were asked for is judged by its own, and fails for that."""
DETECTED = (*CONVENTIONS, "radius", "clockwise", "planarisation")
"""What --detect finds."""
WITHOUT_CONES = "graphs without cones"
"""Only --detect recognises these: a builder that ignores the cones asked for is just wrong."""


def unstated(stated: Collection[str]) -> list[str]:
    """What --detect may find. A parity is that of a half graph."""
    fixed = {*stated, *(["kind"] if "parity" in stated else [])}
    return [name for name in (*DETECTED, WITHOUT_CONES) if name not in fixed]


def varied(settings: Settings, **changes: Any) -> Settings | None:
    """None if these options do not go together."""
    with suppress(InputError):
        return replace(settings, **changes)
    return None


def differences(settings: Settings, other: Settings) -> dict[str, Any]:
    return {name: new for name, new in asdict(other).items() if new != getattr(settings, name)}


def option_words(settings: Settings, names: Iterable[str] = DETECTED) -> list[str]:
    """The kind and k always, and the others where they are not the default."""
    unusual = differences(Settings(), settings)
    always = ("kind", "k") if settings.family.takes_k else ("kind",)
    given = (name for name in names if name in unusual or name in always)
    return [word for name in given for word in _words(name, getattr(settings, name))]


def how_to_ask_for(other: Settings, settings: Settings, with_facts: bool = True) -> str:
    changed = differences(settings, other)
    facts = {
        "kind": "this is a Yao graph"
        if other.kind == "yao"
        else f"this is the {other.family} graph",
        "k": f"it has {other.k} cones",
        "parity": f"this is the {other.parity} half" if other.kind == "half" else "",
        "first_ray": f"it has a ray at {other.first_ray}°" if other.first_ray else "",
        "y_down": f"its cone 0 points to {'falling' if other.y_down else 'rising'} y",
        "one_based": f"it counts from {other.one_based:d}",
        "undirected": f"its edges are {'undirected' if other.undirected else 'directed'}",
        "count_line": f"it reads {'a' if other.count_line else 'no'} count line",
        "integers": "it is right on integers",
        "clockwise": f"it turns {'' if other.clockwise else 'counter-'}clockwise",
        "planarisation": f"its faces are those of the {other.planarisation} graph",
        "may_drop": "it drops a packet only at a local minimum",
        "algorithm": f"it takes the steps of {other.algorithm}",
    }
    given = [word for name, new in changed.items() if new for word in _words(name, new)]
    dropped = [_words(name, True)[0] for name, new in changed.items() if not new]
    steps = (f"{verb} {' '.join(w)}" for verb, w in (("pass", given), ("drop", dropped)) if w)
    known = ", and ".join(facts[name] for name in changed if facts.get(name) and with_facts)
    return ": ".join(filter(None, [known, " and ".join(steps)]))


def _words(name: str, value: Any) -> list[str]:
    flag = {"k": "-k", "algorithm": "--as"}.get(name, "--" + name.replace("_", "-"))
    if isinstance(value, tuple):
        return [flag, *(repr(end).removesuffix(".0") for end in value)]
    if str(value).startswith("-"):
        return [f"{flag}={value}"]
    return [flag] if value is True else [flag, str(value)]
