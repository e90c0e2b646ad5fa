"""Failures that nobody foresaw. None may end with 1, which reads as a finding."""

import os
import re
import traceback

from thetasix.cli.terminal import BAD_INPUT, INTERNAL_ERROR, say
from thetasix.model.errors import InputError
from thetasix.model.memory import memory_limit

_LEAST_MEMORY = 2**27
_TIGHT_MEMORY = 2**32
_NO_ROOM = re.compile("failed to map segment|[Cc]annot allocate memory|can't start new thread")


def prepare_for_little_memory() -> None:
    """OpenBLAS, which numpy loads, reserves memory for each core, and exits with 1 if it cannot."""
    limit = memory_limit()
    if limit < _LEAST_MEMORY:
        raise InputError(f"it may use {limit / 2**20:.0f} MiB of memory, and needs at least 128")
    if limit < _TIGHT_MEMORY:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def explained(error: BaseException) -> tuple[str, int]:
    """One line, and the exit code."""
    if os.environ.get("THETASIX_TRACEBACK"):
        say("".join(traceback.format_exception(error)))
    if _is_lack_of_memory(error):
        advice = "use fewer points, a smaller k or fewer --jobs, or raise ulimit -v"
        return f"out of memory: {advice}", BAD_INPUT
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else str(error), BAD_INPUT
    last = traceback.extract_tb(error.__traceback__)[-1]
    reason = f"{type(error).__name__}: {' '.join(str(error).split()):.300}"
    place = f"in {last.name}, line {last.lineno}; THETASIX_TRACEBACK=1 shows more"
    return f"internal error, and no verdict: {reason} ({place})", INTERNAL_ERROR


def _is_lack_of_memory(error: BaseException | None) -> bool:
    """Libraries report it in their own words, or as the cause of another error."""
    if error is None:
        return False
    is_said = isinstance(error, MemoryError) or bool(_NO_ROOM.search(str(error)))
    return is_said or _is_lack_of_memory(error.__context__)
