"""A file on its way in: its bytes, its text, and messages that name a place in it."""

import codecs
import gc
import gzip
import io
import os
import re
import sys
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from thetasix.formats.limits import MAX_BYTES
from thetasix.model.errors import InputError, InputWarning

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""<\?xml[^>]{,80}encoding=["']([\w-]+)""")
_NOT_CODE_PAGES = ("unicode-escape", "raw-unicode-escape", "idna", "punycode")
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@dataclass(frozen=True)
class ReadOptions:
    """What settles an ambiguous file. Each is the command-line option of the same name."""

    input_format: str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    columns: tuple[str, ...] = ()
    skip: int = 0
    page: int | None = None
    keep_first_row: bool = False


class Line(NamedTuple):
    number: int
    text: str


class Source:
    def __init__(self, data: str | bytes, name: str, options: ReadOptions | None = None) -> None:
        self.data = data
        self.name = name
        self.options = options or ReadOptions()
        self.suffix = Path(name.lower().removesuffix(".gz")).suffix
        self.json: list[Any] | None = None
        """Kept once it is parsed, since telling the format may already take that."""
        self.is_ours = False
        """Whether it is JSON that we wrote, whose numbers are never ids."""
        self._held_back: list[str] | None = None

    @classmethod
    def open(cls, path: str | os.PathLike[str], options: ReadOptions | None = None) -> "Source":
        """`-` is standard input. A gzipped file is unpacked."""
        name = "standard input" if path == "-" else os.fspath(path)
        try:
            if path == "-":
                data = _read_within_limit(sys.stdin.buffer)
            else:
                with Path(path).open("rb") as file:
                    data = _read_within_limit(file)
            if data.startswith(b"\x1f\x8b"):
                data = _read_within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)))
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"{name}: {getattr(error, 'strerror', None) or error}") from None
        if len(data) > MAX_BYTES:
            raise InputError(f"{name}: larger than the limit of {MAX_BYTES >> 20} MiB")
        return cls(data, name, options)

    def error(self, problem: object, place: int | str | None = None) -> InputError:
        """`place` is a line number, or words such as "item 3"."""
        return InputError(self._located(problem, place))

    def warn(self, notice: str, place: int | str | None = None) -> None:
        self._say(self._located(notice, place))

    def _say(self, message: str) -> None:
        if self._held_back is None:
            warnings.warn(message, InputWarning, stacklevel=3)
        else:
            self._held_back.append(message)

    @contextmanager
    def attempt(self, *, quiet: bool = False) -> Iterator[None]:
        """A way of reading that may fail. Its notices are given only if it does not."""
        outer, notices = self._held_back, list[str]()
        self._held_back = notices
        try:
            yield
        finally:
            self._held_back = outer
        for message in () if quiet else notices:
            self._say(message)

    def library(self, name: str, what: str) -> Any:
        try:
            return import_module(name)
        except ImportError:
            raise self.error(
                f"reading {what} needs {name}: pip install 'thetasix[files]'"
            ) from None

    def _located(self, message: object, place: int | str | None) -> str:
        if isinstance(place, int):
            place = f"line {place}"
        return f"{self.name}, {place}: {message}" if place else f"{self.name}: {message}"

    @cached_property
    def text(self) -> str:
        """Decoded, with Unix line ends. Skipped lines are left blank, to keep the numbering."""
        text = self.data if isinstance(self.data, str) else self._decode(self.data)
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        # Files that were joined have byte-order marks inside, and DOS ends a file with Ctrl-Z.
        text = text.replace("\ufeff", "").rstrip("\x1a")
        if "\0" in text:
            raise self.error("this is not text; if it is, name its code page with --encoding")
        if self.options.skip:
            *skipped, rest = (text + "\n").split("\n", min(self.options.skip, len(text) + 1))
            text = "\n" * len(skipped) + rest
        return text

    def text_from(self, line: int) -> str:
        return self.text.split("\n", line - 1)[-1] if line > 1 else self.text

    def lines(self) -> Iterator[Line]:
        """The lines that are not blank, found only as they are asked for."""
        start = number = 0
        while start < len(self.text):
            end = self.text.find("\n", start)
            end = len(self.text) if end < 0 else end
            number += 1
            if (line := self.text[start:end]).strip():
                yield Line(number, line)
            start = end + 1

    def _decode(self, data: bytes) -> str:
        if data.startswith(_WORKBOOKS):
            raise self.error(
                "this is an archive or an old workbook: save the table as CSV or .xlsx"
            )
        encoding = self.options.encoding or _marked_encoding(data)
        try:
            if encoding and codecs.lookup(encoding).name in _NOT_CODE_PAGES:
                raise LookupError
            return data.decode(encoding or "utf-8")
        except LookupError:
            raise self.error(f"unknown encoding {encoding!r}: give one with --encoding") from None
        except ValueError as error:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            if encoding:
                raise self.error(f"not valid {encoding}: try another --encoding", line) from None
        # Digits are the same in every legacy code page, so only names can come out wrong.
        if b"\0" not in data:
            self.warn("not UTF-8, so read as Windows-1252; --encoding names another", line)
        return data.decode("cp1252", errors="replace")


@contextmanager
def uncollected() -> Iterator[None]:
    """Reading makes millions of lists and no cycle. Looking for one would double its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _read_within_limit(file: Any) -> bytes:
    """In pieces, since asking for the limit at once would reserve that much memory."""
    data = io.BytesIO()
    while data.tell() <= MAX_BYTES and (piece := file.read(2**22)):
        data.write(piece)
    return data.getvalue()


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 with no mark: the high byte of every digit is zero.
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(head)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None
