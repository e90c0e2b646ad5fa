"""mutmut's mutants, each as a plain module, and how one is put in place.

mutmut's own runner wraps every function in a switch, which the harness rightly refuses to prove.
"""

import ast
import linecache
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from types import FunctionType
from typing import NamedTuple

from mutmut.mutation.file_mutation import create_mutations

from thetasix.prove import syntax


class Mutant(NamedTuple):
    function: str | None
    """None outside any function."""
    name: str
    """Its function, and the statement as it is after the change."""
    source: str


def mutants_of(source):
    with TemporaryDirectory() as folder, chdir(folder):
        Path("pyproject.toml").write_text('[tool.mutmut]\nsource_paths = ["."]\n')
        module, mutations, *_ = create_mutations("module.py", source)
    original, seen = _statements(source), set()
    for mutation in mutations:
        mutated = module.deep_replace(mutation.original_node, mutation.mutated_node).code
        lines, owner = _statements(mutated), mutation.contained_by_top_level_function
        if lines != original and lines not in seen:
            seen.add(lines)
            function = getattr(getattr(owner, "name", None), "value", None)
            changed = next(new for old, new in zip(original, lines, strict=False) if old != new)
            yield Mutant(function, f"{function or 'module'}: {changed}", mutated)


def install(mutant, module):
    """Functions and classes stay the objects that they were, since others have imported them."""
    namespace = vars(module)
    kept = {name: old for name, old in namespace.items() if isinstance(old, FunctionType | type)}
    # The harness audits the source, and with no date this entry stands in for the file.
    linecache.cache[module.__file__] = 0, None, mutant.source.splitlines(True), module.__file__
    syntax.definition.cache_clear()
    exec(compile(mutant.source, module.__file__, "exec"), namespace)
    originals = {id(namespace[name]): old for name, old in kept.items()}
    for name, old in kept.items():
        new, namespace[name] = namespace[name], old
        if isinstance(old, type) and issubclass(old, tuple):
            old, new = old.__new__, new.__new__
        if isinstance(old, FunctionType):
            old.__code__ = new.__code__
            defaults = new.__defaults__ or ()
            old.__defaults__ = tuple(originals.get(id(value), value) for value in defaults)


def _statements(source):
    """One a line, however the source is laid out."""
    return (*filter(None, map(str.strip, ast.unparse(ast.parse(source)).splitlines())), "")
