"""The manual's commands and code run, and its links lead somewhere."""

import configparser
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import thetasix
from thetasix.cli.main import build_parser

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("spec/*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, *languages):
    found = re.findall(r"^```(\w+)\n(.*?)^```$", text_of(page), re.MULTILINE | re.DOTALL)
    return [(kind, code.replace("\\\n", "")) for kind, code in found if kind in languages]


def as_python(kind, code):
    if kind == "python":
        return code
    script = re.sub(
        r"^(.*?) *# exits with (\d)$", r"s=0; \1 || s=$?; test $s = \2", code, flags=re.MULTILINE
    )
    return f"__import__('subprocess').run(['bash', '-ec', {script!r}], check=True)\n"


def run_page(page, folder):
    for name in ("docs", "spec"):
        shutil.copytree(ROOT / name, folder / name)
    (folder / "page.py").write_text(
        "".join(as_python(*b) for b in blocks(page, "sh", "python")), "utf-8"
    )
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    command = [sys.executable, "page.py"]
    return subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )


@pytest.mark.parametrize(
    "page", [p for p in PAGES if blocks(p, "sh", "python")], ids=lambda p: p.name
)
def test_the_commands_and_the_code_run(page, tmp_path):
    done = run_page(page, tmp_path)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    if page.name == "validate.md":
        assert {sample in done.stdout for _, sample in blocks(page, "text")} == {True}


@pytest.mark.parametrize("line", ["false", "true  # exits with 1"])
def test_a_wrong_page_would_fail(line, tmp_path):
    (page := tmp_path / "page.md").write_text(f"```sh\n{line}\ntrue\n```\n")
    assert run_page(page, tmp_path).returncode


def test_the_slow_commands_have_real_options_and_environments():
    tox, parser = configparser.ConfigParser(), build_parser()
    tox.read(ROOT / "tox.ini", encoding="utf-8")
    named = re.findall(r"tox -e ([\w-]+)", "".join(map(text_of, PAGES)))
    assert named and [name for name in named if f"testenv:{name}" not in tox] == []
    code = "".join(code for page in PAGES for _, code in blocks(page, "console"))
    commands = re.findall(r"^(?:\$ )?thetasix (.*?)(?: -- .*| > .*)?$", code, re.MULTILINE)
    assert commands
    for words in (shlex.split(command, comments=True) for command in commands):
        assert parser.parse_args(words).subcommand == words[0]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text_of(page)):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            titles = re.findall(r"^#+ (.*)$", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_the_readme_lists_every_page_and_ci_runs_its_test_command():
    readme = text_of(PAGES[0])
    assert [
        page.name for page in PAGES[1:] if f"{page.parent.name}/{page.name}" not in readme
    ] == []
    _, (_, test_command) = blocks(PAGES[0], "bash")
    assert text_of(ROOT / ".ci/run").endswith(test_command)
    assert f"version: {thetasix.__version__}\n" in text_of(ROOT / "CITATION.cff")
