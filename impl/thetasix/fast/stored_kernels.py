"""What numba's cache leaves to us: noticing an edit in another file, and damage to its own."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

_ENGINE = Path(__file__).parent
_SHARED = (_ENGINE, _ENGINE.with_name("model"))
"""Any kernel may hold code or constants from these folders, besides its own."""


def name_of(kernel: Callable[..., Any]) -> str:
    """numba names its files after the function, so this changes with all that goes into it."""
    return f"{kernel.__name__}_{_source_digest(Path(kernel.__code__.co_filename).parent)}"


@contextmanager
def checked(folder: Path, name: str) -> Iterator[None]:
    """Deletes a kernel's files unless they are as they were written: numba would run them."""
    seal = folder / f"{name}.digest"
    found = _digest(_files(folder, name))
    if not seal.exists() or seal.read_bytes() != found.encode():
        for path in _files(folder, name):
            path.unlink(missing_ok=True)
        found = ""
    yield
    with suppress(OSError):  # the kernel is compiled, and the next process will do the same
        if (written := _digest(_files(folder, name))) != found:
            seal.write_text(written)


def _files(folder: Path, name: str) -> list[Path]:
    return sorted(folder.glob(f"*.{name}-*.nb[ci]"))


@cache
def _source_digest(own_folder: Path) -> str:
    return _digest(
        [path for folder in (own_folder, *_SHARED) for path in sorted(folder.glob("*.py"))]
    )


def _digest(paths: list[Path]) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:12]
