"""Writing a file whole or not at all."""

import errno
import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path

from thetasix.model.errors import InputError

Data = str | bytes | Iterable[str | bytes]


def write_file(path: str | os.PathLike[str], data: Data) -> None:
    """Writes text as UTF-8, or bytes, or pieces of either; `-` is standard output.

    An existing file is replaced only once the new one is complete. It keeps its permissions, and a
    symbolic link stays one. Devices and pipes are written in place.
    """
    name = os.fspath(path)
    pieces = [data] if isinstance(data, str | bytes) else data
    chunks = (p.encode(errors="backslashreplace") if isinstance(p, str) else p for p in pieces)
    try:
        if name in ("-", "/dev/stdout"):
            sys.stdout.flush()
            sys.stdout.buffer.writelines(chunks)
            sys.stdout.buffer.flush()
        elif _is_stream(Path(name)):
            with Path(name).open("ab") as stream:
                stream.writelines(chunks)
        elif name.endswith(("/", os.sep)):
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        else:
            _replace(Path(os.path.realpath(name)), chunks)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror or error}") from None


def _is_stream(path: Path) -> bool:
    # A descriptor may lead to an ordinary file, which whoever opened it is still writing to.
    is_descriptor = str(path).startswith(("/dev/fd/", "/dev/stderr", "/proc/self/fd/"))
    return is_descriptor or (path.exists() and not path.is_file())


def _replace(target: Path, chunks: Iterable[bytes]) -> None:
    try:
        mode = stat.S_IMODE(target.stat().st_mode)
    except FileNotFoundError:
        mode = None
    if mode is not None and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    draft = target.with_name(f".thetasix-{os.urandom(8).hex()}.part")
    try:
        with draft.open("xb") as file:
            if mode is not None:
                draft.chmod(mode)
            file.writelines(chunks)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
