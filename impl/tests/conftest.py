import gc
import os
import signal
from pathlib import Path
from types import SimpleNamespace

import pytest

from thetasix.cli.main import main

# A shell's background job ignores Ctrl-C, and so would the processes that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_finish():
    """Each full garbage collection would otherwise walk through pandas, dask and the rest."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def state_folder(tmp_path_factory, monkeypatch):
    """The register of findings written here must not be the developer's own."""
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.getbasetemp() / "state"))


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        try:
            code = main([str(word) for word in words])
        except SystemExit as stop:
            code = stop.code
        out, err = capsys.readouterr()
        return SimpleNamespace(code=code, out=out, err=err)

    return run


@pytest.fixture
def public_data():
    """Other people's point files, which are not part of the project: see docs/contributing.md."""
    folder = os.environ.get("THETASIX_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("THETASIX_DATA does not name a folder of public point files")
    return Path(folder).resolve()
