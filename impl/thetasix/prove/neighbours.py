"""The neighbours that code under proof is given, and the runs that their answers lead to."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Collection, Iterator, Sequence
from pathlib import Path

import z3

from thetasix.exact import Neighbourhood, Site
from thetasix.model.route import Colour
from thetasix.prove.audit import watched
from thetasix.prove.forking import Unsupported, deciding, formula_of, scripts
from thetasix.prove.pointset import ANY, PointSet, instance
from thetasix.prove.run import Query, Run, always_local, is_local
from thetasix.prove.solver import Formula, Undecided, all_of
from thetasix.prove.symbols import colour_of, site_of
from thetasix.prove.syntax import PACKAGE
from thetasix.prove.terms import Spot, differ

Where = Callable[[Site], bool]


def runs(
    function: Callable[..., object],
    arguments: Callable[[Neighbourhood], Sequence[object]],
    points: PointSet,
    here: Spot,
    halves: Sequence[bool] = (False,),
    spared: Collection[object] = (),
) -> Iterator[Run]:
    """Every way through `function(*arguments(the neighbours of here))`.

    `spared` are scores: functions that are only handed to `Neighbourhood.best`, and so never run.
    """
    function = watched(function, "it keeps state between calls", spared)
    for script in scripts():
        run = Run(script, points.copy(), here, halves)
        with deciding(run.branch):
            try:
                run.result = function(*arguments(_Neighbours(run, False, spared)))
            except Unsupported as error:
                raise type(error)(_placed(error)) from None
            except Undecided:
                raise
            except (Exception, SystemExit) as error:
                run.result = error
        yield run


class _Neighbours(Neighbourhood):
    """Those of the run's vertex.

    If z3 proves that the whole set's answer to a query is a neighbour, it is the neighbours'
    answer too. If not, nothing is assumed: the answer is None, or any point that satisfies `where`.
    """

    def __init__(self, run: Run, odd: bool, spared: Collection[object]) -> None:
        self._run, self._odd, self._spared = run, odd, spared

    def __getattr__(self, name: str) -> object:
        raise Unsupported("it asks the neighbours something other than `lowest`")

    def __repr__(self) -> str:
        raise Unsupported("it makes text of the neighbours")

    def __eq__(self, other: object) -> bool:
        raise Unsupported("it compares the neighbours with something")

    def in_other_half(self) -> Neighbourhood:
        return _Neighbours(self._run, not self._odd, self._spared)

    def lowest(self, colour: Colour, where: Where) -> Site | None:
        run, colour, condition = self._run, colour_of(colour), self._condition(where)
        half = self._odd and True in run.halves
        query = run.here, half, self._odd, colour, condition
        if not run.script.choose(lambda: [always_local(*query) or is_local(run.points, *query)]):
            return self._any(colour, condition)
        answer = run.points.lowest(colour, condition, self._odd)
        found = run.branch(instance(condition, answer))
        return self._noted(Query(self._odd, colour, condition, True, answer if found else None))

    def best(self, key: Callable[[Site], object], where: Where) -> Site | None:
        """Every choice is followed, so the key is never called."""
        if not self._spared:
            raise Unsupported("it asks the neighbours something other than `lowest`")
        return self._any(None, self._condition(where))

    def _any(self, colour: Colour | None, condition: Formula) -> Site | None:
        run = self._run
        answer, is_given = run.points.point("answer"), z3.Bool(f"given{len(run.queries)}")
        found = run.branch(
            all_of([is_given, instance(condition, answer), differ(run.here, answer)])
        )
        return self._noted(Query(self._odd, colour, condition, False, answer if found else None))

    def _noted(self, query: Query) -> Site | None:
        self._run.queries.append(query)
        return site_of(query.answer, self._odd) if query.answer else None

    def _condition(self, where: Where) -> Formula:
        if self._run.is_asking:
            raise Unsupported("it asks the neighbours from within a `where`")
        # As a choice with one option, it is handed down to the runs that come the same way.
        return self._run.script.choose(lambda: [self._formula(where)])

    def _formula(self, where: Where) -> Formula:
        """The real `where` is called for each neighbour, so all that it may do is to answer."""
        where = watched(where, "a `where` changes something", self._spared)

        def meets(site: Site) -> bool:
            try:
                return bool(where(site))
            except StopIteration:  # `filter` would take it for the end of the neighbours
                raise Unsupported("a `where` raises StopIteration") from None

        self._run.is_asking = True
        condition = formula_of(meets, site_of(ANY, self._odd))
        self._run.is_asking = False
        return condition


def _placed(error: Unsupported) -> str:
    """The complaint, with the router's own line on which it arose."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [f for f in frames if PACKAGE not in Path(f.filename).parents and f.filename[0] != "<"]
    if not own or not str(error).startswith(("it ", "a ")):
        return str(error)
    return f"{Path(own[-1].filename).name}, line {own[-1].lineno}: {error}"
