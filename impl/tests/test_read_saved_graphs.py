"""A right graph passes however it was saved, and the same file with a wrong edge does not."""

import json
from pathlib import Path

import networkx
import pandas
import pytest

import thetasix

POINTS = [(21.5, 23.25), (84.25, 30.5), (47.5, 41.625), (58.125, 63.125), (46.25, 91.625)]
IDS = [3, 0, 4, 1, 2]
RIGHT = list(thetasix.half_theta6(POINTS).edges)
WRONG = [*RIGHT[:-1], (4, 0)]


def network(edges, ids=IDS, placed=True, order=range(5)):
    graph = networkx.DiGraph()
    for v in order:
        graph.add_node(ids[v], **dict(zip("xy", POINTS[v], strict=True)) if placed else {})
    graph.add_edges_from((ids[i], ids[j]) for i, j in edges)
    return graph


def graphml(graph):
    return "\n".join(networkx.generate_graphml(graph))


def listed(edges):
    return "".join(f"{i} {j}\n" for i, j in edges)


SAVERS = {
    "ids out of order": lambda edges: graphml(network(edges)),
    "ids without coordinates": lambda edges: graphml(network(edges, placed=False)),
    "nodes in another order": lambda edges: graphml(network(edges, "abcde", order=IDS)),
    "vertex numbers out of order": lambda edges: graphml(network(edges, range(5), order=IDS)),
    "ids of its own": lambda edges: graphml(network(edges, [70, 3, 52, 9, 18], placed=False)),
    "gml": lambda edges: "\n".join(networkx.generate_gml(network(edges))),
    "node-link": lambda edges: json.dumps(networkx.node_link_data(network(edges))),
    "n m": lambda edges: f"5 {len(edges)}\n{listed(edges)}",
    "a frame with its index": lambda edges: pandas.DataFrame(edges).to_csv(),
    "a titled frame": lambda edges: pandas.DataFrame(edges, columns=["u", "v"]).to_csv(sep="\t"),
}


@pytest.fixture
def check(cli):
    Path("p.csv").write_text(pandas.DataFrame(POINTS, IDS, ["x", "y"]).to_csv(index_label="id"))

    def run(saved, *options):
        Path("saved").write_text(saved)
        return cli("check", "p.csv", "--edges", "saved", *options)

    return run


@pytest.mark.parametrize("saver", SAVERS)
def test_the_verdict_is_on_the_graph(check, saver):
    assert [check(SAVERS[saver](edges)).code for edges in (RIGHT, WRONG)] == [0, 1]


def test_counts_above_edges_that_are_listed_both_ways(check):
    both = [*RIGHT, *((j, i) for i, j in RIGHT)]
    assert check(f"5 {len(RIGHT)}\n{listed(both)}", "--undirected").code == 0
    assert check(f"5 1\n{listed(both)}", "--undirected").code == 1


def test_a_header_of_numbers_that_decides_the_verdict_is_asked_about(check, cli):
    assert (0, 1) not in RIGHT
    saved = pandas.DataFrame(RIGHT).to_csv(index=False)
    asked = check(saved)
    assert (asked.code, asked.err.count("\n"), "--edges-skip 1" in asked.err) == (2, 1, True)
    assert check(saved, "--edges-skip", 0).code == 1
    assert check(saved, "--edges-skip", 1).code == 0


def test_a_wrong_graph_fails_under_either_reading_and_replays_under_the_same(check, cli):
    saved = pandas.DataFrame(WRONG).to_csv(index=False)
    unstated = check(saved)
    assert (unstated.code, "--edges-skip 1" in unstated.err) == (1, True)
    assert check(saved, "--edges-skip", 1, "--keep-first-row", "--findings", "f.json").code == 1
    Path("saved").write_text(pandas.DataFrame(RIGHT).to_csv(index=False))
    assert cli("replay", "f.json").code == 0


def test_a_first_edge_that_looks_like_a_header_still_passes(cli):
    Path("p.txt").write_text("0 0\n1 9\n")
    Path("e.csv").write_text("0,1\n")
    assert cli("check", "p.txt", "--edges", "e.csv").code == 0
