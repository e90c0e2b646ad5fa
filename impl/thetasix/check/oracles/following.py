"""Whether a route follows the algorithm that `--as` names."""

from collections.abc import Iterator
from itertools import pairwise

from thetasix.check.adapters.walker import Trace
from thetasix.check.graph_view import GraphView
from thetasix.check.oracles.paper_steps import allowed_steps
from thetasix.check.settings import Settings
from thetasix.claims.violation import Violation
from thetasix.model.algorithms import RECORDS, Memory, is_positive_only
from thetasix.model.route import Packet


def has_a_route(view: GraphView, source: int, target: int, settings: Settings) -> bool:
    is_choosy = is_positive_only(settings.family, settings.algorithm)
    return not is_choosy or source == target or view.is_positive(source, target)


def departures(view: GraphView, trace: Trace, settings: Settings) -> Iterator[Violation | None]:
    """None for each step that the paper allows, up to the first that it does not.

    Nothing is said of steps among ties.
    """
    assert settings.algorithm is not None
    points, path, target, algorithm = (
        view.plane.points,
        trace.path,
        trace.target,
        settings.algorithm,
    )
    source = path[0]
    packet = Packet(settings.layout.to_paper(points[source]))
    if not has_a_route(view, source, target, settings):
        template = f"{algorithm} has no route from {{0}} to {{1}}, which is in a negative cone"
        yield Violation("follows-algorithm", template, (source, target))
        return
    for here, taken in pairwise(path):
        ring = view.neighbours[here]
        if here == target or taken not in ring:
            return
        if view.has_tie_among([here, target, source, *ring]):
            if RECORDS[algorithm].memory is not Memory.NONE:
                return  # an unjudged step may have left the line that the later ones follow
            continue
        seen = points[here], points[target], packet, [points[q] for q in ring]
        try:
            allowed, case = allowed_steps(algorithm, settings, *seen)
        except ValueError:  # another tie rule has made a graph on which it has no step
            return
        if ring.index(taken) not in allowed:
            theirs = f"{algorithm} goes to {{2}} ({case})"
            template = f"towards {{3}}, it steps from {{0}} to {{1}}; {theirs}"
            witness = here, taken, ring[allowed[0]], target
            steps = ((here, ring[allowed[0]]),), ((here, taken),)
            yield Violation("follows-algorithm", template, witness, *steps, (target, here))
            return
        yield None
