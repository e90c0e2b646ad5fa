"""The table says "proved" only when everything that the claim rests on has run and passed."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SUITE = {
    "test_claim.py": """
import pytest
pytestmark = [pytest.mark.claim("it"), pytest.mark.method("z3")]
def test_base(): pass
def test_step(): pass
""",
    "test_harness.py": "def test_harness(): {}",
}


@pytest.mark.parametrize(
    ("harness", "words", "result"),
    [
        ("pass", [], "proved"),
        ("assert False", [], "FAILED"),
        ("__import__('pytest').skip()", [], "incomplete run"),
        ("pass", ["-k", "not step"], "incomplete run"),
        ("pass", ["--ignore", "test_harness.py"], "incomplete run"),
        ("pass", ["test_claim.py::test_base", "test_harness.py"], "incomplete run"),
    ],
)
def test_the_result(harness, words, result, tmp_path, monkeypatch):
    shutil.copy(Path(__file__).with_name("conftest.py"), tmp_path)
    for name, text in SUITE.items():
        (tmp_path / name).write_text(text.format(harness))
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    command = [sys.executable, "-m", "pytest", *words]
    printed = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    [row] = (line for line in printed.splitlines() if line.startswith("it "))
    assert row.endswith(f"  {result}")
