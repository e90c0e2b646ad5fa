"""An edit to any code of a target changes its fingerprint, and an edit to nothing else does."""

import sys
from pathlib import Path

import pytest

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.fingerprint import fingerprint

FILES = {
    "b.py": "import numpy, helper\nfrom pack import inner\nopen('log.txt', 'a')",
    "helper.py": "import b",
    "pack/__init__.py": "",
    "pack/__main__.py": "from .inner import *",
    "pack/inner.py": "from . import deep",
    "pack/deep.py": "",
    "js/b.js": "require('./cones')",
    "js/cones.js": "",
    "js/other.js": "",
    "bin/run": '#!/bin/sh\nexec node "$(dirname "$0")/../js/b.js"',
    "bin/compiled": "\0ELF helper.py",
    "classes/Main.class": "\0",
    "log.txt": "",
}
PACKAGE = {"pack/__init__.py", "pack/inner.py", "pack/deep.py"}
PYTHON = {"b.py", "helper.py", *PACKAGE}
SCRIPT = {"js/b.js", "js/cones.js"}


@pytest.mark.parametrize(
    ("form", "words", "parts"),
    [
        ("builder", ["b.py:build"], PYTHON),
        ("router", ["pack.inner:step"], PACKAGE),
        ("program", [sys.executable, "b.py", "6"], PYTHON),
        ("program", ["python3", "-m", "pack"], {"pack/__main__.py", *PACKAGE}),
        ("program", ["sh", "-c", "node js/b.js | sort"], SCRIPT),
        ("protocol", ["node", "--require=js/b.js"], SCRIPT),
        ("program", ["bin/run"], {"bin/run", *SCRIPT}),
        ("program", ["bin/compiled"], {"bin/compiled"}),
        ("program", ["go", "run", "."], set(FILES) - {"bin/run", "bin/compiled", "log.txt"}),
        ("program", ["java", "-cp", "classes", "Main"], {"classes/Main.class"}),
        ("algorithm", ["b.py"], set()),
    ],
)
def test_the_files_that_count(tmp_path, monkeypatch, form, words, parts):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)
    target, counted = TargetName(form, tuple(words)), set()
    for name, text in FILES.items():
        before = fingerprint(target)
        Path(name).write_text(text + "\n")
        if fingerprint(target) != before:
            counted.add(name)
    assert counted == parts
