"""A verdict as text and as JSON; see docs/prove.md."""

import math
from collections.abc import Iterator

from thetasix.check.output.stored import plain_points
from thetasix.check.output.text import point_lines
from thetasix.prove.routes import root_text
from thetasix.prove.states import Situation
from thetasix.prove.verdict import Verdict

FORMAT, VERSION = "thetasix-prove", 1
_SIGNS = {True: "positive", False: "negative"}


def as_json(verdict: Verdict) -> dict[str, object]:
    found, proved = verdict.counterexample, verdict.proved
    potential = [
        {"target": _SIGNS[key.is_positive], "larger": _larger(key), "empty": _empty(key)}
        | {"a": a, "b": b}
        for key, (a, b) in verdict.table.items()
    ]
    return {
        "format": FORMAT,
        "version": VERSION,
        "outcome": verdict.outcome,
        **{name: math.sqrt(proved[s]) if s in proved else None for s, name in _SIGNS.items()},
        "potential": potential or None,
        "counterexample": found and vars(found) | {"points": plain_points(found.points)},
        "obstacle": verdict.obstacle,
    }


def as_lines(verdict: Verdict) -> Iterator[str]:
    if found := verdict.counterexample:
        yield f"REFUTED on the route from 0 to 1: {found.problem}"
        yield "  path      " + " → ".join(map(str, found.path))
        yield from point_lines(found.points, range(len(found.points)), 0)
    elif verdict.outcome == "proved":
        yield "PROVED: on the half-Θ6 graph of every point set, it arrives within the bounds"
    else:
        yield "UNDECIDED: the bounds are not proved, and no route was found that breaks them"
        yield f"  {verdict.obstacle or 'no potential of the kind that is searched gives them'}"
    for sign, name in _SIGNS.items():
        if sign in verdict.proved:
            proved, wanted = root_text(verdict.proved[sign]), root_text(verdict.wanted[sign])
            asked = "" if proved == wanted else f" (asked: {wanted})"
            yield f"proved to a {name} target: a ratio of at most {proved}{asked}"
    if verdict.outcome == "proved":
        yield "  target    larger  empty corners  potential"
        for key, (a, b) in verdict.table.items():
            corners = "" if key.is_positive else " and ".join(_empty(key)) or "neither"
            yield f"  {_SIGNS[key.is_positive]:10}{_larger(key):8}{corners:15}{a}a + {b}b"
    if verdict.proved:
        yield "The proof is of the code with its module's values as they were loaded in this run."


def _larger(key: Situation) -> str:
    return "a" if key.a_is_larger else "b"


def _empty(key: Situation) -> list[str]:
    return ["a"] * key.a_is_empty + ["b"] * key.b_is_empty
