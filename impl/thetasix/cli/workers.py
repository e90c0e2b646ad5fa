"""The options of the commands that can spread their work."""

import argparse

from thetasix.cli.options import whole_number
from thetasix.parallel import Workers


def add_worker_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("workers (they never change the result of fixed work)")
    group.add_argument("--jobs", type=whole_number, metavar="N", help="default: one for each core")
    group.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster to use instead")


def workers_from(args: argparse.Namespace) -> Workers:
    return Workers(args.jobs, args.scheduler)
