"""A Dask cluster, on which no task runs unless the worker has the same code as we do."""

import pickle
import warnings
from collections.abc import Callable, Iterator, Mapping
from concurrent import futures
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from typing import Any

from thetasix.model.errors import InputError, InputWarning, TargetError

Fingerprint = Callable[[], Mapping[str, str]]
"""Gives a digest for each file that the tasks depend on, on whichever machine it is called."""

_CONNECT_SECONDS = 10


class Cluster(Executor):
    def __init__(self, client: Any, address: str, fingerprint: Fingerprint) -> None:
        self._client, self._address, self._fingerprint = client, address, fingerprint
        self._executor = client.get_executor(pure=False)
        self._verified = _verifier()
        self._release, self._files = self._verified(None, b""), dict(fingerprint())

    def submit(self, function: Callable[..., Any], /, *args: Any, **_: Any) -> Future[Any]:
        task = pickle.dumps((_on_same_files, (self._fingerprint, self._files, function, args)))
        future: Future[Any] = self._executor.submit(self._verified, self._release, task)
        return future

    def width(self) -> int:
        try:
            threads: int = sum(self._client.nthreads().values())
        except (OSError, RuntimeError):
            raise TargetError(f"the scheduler at {self._address} has gone") from None
        return 2 * max(1, threads)  # so that no thread idles while a result travels


@contextmanager
def connected(address: str, fingerprint: Fingerprint) -> Iterator[Cluster]:
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'thetasix[dask]'") from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        if not client.nthreads():
            notice = f"the cluster at {address} has no worker yet: waiting for one"
            warnings.warn(notice, InputWarning, stacklevel=2)
        try:
            yield Cluster(client, address, fingerprint)
        except (futures.CancelledError, distributed.KilledWorker) as error:
            reason = str(error).partition("\n")[0] or "its scheduler has gone"
            raise TargetError(f"the cluster at {address} lost a task: {reason}") from None
        except ImportError as error:
            if error.name != "thetasix":
                raise
            raise InputError(str(error)) from None


def _verifier() -> Callable[[str | None, bytes], Any]:
    """An inner function travels whole, so this runs on a worker with any thetasix, or with none."""

    def verified(wanted: str | None, task: bytes) -> Any:
        """The task's result. With nothing wanted, the release that is here."""
        import hashlib
        import pickle
        import socket
        from importlib import import_module, util
        from pathlib import Path

        release = "none"
        if util.find_spec("thetasix"):
            package = vars(import_module("thetasix"))
            # Kept, because a worker goes on running what it loaded when the files are replaced.
            if "_release" not in package:
                sources = sorted(Path(package["__path__"][0]).rglob("*.py"))
                texts = b"\0".join(path.read_bytes().replace(b"\r", b"") for path in sources)
                digest = hashlib.sha256(texts).hexdigest()[:12]
                package["_release"] = f"{package.get('__version__')} ({digest})"
            release = package["_release"]
        if wanted is None:
            return release
        if release != wanted:
            raise ImportError(
                f"the thetasix of a Dask worker on {socket.gethostname()} is {release}, and ours"
                f" is {wanted}: install the same there, and restart the worker",
                name="thetasix",
            )
        function, arguments = pickle.loads(task)
        return function(*arguments)

    return verified


def _on_same_files(
    fingerprint: Fingerprint, wanted: dict[str, str], function: Callable[..., Any], args: Any
) -> Any:
    """Compared for each task, since a worker may join, and a file change, at any time."""
    import socket

    found = fingerprint()
    for name in (name for name in {**wanted, **found} if found.get(name) != wanted.get(name)):
        state = "has another" if name in found else "has no"
        raise InputError(
            f"a Dask worker on {socket.gethostname()} {state} {name}: the files of a target are"
            " not sent, and must be the same here and on every worker"
        )
    return function(*args)
