"""GraphML: nodes with their data, and edges."""

from typing import Any

from thetasix.formats.documents import Element, check_version
from thetasix.formats.network import Network
from thetasix.formats.source import Source


def graphml_network(source: Source, root: Element) -> Network:
    graphs = root.all("graph")
    if len(graphs) != 1 or any(node.all("graph") for node in graphs[0].all("node")):
        raise source.error("it must hold one graph, with none inside it")
    keys = {key.attributes.get("id", ""): key for key in root.all("key")}
    titles = {name: key.attributes.get("attr.name") or name for name, key in keys.items()}
    check_version(source, _data(titles, graphs[0]).get("thetasix_version"))
    defaults = {
        titles[name]: default.text
        for name, key in keys.items()
        for default in key.all("default")
        if key.attributes.get("for", "all") in ("node", "all")
    }
    return Network(
        source,
        [
            (n.attributes.get("id"), defaults | _data(titles, n), n.line)
            for n in graphs[0].all("node")
        ],
        [
            (edge.attributes.get("source", ""), edge.attributes.get("target", ""), edge.line)
            for edge in graphs[0].all("edge")
        ],
    )


def _data(titles: dict[str, str], element: Element) -> dict[str, Any]:
    keys = ((data.attributes.get("key", ""), data.text) for data in element.all("data"))
    values = {titles.get(key, key): text for key, text in keys}
    return values | {
        axis: values.pop(f"exact_{axis}") for axis in "xy" if f"exact_{axis}" in values
    }
