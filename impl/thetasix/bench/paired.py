"""Comparing two sides that take turns, so that whatever else the machine does meets both alike."""

import os
import statistics
import subprocess
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from thetasix.model.errors import InputError

Rounds = dict[str, list[float]]
"""The seconds of each round, by the name of the work."""
THRESHOLD = 1.15
"""Well above the noise of unchanged code, and half of a slowdown that must not be missed."""
SECOND_OPINIONS = 2


@contextmanager
def on_one_core() -> Iterator[None]:
    """This process and those that it starts. The cores of one machine differ in speed."""
    with ExitStack() as stack:
        if hasattr(os, "sched_setaffinity"):
            stack.callback(os.sched_setaffinity, 0, cores := os.sched_getaffinity(0))
            os.sched_setaffinity(0, {max(cores)})
        yield


def take_turns(sides: Sequence[Iterator[Any]]) -> None:
    """A side yields the name of its work before each round, in sorted order, and so waits."""
    waiting = [(side, next(side, None)) for side in sides]
    while works := [work for _, work in waiting if work is not None]:
        waiting = [(s, next(s, None) if work == min(works) else work) for s, work in waiting]
        waiting.reverse()  # neither always goes first


def ratios_of(
    measure: Callable[[Sequence[str]], Sequence[Rounds]], threshold: float
) -> tuple[Sequence[Rounds], dict[str, float]]:
    """The old and the new side's first rounds, and for each work the median of new over old.

    `measure` starts new processes, and times the work that is named, or else all of it.
    """
    ratios = _medians(*(rounds := measure(())))
    # One process can be unlucky in its memory layout, so new ones judge the doubtful cases too.
    if doubtful := [name for name, r in ratios.items() if max(r, 1 / r) > (1 + threshold) / 2]:
        opinions = [ratios, *(_medians(*measure(doubtful)) for _ in range(SECOND_OPINIONS))]
        ratios |= {name: statistics.median(o[name] for o in opinions) for name in doubtful}
    return rounds, ratios


def _medians(old: Rounds, new: Rounds) -> dict[str, float]:
    return {
        name: statistics.median(b / a for a, b in zip(old[name], new[name], strict=False))
        for name in old.keys() & new.keys()
    }


def git(folder: Path, *words: str, **environment: str) -> str:
    done = subprocess.run(
        ["git", *words], cwd=folder, env=os.environ | environment, capture_output=True, check=False
    )
    if done.returncode:
        problem = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise InputError(f"git {' '.join(words)}: {problem}")
    return os.fsdecode(done.stdout).strip()


def export(root: Path, ref: str, folder: Path) -> Path:
    """The files of a ref, in a new `folder`. The repository's own index is left alone."""
    folder.mkdir()
    index = str(folder.with_suffix(".index"))
    git(root, "read-tree", "--no-sparse-checkout", "--end-of-options", ref, GIT_INDEX_FILE=index)
    git(root, "checkout-index", "--all", f"--prefix={folder}/", GIT_INDEX_FILE=index)
    return folder
