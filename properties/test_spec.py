"""spec/claims.md and the `claim` marks of the tests say the same."""

import ast
import re
from collections import defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def listed(text):
    """id -> (status, the files that are said to check it)"""
    rows = re.findall(r"^\| `([\w-]+)` \|.*\|.*\| (\w+) \|(.*)\|$", text, re.MULTILINE)
    assert len(rows) == text.count("\n| `") == len({row[0] for row in rows})
    return {name: (status, set(re.findall(r"`(.+?)`", files))) for name, status, files in rows}


def marked():
    """id -> the files with a test that names it"""
    found = defaultdict(set)
    for folder in ("properties", "proofs", "impl/tests"):
        for path in (ROOT / folder).rglob("test_*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("mark.claim"):
                    for name in map(ast.literal_eval, node.args):
                        found[name].add(path.relative_to(ROOT).as_posix())
    return found


def disagreements(table, marks):
    yield from (f"{name} is checked, but is no claim" for name in marks.keys() - table.keys())
    for name, (status, files) in table.items():
        checks = marks.get(name, set())
        if files != checks:
            yield f"{name} is checked by {sorted(checks)}"
        if (status == "cited") == bool(checks):
            yield f"{name} must have a check, or else be cited"
        if status in ("proved", "derived") and not any(f.startswith("proofs/") for f in checks):
            yield f"{name} has no proof"


def test_every_claim_has_a_check_and_every_check_a_claim():
    table = listed((ROOT / "spec/claims.md").read_text(encoding="utf-8"))
    assert {status for status, _ in table.values()} == {"proved", "derived", "tested", "cited"}
    assert list(disagreements(table, marked())) == []


@pytest.mark.parametrize(
    ("table", "marks", "complaint"),
    [
        ({}, {"a": {"t.py"}}, "a is checked, but is no claim"),
        ({"a": ("tested", set())}, {}, "a must have a check, or else be cited"),
        ({"a": ("tested", {"s.py"})}, {"a": {"t.py"}}, "a is checked by ['t.py']"),
        ({"a": ("proved", {"t.py"})}, {"a": {"t.py"}}, "a has no proof"),
    ],
)
def test_a_disagreement_is_noticed(table, marks, complaint):
    assert list(disagreements(table, marks)) == [complaint]
