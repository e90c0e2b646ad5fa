"""A child process that is held to limits of time and output, and leaves nothing behind."""

import os
import selectors
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, cast

from thetasix.check.adapters.clock import Allowance
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.model.errors import TargetError
from thetasix.parallel import stop_if_interrupted

TAIL_BYTES = 2000
_CHUNK = 2**16
_POLL_SECONDS = 0.05


class Child:
    def __init__(self, command: Sequence[str]) -> None:
        if os.name != "posix":
            raise TargetError("running a program needs a POSIX system: on Windows, use WSL")
        pipe = subprocess.PIPE
        try:
            # Its own session, so that one signal reaches whatever it starts, and Ctrl-C does not.
            self._process = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True
            )
        except OSError as error:
            is_here = isinstance(error, FileNotFoundError) and "/" not in command[0]
            hint = f" (write ./{command[0]})" if is_here and Path(command[0]).is_file() else ""
            raise TargetError(f"cannot run {command[0]}: {error.strerror}{hint}") from None
        streams = (self._process.stdin, self._process.stdout, self._process.stderr)
        self._stdin, self._stdout, self._stderr = (cast(IO[bytes], s) for s in streams)
        self._selector = selectors.PollSelector()
        for stream in (self._stdin, self._stdout, self._stderr):
            os.set_blocking(stream.fileno(), False)
            if stream is not self._stdin:
                self._selector.register(stream, selectors.EVENT_READ)
        self._unsent = memoryview(b"")
        self._output, self._errors = bytearray(), b""
        self.closed = False

    def run(self, data: bytes, seconds: float, limit: int) -> bytes:
        """All that it prints when this is all its input."""
        self._pump(data, seconds, limit, whole=True)
        if self._process.returncode:
            raise self.misbehaviour("no-crash", f"the program {self._ending()}")
        return bytes(self._output)

    def ask(self, line: bytes, seconds: float, limit: int) -> bytes:
        """The next line that it prints."""
        self._errors = b""
        self._pump(line, seconds, limit, whole=False)
        answer, newline, rest = self._output.partition(b"\n")
        if not newline:
            raise self.misbehaviour("no-crash", f"the program {self._ending()} without answering")
        self._output = rest
        return bytes(answer)

    def refuse_if_it_has_failed(self, output: bytes, seconds: float) -> None:
        """What a program prints on its way out is no reply."""
        with suppress(subprocess.TimeoutExpired):
            if self._process.wait(seconds):
                raise self.misbehaviour("no-crash", f"the program {self._ending()}", output)

    def misbehaviour(self, claim: str, reason: str, output: bytes = b"") -> Misbehaviour:
        """Ends the process, since what it would say next can no longer be trusted."""
        status = self._process.poll()
        self.close()
        tails = (output or bytes(self._output))[-TAIL_BYTES:], self._errors
        stdout, stderr = (tail.decode(errors="replace") for tail in tails)
        return Misbehaviour(Fault(claim, reason, exit_status=status, stdout=stdout, stderr=stderr))

    def close(self) -> None:
        if self.closed:
            return
        self.closed = True
        self._kill_group()
        self._process.wait()
        self._errors = (self._errors + (self._stderr.read(_CHUNK) or b""))[-TAIL_BYTES:]
        for stream in (self._stdin, self._stdout, self._stderr):
            stream.close()

    def _pump(self, data: bytes, seconds: float, limit: int, whole: bool) -> None:
        """Write and read at once, until there is a line (or, with `whole`, until the end)."""
        allowance = Allowance(self._process.pid, seconds)
        self._unsent = memoryview(data)
        self._write(whole)
        while self._unsent or whole or b"\n" not in self._output:
            stop_if_interrupted()
            ended = self._process.poll() is not None
            if ended:
                self._kill_group()  # what it started may be holding the pipes open
            if not self._selector.get_map():
                with suppress(subprocess.TimeoutExpired):
                    self._process.wait(_POLL_SECONDS)
                events = []
            else:
                events = self._selector.select(0 if ended else _POLL_SECONDS)
            for key, _ in events:
                if key.fileobj is self._stdin:
                    self._selector.unregister(self._stdin)
                    self._write(whole)
                else:
                    self._read(cast(IO[bytes], key.fileobj))
            if len(self._output) > limit:
                raise self.misbehaviour("no-flood", f"the answer is longer than {limit} bytes")
            if ended and not events:
                return
            is_answered = not (self._unsent or whole) and b"\n" in self._output
            if not is_answered and allowance.is_spent():
                reason = f"no answer came within {seconds:g} s (--timeout allows more)"
                raise self.misbehaviour("no-hang", reason)

    def _write(self, then_close: bool) -> None:
        try:
            self._unsent = self._unsent[self._stdin.write(self._unsent) or 0 :]
        except BrokenPipeError:  # it need not read everything: its answer will be judged
            self._unsent = memoryview(b"")
        if self._unsent:
            self._selector.register(self._stdin, selectors.EVENT_WRITE)
        elif then_close:
            self._stdin.close()

    def _read(self, stream: IO[bytes]) -> None:
        chunk = stream.read(_CHUNK)
        if chunk == b"":
            self._selector.unregister(stream)
        elif stream is self._stdout:
            self._output += chunk or b""
        else:
            self._errors = (self._errors + (chunk or b""))[-TAIL_BYTES:]

    def _kill_group(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)

    def _ending(self) -> str:
        status = self._process.returncode
        if status >= 0:
            return f"exited with status {status}"
        return f"was killed by signal {-status} ({signal.strsignal(-status)})"
