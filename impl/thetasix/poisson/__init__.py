"""Expected routing ratios on a Poisson process, by simulation: see docs/expected-ratios.md.

In reading order: `process`, `neighbours`, `steps` and `plane` walk on the infinite process;
`subjects`, `plan`, `batches`, `measuring`, `state` and `experiment` run many walks; `summing`
sums them up; and `reports` and `plot` show the results.
"""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from thetasix.model.errors import InputError
from thetasix.parallel import Workers
from thetasix.poisson.experiment import run_plan
from thetasix.poisson.plan import plan_of
from thetasix.poisson.results import Expectation, Measurement, Moment, RouterError
from thetasix.poisson.subjects import subjects_of, users_router

__all__ = ["Expectation", "Measurement", "Moment", "RouterError", "expect"]


def expect(
    algorithm: str | Iterable[str] | None = None,
    angle: float | Iterable[float] | None = None,
    intensity: float | Iterable[float] | None = None,
    *,
    routes: int | None = None,
    seed: int = 0,
    router: Callable[..., Any] | str | Sequence[str] | None = None,
    kind: str = "half",
    k: int | Iterable[int] = 6,
    parity: str = "even",
    targets: str | None = None,
    one_based: bool = False,
    timeout: float = 10.0,
    header: bool = False,
    first_ray: float | str | None = None,
    y_down: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    state: str | os.PathLike[str] | None = None,
    progress: Callable[[str], None] | None = None,
) -> Expectation:
    """Measures mean routing ratios between two points at unit distance in a Poisson process.

    The arguments are the options of `thetasix expect`; the first three and `k` take one value or
    several. `router` is "FILE.py:NAME", the words of a command that speaks the protocol, or a
    function, which is called in this process. A run resumes from the file `state`, if one is named.
    """
    users = users_router(router, one_based, timeout, header, first_ray, y_down)
    subjects = subjects_of(algorithm, users, kind, k, parity, targets)
    plan = plan_of(subjects, angle, intensity, routes, seed)
    if callable(router):
        if state is not None or scheduler is not None or jobs not in (None, 1):
            raise InputError('for jobs, a scheduler or a state, give the router as "FILE.py:NAME"')
        jobs = 1
    path = None if state is None else Path(state)
    return run_plan(plan, Workers(jobs, scheduler), path, progress or (lambda _: None))
