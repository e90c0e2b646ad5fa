"""GML, as networkx, igraph, yEd and Gephi write it. networkx parses it."""

import re
from typing import Any

from thetasix.formats.network import Network
from thetasix.formats.source import Source

_OPENING = re.compile(r'^(?:Creator +"[^"\n]*"\s+)?[ \t]*graph\s*\[', re.MULTILINE)
_STRING_OR_NUMBER = re.compile(r'"[^"]*+"|#[^\n]*+|(?<![\w.])([-+]?[0-9.][-+\w.]*+)')


def is_gml(source: Source) -> bool:
    return bool(_OPENING.search(source.text, 0, 5000))


def gml_network(source: Source) -> Network:
    networkx = source.library("networkx", "GML")
    # Numbers go in as text, to stay exact. Edges keep their direction, and may repeat.
    text = _STRING_OR_NUMBER.sub(
        lambda found: f'"{found[1]}"' if found[1] else found[0], source.text
    )
    text = _OPENING.sub(r"\g<0> directed 1 multigraph 1 ", text, count=1)
    try:
        graph = networkx.parse_gml(text, label=None)
    except Exception as error:  # besides its own, whatever a misplaced list or word causes in it
        reason = str(error).partition("\n")[0] if isinstance(error, networkx.NetworkXError) else ""
        raise source.error(f"not valid GML{f': {reason:.150}' if reason else ''}") from None
    return Network(
        source,
        [
            (str(node), _attributes(data), f"node {node!s:.40}")
            for node, data in graph.nodes.items()
        ],
        [(str(start), str(end), "an edge") for start, end in graph.edges()],
    )


def _attributes(data: dict[str, Any]) -> dict[str, Any]:
    """yEd gives the label a position of its own."""
    return {key: value for key, value in data.items() if key != "LabelGraphics"}
