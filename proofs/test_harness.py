"""Whatever code under proof does with an unknown value is modelled, or else refused."""

import functools
import itertools
import math
import random
from fractions import Fraction

import pytest
import z3

from thetasix import Colour
from thetasix.exact import SQRT3, Point, Site, Surd
from thetasix.prove.forking import Unsupported
from thetasix.prove.neighbours import runs
from thetasix.prove.pointset import ANY, PointSet
from thetasix.prove.potential import State, state_in
from thetasix.prove.solver import FALSE, TRUE, Refuted, negation
from thetasix.prove.symbols import TURNED, site_of

pytestmark = pytest.mark.method("z3")
BLUE, RED, _ = Colour
CALLS, COUNT = [], 0
WORDS = {"smaller", "larger"}
LIST_WORDS = functools.partial(list, WORDS)
NESTED = Point({frozenset(WORDS)}, 0)


def ways_through(function):
    points = PointSet()
    u, t = points.point("u"), points.point("t")
    points.assume(negation(TURNED))
    sites = site_of(u, False), site_of(t, False)
    return list(runs(function, lambda neighbours: (*sites, neighbours), points, u))


@pytest.mark.parametrize(
    "question",
    [
        lambda u, t, _: u.point.y == t.point.y + 7,
        lambda u, t, _: u.point.x != t.point.x,
        lambda u, t, _: SQRT3 * u.point.x == Fraction(1, 3),
        lambda u, t, _: Surd(2) == u.point.y,
        lambda u, t, _: u[RED].level == t[RED].level,
        lambda u, t, _: u[RED].tilt >= t[RED].level,
        lambda u, t, _: u[RED] == tuple(t[RED]),
        lambda u, t, _: tuple(u[RED]) < t[BLUE],
        lambda u, t, _: u == t,
        lambda u, t, _: u != t,
        lambda u, t, _: u.in_other_half() == t.in_other_half(),
        lambda u, t, _: Site.at(u.point) == t,
        lambda u, t, _: u in [t],
        lambda u, t, _: u.point < t.point,
        lambda u, t, _: u.point == Point.of(0, 5),
        lambda u, t, _: [u.point.y, 3].index(3),
        lambda u, t, _: bool(u.point.y - 1),
        lambda u, t, _: abs(u.point.y) > 2 * max(t.point.y, 1),
        lambda u, t, _: (u.point - t.point).cross(Point.of(1, SQRT3)).sign(),
        lambda u, t, _: sorted(Colour, key=lambda c: (u[c] - t[c]).level)[0],
        lambda u, t, _: u.at(t.point) == u,
        lambda u, t, _: all(u[c] < t[c] for c in (BLUE, RED)),
        lambda u, t, _: [c for c in Colour if c is not min(Colour, key=lambda c: u[c])][0],  # noqa: RUF015
        lambda u, t, _: (u == t) is (u[RED] < t[RED]),
        lambda u, t, _: ({BLUE, RED} - {BLUE if u == t else RED}).pop(),
        lambda u, t, _: next(iter({RED, BLUE if u == t else RED})),
        lambda u, t, _: ("smaller" if u == t else "other") in WORDS,
        lambda u, t, _: f"{u == t:>{3}}",
    ],
)
def test_each_outcome_is_followed_and_is_the_real_one(question):
    ways = ways_through(question)
    assert len({run.result for run in ways}) > 1
    for run in ways:
        sites = map(Site.at, run.points.points_in(run.points.model()))
        assert question(*sites, None) == run.result


def catches(u, t, _):
    try:
        return float(u.point.y)
    except Exception:
        return 0


def counts(u, t, _):
    global COUNT
    COUNT += 1
    return COUNT


def remembers_by_default(u, t, _, seen=[]):  # noqa: B006
    if u.point.y == 7:
        seen.append(1)


def marks(u, t, _):
    marks.was_called = True
    return marks.was_called


def imports(u, t, _):
    import time

    return time.time()


def with_a_cell():
    calls = 0

    def router(u, t, _):
        nonlocal calls
        calls += 1

    return router


def collects(u, t, neighbours):
    seen = []
    neighbours.lowest(BLUE, where=lambda q: seen.append(q))
    return seen


def fills_a_set_that_is_being_read(u, t, _):
    words = set()
    later = itertools.chain(words)
    words.update(["smaller", "larger"])
    return next(later)


@pytest.mark.parametrize(
    ("function", "complaint"),
    [
        (lambda u, t, _: u is t, "`is`"),
        (lambda u, t, _: u.point.y is not t.point.y, "`is`"),
        (lambda u, t, _: RED is not u is not t, "`is`"),
        (lambda u, t, _: next(iter(WORDS)), "order of a set"),
        (lambda u, t, _: [*{16, 8, 0, 24, 32}], "order of a set"),
        (lambda u, t, _: {BLUE, RED}.pop(), "order of a set"),
        (lambda u, t, _: [*{"a": 1, "b": 2}.keys() - []], "order of a set"),
        (lambda u, t, _: LIST_WORDS(), "order of a set"),
        (lambda u, t, _: [a for [[a, _]] in itertools.islice(NESTED, 1)], "order of a set"),
        (fills_a_set_that_is_being_read, "order of a set"),
        (lambda u, t, _: map(set, ["ab"]), "makes sets"),
        (lambda u, t, _: f"{(lambda: 0)}", "address"),
        (lambda u, t, _: "{0.__class__}".format(u), "private"),  # noqa: UP030, UP032
        (lambda u, t, _: Site.mro(), "private"),
        (eval("lambda u, t, _: 0"), "source"),
        (lambda u, t, _: id(u), "uses id"),
        (lambda u, t, _: type(u), "uses type"),
        (lambda u, t, _: hash(u.point.y), "uses hash"),
        (lambda u, t, _: u in {t}, "set or a dict"),
        (lambda u, t, _: {u.point: 1}, "set or a dict"),
        (lambda u, t, _: {u[RED]}, "set or a dict"),
        (lambda u, t, _: float(u.point.y), "makes a float"),
        (lambda u, t, _: math.floor(u.point.y), "rounds"),
        (lambda u, t, _: u.point.y.a, "rounds"),
        (lambda u, t, _: f"{u}", "text"),
        (lambda u, t, _: u.point.y < 0.5, "with a float"),
        (lambda u, t, _: u.point.x < 1, "only √3·x"),
        (lambda u, t, _: u.point.squared_distance(t.point), "multiplies"),
        (lambda u, t, _: u._spot, "private"),
        (lambda u, t, _: random.random(), "uses random"),
        (lambda u, t, _: CALLS.append(u), "keeps state"),
        (lambda u, t, neighbours: neighbours.best(abs, bool), "other than `lowest`"),
        (lambda u, t, n: n.lowest(RED, lambda q: n.lowest(RED, bool)), "within a `where`"),
        (functools.cache(lambda u, t, _: 0), "cannot see into"),
        (catches, "`try`"),
        (counts, "assigns to a global"),
        (remembers_by_default, "keeps state"),
        (marks, "assigns to an attribute"),
        (imports, "imports"),
        (with_a_cell(), "keeps state"),
        (collects, "`where` changes something"),
    ],
)
def test_what_is_not_modelled_is_refused(function, complaint):
    with pytest.raises(Unsupported, match=complaint):
        ways_through(function)


def test_an_unknown_value_means_nothing_outside_its_run():
    [run] = ways_through(lambda u, t, _: u.point.y)
    with pytest.raises(Unsupported, match="beyond the call"):
        bool(run.result)


def test_an_answer_that_may_be_no_neighbour_is_not_assumed():
    """The target is in the set, but need not be a neighbour."""
    ways = ways_through(lambda u, t, neighbours: neighbours.lowest(RED, lambda q: q == t))
    [unanswered] = (run for run in ways if run.result is None)
    assert unanswered.points.model() is not None


@pytest.mark.parametrize(
    "potential",
    [
        lambda exists, s, u, t: State(TRUE, z3.Real("lowest3.y")),
        lambda exists, s, u, t: State(exists(ANY.y < z3.Real("other")), u.y),
        lambda exists, s, u, t: State(ANY.y > 0, u.y),
    ],
)
def test_a_potential_speaks_only_of_its_three_points(potential):
    points = PointSet()
    with pytest.raises(ValueError, match="may not speak"):
        state_in(points, potential, *map(points.point, "sut"))


def test_a_potential_adds_no_assumption():
    points = PointSet()
    s, u, t = map(points.point, "sut")
    state_in(points, lambda e, s, u, t: State(z3.And(e(FALSE), e(ANY.y < u.y)), u.y), s, u, t)
    with pytest.raises(Refuted):
        points.prove(u.y <= t.y)
