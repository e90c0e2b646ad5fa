"""The options that several commands share."""

import argparse

from thetasix.model.family import KINDS, PARITIES, Family


def add_family_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("which graph")
    group.add_argument(
        "--kind",
        choices=KINDS,
        help="half-Θk, Θk or Yao (default: half, unless the algorithm needs theta)",
    )
    group.add_argument("-k", type=int, default=6, help="the number of cones (default: 6)")
    group.add_argument(
        "--parity", choices=PARITIES, default="even", help="which half (default: even)"
    )


def family_from(args: argparse.Namespace, algorithm: str | None = None) -> Family:
    needs_whole_graph = algorithm in ("theta", "theta6-memoryless")
    return Family(args.kind or ("theta" if needs_whole_graph else "half"), args.k, args.parity)
