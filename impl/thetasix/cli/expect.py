"""`thetasix expect`."""

import argparse
import os
from pathlib import Path

from thetasix.cli import checking
from thetasix.cli.measuring import add_router_options, format_of, router_from, show, tell
from thetasix.cli.options import whole_number
from thetasix.cli.terminal import long_run
from thetasix.cli.workers import add_worker_options, workers_from
from thetasix.formats import write_file
from thetasix.model.errors import InputError
from thetasix.model.family import PARITIES
from thetasix.poisson import Expectation, RouterError, reports
from thetasix.poisson.experiment import run_plan
from thetasix.poisson.plan import Plan, plan_of
from thetasix.poisson.plot import to_plot
from thetasix.poisson.results import StaleStateError
from thetasix.poisson.state import identity
from thetasix.poisson.subjects import ALGORITHMS, TARGETS, subjects_of, users_router

OUTPUTS = ("json", "csv", "svg", "png", "pdf")
VIOLATION = 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] [--protocol -- COMMAND ...]"
    group = parser.add_argument_group("what to measure")
    group.add_argument(
        "--algorithm", nargs="+", action="extend", choices=ALGORITHMS, metavar="NAME",
        help=f"{', '.join(ALGORITHMS)} (default: those with a limit in the paper)",
    )  # fmt: skip
    group.add_argument(
        "--angle", nargs="+", action="extend", type=float, metavar="DEGREES",
        help="of st with the horizontal (default: 7, from a cone's ray to its bisector)",
    )  # fmt: skip
    group.add_argument(
        "--intensity", nargs="+", action="extend", type=float, metavar="L",
        help="points per unit area, with |st| = 1 (default: 1e9; 1e4 for shortest and yours)",
    )  # fmt: skip
    group.add_argument(
        "--routes", type=whole_number, metavar="N", help="at each angle (default: by the intensity)"
    )
    group.add_argument("--seed", type=whole_number, default=0, metavar="N", help="default: 0")
    group.add_argument(
        "--targets", choices=TARGETS,
        help="their cone on a half graph (default: as in the paper, or else both)",
    )  # fmt: skip
    group = parser.add_argument_group("the graph of shortest, of guarded and of your router")
    group.add_argument("--kind", choices=("half", "theta"), default="half", help="default: half")
    group.add_argument(
        "-k", nargs="+", action="extend", type=int, help="the number of cones, also for theta"
    )
    group.add_argument("--parity", choices=PARITIES, default="even", help="default: even")
    checking.add_target_options(parser, "router")
    add_router_options(parser)
    group = parser.add_argument_group("results")
    group.add_argument("--json", action="store_true", help="print JSON instead of a table")
    group.add_argument(
        "-o", "--output", action="append", default=[], metavar="FILE",
        help=f"also write this file, by its ending: {', '.join(OUTPUTS)}; may be repeated",
    )  # fmt: skip
    group.add_argument(
        "--state", metavar="FILE",
        help="resume from this file, and keep it (default: one in this folder, until the end)",
    )  # fmt: skip
    add_worker_options(parser)


def run(args: argparse.Namespace) -> int:
    plan, workers = _plan(args), workers_from(args)
    outputs = {name: format_of(name, OUTPUTS) for name in args.output}
    state = Path(args.state) if args.state else _usual_state(plan)
    if state and os.path.realpath(state) in map(os.path.realpath, outputs):
        raise InputError(f"{state} cannot be both the state and a result")
    tell(f"seed {plan.seed}" + (f", resuming from {state}" if state and state.exists() else ""))
    try:
        with long_run() as progress:
            found = run_plan(plan, workers, state, progress)
    except KeyboardInterrupt:
        if state and state.exists():
            tell(f"the same command goes on from {state}")
        raise
    except StaleStateError as error:
        print(_shown(args, error.saved), flush=True)
        raise
    except RouterError as error:
        _forget(args, state)
        tell(f"thetasix: the router failed {error}")
        return VIOLATION

    show(_shown(args, found))
    for name, kind in outputs.items():
        write_file(name, _rendered(found, kind))
    _forget(args, state)
    lost = [row for row in found.results if row.lost]
    if lost:
        count = sum(row.lost for row in lost)
        tell(f"thetasix: {count} routes looped, strayed or gave up; the means are of the others")
    # Of our own, only Θ3-routing loses routes, and it is known to.
    return VIOLATION if any(row.algorithm != "theta" for row in lost) else 0


def _shown(args: argparse.Namespace, found: Expectation) -> str:
    return reports.to_json(found).rstrip() if args.json else reports.to_text(found)


def _plan(args: argparse.Namespace) -> Plan:
    name = router_from(args)
    given = name and (name.words[0] if name.form == "router" else name.words)
    router = users_router(
        given, args.one_based, args.timeout, args.header, args.first_ray, args.y_down
    )
    subjects = subjects_of(
        args.algorithm, router, args.kind, args.k or 6, args.parity, args.targets
    )
    return plan_of(subjects, args.angle, args.intensity, args.routes, args.seed)


def _rendered(found: Expectation, kind: str) -> str | bytes:
    if kind == "json":
        return reports.to_json(found)
    return reports.to_csv(found) if kind == "csv" else to_plot(found, kind)


def _usual_state(plan: Plan) -> Path | None:
    """Named after the run, so that another run never meets it."""
    if os.access(Path(), os.W_OK):
        return Path(f"thetasix-expect-{identity(plan)[:12]}.state")
    tell("thetasix: warning: this folder is read-only, so only --state FILE lets a run resume")
    return None


def _forget(args: argparse.Namespace, state: Path | None) -> None:
    if state and not args.state:
        state.unlink(missing_ok=True)
