"""What a function's syntax tree shows: its globals, and statements that could hide something.

Whether `is` or a set is harmless depends on the values. So during a proof, a user's function is
compiled with guards, which look at each value and hand it on. This package's run as they are.
"""

import ast
import linecache
import warnings
from collections.abc import Iterator
from enum import Enum
from functools import cache, partial
from pathlib import Path
from types import BuiltinMethodType, CodeType
from typing import Any, NamedTuple

from thetasix.model.route import Colour
from thetasix.prove.forking import Unsupported

PACKAGE = Path(__file__).parents[1]
_FORBIDDEN = {
    ast.Try | ast.TryStar | ast.With: "it has a `try` or a `with`, which could hide a refusal",
    ast.Import | ast.ImportFrom: "it imports within a function",
    ast.ClassDef | ast.MatchClass: "it defines a class, or matches on one",
}
_IDENTITY = "it compares with `is`, which only None, True, False and colours allow: use =="
_ORDER = "it may rely on the order of a set, which can vary: use a list"
_GUARDED = ast.Name | ast.Attribute | ast.Subscript | ast.Call | ast.BinOp | ast.Set | ast.SetComp
# Frames, base classes and a template's fields all lead to what is private.
_PRIVATE = "_", "gi_", "cr_", "ag_", "mro", "format"


class Definition(NamedTuple):
    uses: list[tuple[list[str], str]]
    """Each global with the attributes that are read from it at once, and its place."""
    guarded: CodeType


@cache
def definition(code: CodeType, file: str) -> Definition:
    """Refuses what is forbidden. Code objects of different files can be equal, hence `file`."""
    linecache.checkcache(file)
    nodes, twins = _compiled("".join(linecache.getlines(file)), file)
    is_ours, line = PACKAGE in Path(file).parents, code.co_firstlineno
    # Lambdas that share a line are all looked at.
    found = [n for n in nodes if (getattr(n, "name", "<lambda>"), _line(n)) == (code.co_name, line)]
    if not found or not (is_ours or code in twins):
        raise Unsupported(f"the source of {code.co_name} is missing, or is not what was loaded")
    bodies = [ast.Module(n.body if isinstance(n.body, list) else [n.body], []) for n in found]
    names = {name for inner in _nested(code) for name in inner.co_names}
    uses = [use for body in bodies for use in _uses(body, Path(file).name, is_ours)]
    return Definition([use for use in uses if use[0][0] in names], code if is_ours else twins[code])


def _uses(body: ast.AST, file: str, is_ours: bool) -> Iterator[tuple[list[str], str]]:
    nodes: list[Any] = [node for node in ast.walk(body) if hasattr(node, "lineno")]
    declared = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
    attributes: dict[ast.AST, list[str]] = {}
    for node in nodes:  # each comes before its parts
        place = f"{file}, line {node.lineno}"
        problem = next((why for kind, why in _FORBIDDEN.items() if isinstance(node, kind)), None)
        if isinstance(node, ast.Compare) and _asks_identity(node):
            problem = _IDENTITY if is_ours or len(node.ops) > 1 else None
        elif isinstance(node, ast.Attribute):
            attributes[node.value] = [node.attr, *attributes.get(node, ())]
            if not isinstance(node.ctx, ast.Load):
                problem = "it assigns to an attribute, which is state"
            elif node.attr.startswith(_PRIVATE):
                problem = f"it reads the attribute {node.attr}, which can show what is private"
        elif isinstance(node, ast.Name):
            yield [node.id, *attributes.get(node, ())], place
            if node.id in declared and not isinstance(node.ctx, ast.Load):
                problem = "it assigns to a global, which is state"
            elif node.id.startswith("__") and node.id.strip("_"):
                problem = f"it uses the private name {node.id}"
        if problem:
            raise Unsupported(f"{place}: {problem}")


def _asks_identity(node: ast.Compare) -> bool:
    return any(
        isinstance(op, ast.Is | ast.IsNot) and ast.unparse(right) not in ("None", "True", "False")
        for op, right in zip(node.ops, node.comparators, strict=True)
    )


@cache
def _compiled(source: str, file: str) -> tuple[list[Any], dict[CodeType, CodeType]]:
    """The file's functions, and for the code of each, with or without guards, that with them."""
    try:
        with warnings.catch_warnings(action="ignore"):  # they were shown when it was loaded
            trees = ast.parse(source), ast.fix_missing_locations(_Guards().visit(ast.parse(source)))
            plain, guarded = (
                [*_nested(compile(t, file, "exec", dont_inherit=True))] for t in trees
            )
        twins = dict(zip(plain + guarded, guarded * 2, strict=True))
    except (SyntaxError, ValueError):  # the latter if a guard keeps a dead function from removal
        return [], {}
    nodes = [n for n in ast.walk(trees[0]) if isinstance(n, ast.FunctionDef | ast.Lambda)]
    return nodes, twins


def _line(node: Any) -> int:
    return int([*getattr(node, "decorator_list", ()), node][0].lineno)


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


class _Guards(ast.NodeTransformer):
    def __init__(self) -> None:
        self._spared: set[ast.AST] = set()

    def visit(self, node: Any) -> Any:
        if isinstance(node, ast.pattern):
            return node
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            self._spared.add(node.func)
        if isinstance(node, ast.Compare) and isinstance(node.ops[-1], ast.In | ast.NotIn):
            self._spared.add(node.comparators[-1])  # no order is needed for that
        if isinstance(node, ast.FormattedValue) and node.format_spec:
            self._spared.add(node.format_spec)
        self.generic_visit(node)
        if isinstance(node, ast.Compare) and len(node.ops) == 1 and _asks_identity(node):
            is_same = _call("<is>", node, node.left, *node.comparators)
            return is_same if isinstance(node.ops[0], ast.Is) else ast.UnaryOp(ast.Not(), is_same)
        is_read = isinstance(getattr(node, "ctx", ast.Load()), ast.Load)
        is_guarded = (
            isinstance(node, _GUARDED | ast.JoinedStr) and is_read and node not in self._spared
        )
        return _call("<repeatable>", node, node) if is_guarded else node


def _call(guard: str, place: ast.expr, *arguments: ast.expr) -> ast.Call:
    return ast.copy_location(ast.Call(ast.Name(guard, ast.Load()), list(arguments), []), place)


def _is(one: object, another: object) -> bool:
    if not any(value is None or isinstance(value, bool | Enum) for value in (one, another)):
        raise Unsupported(_IDENTITY)
    return one is another


def repeatable(value: Any) -> object:
    """Refuses what can differ between processes. In a set, only colours keep their order."""
    if value is set or value is frozenset:
        raise Unsupported("it makes sets where the proof cannot see them: use lists")
    if isinstance(value, str) and " at 0x" in value:
        raise Unsupported("it makes text of an address, which can vary")
    if isinstance(value, set | frozenset) and not value <= set(Colour):
        raise Unsupported(_ORDER)
    if isinstance(value, BuiltinMethodType) and isinstance(value.__self__, set):
        return partial(_set_method, value)
    if isinstance(value, list | tuple | dict):
        for part in value.items() if isinstance(value, dict) else value:
            repeatable(part)
    return value


def _set_method(method: Any, *arguments: object) -> object:
    if method.__name__ == "pop" and len(method.__self__) > 1:  # it goes on from the last pop
        raise Unsupported(_ORDER)
    result = method(*arguments)
    repeatable(method.__self__)
    return result


GUARDS = {"<is>": _is, "<repeatable>": repeatable}
"""Under names that no code can have."""
