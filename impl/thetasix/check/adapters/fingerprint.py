"""Digests of the files that make up a target, by which two machines tell that it is the same."""

import ast
import hashlib
import os
import re
import shutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from thetasix.check.adapters.adapter import TargetName

# Each machine has its own build of these.
_INTERPRETER = re.compile(
    r"(python|pypy|node|deno|bun|java|julia|ruby|perl|Rscript|mono|(ba|da|z)?sh|env|uv|timeout)"
    r"[\d.]*"
)
_BUILDS_ITS_FOLDER = ("cargo", "go", "make", "npm", "mvn", "gradle", "dotnet", "stack", "cabal")
_CODE = re.compile(r"\.(py|[mc]?js|ts|sh|jl|rb|pl|R|java|class|jar|kt|rs|go|[ch](pp)?|cc|cs|hs|so)")
_NOT_SOURCES = re.compile(r"\..*|node_modules|target|venv|obj|bin")
_WORD = re.compile(r"[^\s\"'`=;:(),<>|&]+")


class _File(NamedTuple):
    label: str
    """What the user, or another file of the target, calls it."""
    path: Path
    root: Path
    """The folder in which its imports are the user's own."""


def fingerprint(*names: TargetName) -> dict[str, str]:
    """Of the files that the targets name, and of the code that those import or mention."""
    digests: dict[str, str] = {}
    waiting = [file for name in names for file in _files_of(name)]
    seen: set[Path] = set()
    while waiting:
        label, path, root = waiting.pop()
        with suppress(OSError, ValueError):  # a word that can be no file's name
            if path.is_file() and path.resolve() not in seen:
                seen.add(path.resolve())
                content = path.read_bytes()
                digests[label] = digests.get(label, "") + hashlib.sha256(content).hexdigest()
                waiting += _used_by(_File(label, path, root), content)
    return digests


def _files_of(name: TargetName) -> Iterator[_File]:
    if name.form in ("builder", "router"):
        file = name.words[0].rpartition(":")[0]
        yield from [_named(file)] if file.endswith(".py") else _installed(file)
    elif name.form in ("program", "protocol"):
        words = [
            part for word in name.words for part in dict.fromkeys([word, *_WORD.findall(word)])
        ]
        is_class_here = not {"-jar", "-cp", "-classpath"} & {*words} and ".java" not in str(name)
        for before, word in zip(["", *words], words, strict=False):
            if Path(word).name in _BUILDS_ITS_FOLDER or (word == "java" and is_class_here):
                yield from _code_under(".")
            elif before in ("-cp", "-classpath"):
                yield from (_named(word), *_code_under(word))
            elif before == "-m":
                yield from _installed(f"{word}.__main__")
            elif not _INTERPRETER.fullmatch(Path(word).name):
                yield _named(word, None if before else shutil.which(word))


def _named(word: str, found_at: str | None = None) -> _File:
    path = Path(found_at or word)
    return _File(word, path, path.parent)


def _code_under(top: str) -> Iterator[_File]:
    for folder, inner, names in os.walk(top):
        inner[:] = sorted(name for name in inner if not _NOT_SOURCES.fullmatch(name))
        paths = (Path(folder, name) for name in sorted(names))
        yield from (_named(str(path)) for path in paths if _CODE.fullmatch(path.suffix))


def _used_by(file: _File, content: bytes) -> Iterator[_File]:
    if b"\0" in content or not (_CODE.fullmatch(file.path.suffix) or content.startswith(b"#!")):
        return
    is_python = file.path.suffix == ".py"
    for module in _imports(file, content) if is_python else ():
        yield from _module(module, [file.root])
    for word in sorted(set(_WORD.findall(content.decode(errors="replace")))):
        if ("." in word or "/" in word) and not _INTERPRETER.fullmatch(Path(word).name):
            # As in require("./cones"), and in "$(dirname "$0")/build.py".
            for name in (word, word + file.path.suffix):
                for path in (Path(name), file.path.parent / name.lstrip("/")):
                    if _CODE.fullmatch(path.suffix) or (name[:2] == "./" and not path.suffix):
                        yield _File(name, path, path.parent)


def _installed(module: str) -> Iterator[_File]:
    return _module(module, [Path(), *map(Path, sys.path)])


def _module(name: str, roots: Sequence[Path]) -> Iterator[_File]:
    """The module and the packages around it, from the first root that has them."""
    parts = name.split(".")
    for root in roots if all(map(str.isidentifier, parts)) else ():
        stems = ("/".join(parts[: depth + 1]) for depth in range(len(parts)))
        labels = [f"{stem}{ending}" for stem in stems for ending in (".py", "/__init__.py")]
        if found := [label for label in labels if (root / label).is_file()]:
            yield from (_File(label, root / label, root) for label in found)
            return


def _imports(file: _File, content: bytes) -> Iterator[str]:
    try:
        tree = ast.parse(content)
    except (SyntaxError, RecursionError):
        return
    inside = file.path.relative_to(file.root).parts
    is_installed = file.root.name.endswith("-packages")
    for node in ast.walk(tree):
        names: list[str] = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            stem = [*(inside[: -node.level] if node.level else ()), *filter(None, [node.module])]
            names = [".".join([*stem, alias.name.replace("*", "_")]) for alias in node.names]
        # An installed package is followed within itself, and not into numpy and the like.
        yield from (name for name in names if not is_installed or name.startswith(f"{inside[0]}."))
