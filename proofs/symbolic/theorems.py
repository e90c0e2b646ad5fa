"""The theorem about each router of the reference, and its replay on the exact graph."""

from dataclasses import replace
from functools import partial

from proofs.symbolic import potentials
from thetasix.exact import Graph, guard, routers
from thetasix.prove import induction
from thetasix.prove.induction import Theorem
from thetasix.prove.terms import is_positive

_on_half = partial(Theorem, budget=potentials.budget, either_parity=True)
_on_theta6 = partial(Theorem, budget=potentials.theta6_budget, on_theta6=True)


def under_any_score(theorem, router, *unread):
    """A guarded router has the potential of the memoryless one that it falls back on."""
    return replace(theorem, router=router, scores=(*router.__defaults__, *unread))


MEMORYLESS = _on_half(routers.memoryless, potentials.memoryless)
CONSTANT_MEMORY = _on_half(
    routers.constant_memory, potentials.constant_memory, remembers_source=True
)
POSITIVE = _on_half(
    routers.positive, potentials.positive, accepts=is_positive, remembers_source=True
)
POSITIVE_ON_THETA6 = _on_theta6(
    routers.positive_on_theta6, potentials.positive_on_theta6, remembers_source=True
)
THETA6_MEMORYLESS = _on_theta6(routers.theta6_memoryless, potentials.theta6_memoryless)

THEOREMS = {
    ("memoryless", "half"): MEMORYLESS,
    ("constant-memory", "half"): CONSTANT_MEMORY,
    ("bose", "half"): replace(MEMORYLESS, router=routers.bose),
    ("positive", "half"): POSITIVE,
    ("guarded", "half"): under_any_score(MEMORYLESS, guard.guarded),
    ("positive", "theta"): POSITIVE_ON_THETA6,
    ("theta6-memoryless", "theta"): THETA6_MEMORYLESS,
    ("guarded", "theta"): under_any_score(THETA6_MEMORYLESS, guard.guarded_on_theta6),
}
"""By the router's name and the kind of graph."""


def first_failure(theorem):
    return next(path for path in induction.paths(theorem) if path.failed)


def real_move(theorem, graph, source, here, target, **options):
    u, t, s = (graph.sites[vertex] for vertex in (here, target, source))
    memory = [s] if theorem.remembers_source else []
    return theorem.router(u, t, graph.neighbourhood(u), *memory, **options)


def replay(theorem, example):
    """The move on the exact graph of the example. A score is made to prefer the predicted step."""
    graph = Graph(example.points, example.family)
    options = {"score": lambda u, q, t: q.point != example.end} if theorem.scores else {}
    return real_move(theorem, graph, *graph.first_occurrence[:3], **options)


def walked(theorem, graph, source=0, target=1):
    """The walk that the induction speaks of: the router's step, again and again."""
    path = [source]
    while path[-1] != target and len(path) <= len(graph.points):
        path.append(graph.vertex_at(real_move(theorem, graph, source, path[-1], target).to))
    return path
