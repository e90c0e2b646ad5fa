"""The finished batches of a run, kept in a file so that the run can go on after an interruption."""

import hashlib
import json
import math
import os
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from thetasix.constants import STEP_MOMENTS
from thetasix.formats import write_file
from thetasix.model.errors import InputError
from thetasix.poisson.batches import Batch
from thetasix.poisson.plan import Plan
from thetasix.poisson.subjects import UsersRouter
from thetasix.statistics import Tally

FORMAT, VERSION = "thetasix-expect-state", 1
METHOD = 1
"""Goes up when a change gives other samples for the same plan, and with no other release."""
_SAVE_EVERY_SECONDS = 5
_SALT = "0.1.0"
"""The release whose number went into the identities of this version of the format."""


def identity(plan: Plan) -> str:
    """Differs between any two runs that were asked for different things, whatever the release."""
    digest = hashlib.sha256(f"{_SALT} {plan.seed}".encode())
    for series in plan.series:
        subject, family = series.subject, series.subject.family
        graph = family.kind, family.k, family.parity
        what = subject.algorithm, graph, subject.targets, series.intensity, series.angles
        digest.update(ascii((what, series.routes)).encode())
        if (router := subject.router) is not None:
            digest.update(ascii((router.name.form, router.one_based)).encode())
            if any(conventions := (router.header, router.first_ray, router.y_down)):
                digest.update(ascii(conventions).encode())
            for path in _files_of(router):
                digest.update(path.read_bytes())
    return digest.hexdigest()


def _files_of(router: UsersRouter) -> Iterator[Path]:
    """The files that its command names: a router that was edited is another router."""
    names = list(router.name.words)
    if router.name.form == "router":
        place = names[0].rpartition(":")[0]
        names = [place, f"{place.replace('.', '/')}.py"]
    for name in names:
        try:
            if Path(name).is_file():
                yield Path(name)
        except OSError:  # a word too long to be a file name
            continue


class State:
    """Without a path, nothing is read or written."""

    def __init__(self, path: Path | None, plan: Plan, batches: Sequence[Batch]) -> None:
        self.path, self._run = path, identity(plan) if path else ""
        self.done: dict[int, list[Tally]] = {}
        self.has_our_samples = True
        self._saved_at, self._is_saved = time.monotonic(), True
        if path is not None and path.exists():
            self.done = self._read(path, batches)
        elif path is not None and not os.access(path.parent, os.W_OK):
            raise InputError(f"cannot write {path}: its folder is missing or read-only")

    def add(self, number: int, tallies: list[Tally]) -> None:
        self.done[number], self._is_saved = tallies, False
        if time.monotonic() - self._saved_at > _SAVE_EVERY_SECONDS:
            self.save()

    def save(self) -> None:
        if self.path is not None and not self._is_saved:
            head = {"format": FORMAT, "version": VERSION, "method": METHOD}
            stored = head | {"run": self._run, "done": self.done}
            write_file(self.path, json.dumps(stored) + "\n")
        self._saved_at, self._is_saved = time.monotonic(), True

    def _read(self, path: Path, batches: Sequence[Batch]) -> dict[int, list[Tally]]:
        try:
            stored = json.loads(path.read_bytes()) if path.is_file() else None
        except (ValueError, RecursionError):
            stored = None
        if not isinstance(stored, dict) or stored.get("format") != FORMAT:
            raise InputError(f"{path} is not the state of a run of expect: name another file")
        if stored.get("version") != VERSION:
            raise InputError(
                f"{path} has version {stored.get('version')!s:.20} of the state's format,"
                f" and this release reads version {VERSION}"
            )
        if stored.get("run") != self._run:
            raise InputError(
                f"{path} is the state of a run with other parameters or another router:"
                " repeat that command, or name another file"
            )
        self.has_our_samples = stored.get("method", 1) == METHOD
        try:
            done = {
                int(n): [Tally._make(t) for t in tallies] for n, tallies in stored["done"].items()
            }
            if all(n >= 0 and _fits(batches[n], tallies) for n, tallies in done.items()):
                return done
        except (AttributeError, LookupError, OverflowError, TypeError, ValueError):
            pass
        raise InputError(f"{path} is damaged: delete it to start again")


def _fits(batch: Batch, tallies: list[Tally]) -> bool:
    has_moments = batch.subject.is_phase and batch.subject.algorithm == "forward"
    return (
        len(tallies) == 1 + has_moments * len(STEP_MOMENTS)
        and tallies[0].size <= len(batch.routes)
        and all(type(tally.size) is int for tally in tallies)
        and all(0 <= number < math.inf for tally in tallies for number in tally)
    )
