"""Saved routes, with what their files say of them."""

import pytest

from thetasix import InputError
from thetasix.formats import SavedRoute, read_paths, read_routes


@pytest.mark.parametrize(
    ("text", "routes"),
    [
        ("0 1 2\n3\n", [SavedRoute([0, 1, 2]), SavedRoute([3])]),
        ("0\n1\n2\n", [SavedRoute([0, 1, 2])]),
        ("0\n\n1\n\n2\n", [SavedRoute([0, 1, 2])]),
        ("[[0], [1], [2]]", [SavedRoute([0, 1, 2])]),
        ("0\n1\n\n# next\n2\n3\n", [SavedRoute([0, 1]), SavedRoute([2, 3])]),
        ('{"path": [0]}\n{"path": [1]}', [SavedRoute([0]), SavedRoute([1])]),
        (
            '{"source": 0, "target": 1, "arrived": false, "path": [0, 2, 0]}',
            [SavedRoute([0, 2, 0], 0, 1, False)],
        ),
        ('{"Dst": 2, "delivered": 1, "path": [0, 2]}', [SavedRoute([0, 2], None, 2, True)]),
        ('{"source": 0, "target": 1, "path": null}', [SavedRoute([0], 0, 1)]),
        ("", []),
    ],
)
def test_routes(tmp_path, text, routes):
    (tmp_path / "r").write_text(text)
    assert read_routes(tmp_path / "r") == routes


def test_paths_are_still_one_a_line(tmp_path):
    (tmp_path / "r").write_text("0\n1\n")
    assert read_paths(tmp_path / "r") == [[0], [1]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"path": [0, 1], "arrived": "maybe"}', "route 0: 'maybe' does not say whether"),
        ('{"path": [0, 1], "target": "x"}', "route 0: 'x' is not a vertex number"),
        ('{"path": []}', 'route 0: it has no "path"'),
    ],
)
def test_bad_routes(tmp_path, text, message):
    (tmp_path / "r").write_text(text)
    with pytest.raises(InputError, match=message):
        read_routes(tmp_path / "r")
