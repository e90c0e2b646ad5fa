"""The test that is exported from each wrong program of the zoo fails on it, and on no right one."""

import runpy
import sys
from dataclasses import replace

import pytest

from properties.zoo import builders, gpsr, routers
from properties.zoo.visit import until_caught
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.engine.oracle import Oracle
from thetasix.check.settings import EXACT, Settings
from thetasix.export.pytest_file import to_pytest
from thetasix.model.errors import InputError

pytestmark = pytest.mark.long
ZOOS = {"builders": builders, "routers": routers, "gpsr": gpsr}


def fails(report, finding, entry, folder):
    (code := folder / "code.py").write_text(
        f"from properties.zoo import builders, gpsr, routers\nf = {entry}[0]"
    )
    named = replace(report, target=TargetName(finding.role, (f"{code}:f",)))
    (test := folder / "test.py").write_text(to_pytest(named, finding, folder))
    try:
        runpy.run_path(str(test))["test_finding"]()
    except Exception:
        return True
    return False


def asked_of(settings):
    names = "kind k parity header undirected one_based integers margin"
    return [getattr(settings, name) for name in names.split()]


@pytest.mark.parametrize(("zoo", "name"), [(zoo, name) for zoo in ZOOS for name in ZOOS[zoo].WRONG])
def test_exported_test(zoo, name, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(Oracle, "explainers", lambda *_: ())  # causes take most of the time
    function, options, *_ = ZOOS[zoo].WRONG[name]
    role = "builder" if zoo == "builders" else "router"
    report = until_caught(role, function, Settings(**options))
    finding = next(filter(report.decides, report.findings), None)
    if finding is None:
        pytest.skip("it is right on another graph, so there is no witness")
    if finding.fault.claim == "fixed-rays":
        with pytest.raises(InputError, match="no test is written"):
            fails(report, finding, f"{zoo}.WRONG[{name!r}]", tmp_path)
        return
    assert fails(report, finding, f"{zoo}.WRONG[{name!r}]", tmp_path), finding
    ours = report.settings
    for other, (_, own, *_) in ZOOS[zoo].RIGHT.items():
        theirs = Settings(**own)
        is_alike = asked_of(theirs) == asked_of(ours) and theirs.layout.used == ours.layout.used
        is_held_to_it = ours.algorithm in (None, theirs.algorithm) and ours.bound == theirs.bound
        if is_alike and is_held_to_it and not theirs.connected and finding.fault.level < EXACT:
            assert not fails(report, finding, f"{zoo}.RIGHT[{other!r}]", tmp_path), other
