"""A file is written whole or not at all, and other tools can read it."""

import errno
import json
import os
import subprocess
import sys

import networkx
import pytest

from thetasix import InputError
from thetasix.formats import read_edges, write_file

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")
NAMED = 'name,x,y\n"<a> & ""b""",0,0\nŁódź,1,3\nc,2.5,1\n'


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "disk full"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_file_whole(tmp_path, failure):
    def pieces():
        yield "new" * 10**5
        raise failure

    (file := tmp_path / "f").write_text("old")
    with pytest.raises((InputError, KeyboardInterrupt)):
        write_file(file, pieces())
    assert file.read_text() == "old"
    assert list(tmp_path.iterdir()) == [file]


@posix_only
def test_links_and_permissions_survive(tmp_path):
    (file := tmp_path / "f").write_text("old")
    file.chmod(0o640)
    (link := tmp_path / "link").symlink_to(file)
    write_file(link, "√3")
    assert link.is_symlink()
    assert (file.read_bytes(), file.stat().st_mode & 0o777) == ("√3".encode(), 0o640)


def test_a_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    (file := tmp_path / "f").write_text("old")
    monkeypatch.setattr(os, "access", lambda *_: False)  # root may write anywhere
    with pytest.raises(InputError, match=r"cannot write .*Permission denied"):
        write_file(file, "new")
    assert file.read_text() == "old"


@posix_only
def test_a_pipe_is_written_in_place(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write_file(pipe, b"through")
    assert os.read(reader, 99) == b"through"
    os.close(reader)


@pytest.mark.parametrize("name", ["-", "/dev/stdout"])
def test_standard_output(capsys, name):
    write_file(name, ["a", b"b"])
    assert capsys.readouterr().out == "ab"


@pytest.mark.parametrize("name", ["", "missing/f", "new/"])
def test_a_bad_path_is_named(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"):
        write_file(f"{tmp_path}/{name}", "x")
    assert not list(tmp_path.iterdir())


def test_a_closed_pipe_ends_quietly(tmp_path):
    (tmp_path / "p").write_text("0 0\n1 3\n")
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "thetasix", "graph", tmp_path / "p"]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_networkx_reads_our_graphml_and_we_read_its(cli, tmp_path):
    (tmp_path / "p.csv").write_text(NAMED, encoding="utf-8")
    cli("graph", "p.csv", "-o", "g.graphml")
    graph = networkx.read_graphml("g.graphml", node_type=int)
    assert graph.nodes[0] == {"name": '<a> & "b"', "x": 0, "y": 0}
    networkx.write_graphml(graph, "theirs.graphml")
    printed = [tuple(map(int, line.split())) for line in cli("graph", "p.csv").out.splitlines()]
    assert sorted(graph.edges) == read_edges("theirs.graphml") == printed != []


def test_geojson_lines_join_their_points(cli, tmp_path):
    (tmp_path / "p.csv").write_text(NAMED, encoding="utf-8")
    features = json.loads(cli("graph", "p.csv", "--format", "geojson").out)["features"]
    places = [feature["geometry"]["coordinates"] for feature in features]
    assert places[:3] == [[0, 0], [1, 3], [2.5, 1]]
    assert len(features) == 6
    for line, ends in zip(features[3:], places[3:], strict=True):
        assert ends == [places[line["properties"][end]] for end in ("source", "target")]


def test_rounding_on_the_way_out_is_announced(cli, tmp_path):
    (tmp_path / "p").write_text("0 0\n1/3 √3\n", encoding="utf-8")
    assert "nearest doubles" in cli("graph", "p", "--engine", "exact", "-o", "g.ipe").err
    assert cli("graph", "p", "--engine", "exact", "-o", "g.json").err == ""
