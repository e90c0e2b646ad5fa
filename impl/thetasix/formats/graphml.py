"""GraphML, read back: nodes with x and y, and edges."""

import re

from thetasix.formats.columns import check_width, from_columns
from thetasix.formats.documents import Element, check_version
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source


def read_graphml(source: Source, root: Element) -> PointFile:
    graph = _graph(source, root)
    nodes = graph.all("node")
    numbers = _numbers(source, nodes)
    nodes.sort(key=lambda node: numbers[node.attributes["id"]])
    titles = _titles(root)
    rows = [_data(titles, node) for node in nodes]
    for row, node in zip(rows, nodes, strict=True):
        row.update({axis: row.pop(f"exact_{axis}") for axis in "xy" if f"exact_{axis}" in row})
        if not node.attributes["id"].isdecimal():
            row.setdefault("id", node.attributes["id"])
    header = list(dict.fromkeys(title for row in rows for title in row))
    check_width(source, len(header))
    columns = [[row.get(title, "") for row in rows] for title in header]
    return from_columns(source, header, columns, [node.line for node in nodes])


def graphml_edges(source: Source, root: Element) -> list[tuple[int, int]]:
    graph = _graph(source, root)
    numbers = _numbers(source, graph.all("node"))
    edges = []
    for edge in graph.all("edge"):
        start, end = (edge.attributes.get(key, "") for key in ("source", "target"))
        for name in (start, end):
            if name not in numbers:
                raise source.error(f"there is no node {shown(name)}", edge.line)
        edges.append((numbers[start], numbers[end]))
    return edges


def _graph(source: Source, root: Element) -> Element:
    graphs = root.all("graph")
    if len(graphs) != 1 or any(node.all("graph") for node in graphs[0].all("node")):
        raise source.error("it must hold one graph, with none inside it")
    check_version(source, _data(_titles(root), graphs[0]).get("thetasix_version"))
    return graphs[0]


def _numbers(source: Source, nodes: list[Element]) -> dict[str, int]:
    """Ids such as 7 or n7 are vertex numbers. Any others count from 0, in the file's order."""
    order: dict[str, int] = {}
    for node in nodes:
        name = node.attributes.get("id")
        if name is None or name in order:
            raise source.error("a node's id is missing or repeated", node.line)
        order[name] = len(order)
    if all(re.fullmatch(r"n?[0-9]{1,18}", name) for name in order):
        return {name: int(name.removeprefix("n")) for name in order}
    return order


def _titles(root: Element) -> dict[str, str]:
    keys = (key.attributes for key in root.all("key"))
    return {key.get("id", ""): key.get("attr.name", "") for key in keys}


def _data(titles: dict[str, str], element: Element) -> dict[str, str]:
    values = ((data.attributes.get("key", ""), data.text) for data in element.all("data"))
    return {titles.get(key) or key: text for key, text in values}
