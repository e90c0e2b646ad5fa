"""The scenarios of the network simulator ns-2, which ns-3 and the mobility generators also use."""

import re

from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source

_SETTING = re.compile(r"\s*\$([^\s]+)\s+set\s+([XY])_\s+(\S+)\s*(?:#.*)?")
_COMMAND = re.compile(r'(?:"[^"]*+"|[^;])++')
_ANY_SETTING = re.compile(r"(?:^|;)[ \t]*\$\S+[ \t]+set[ \t]+[XY]_\s", re.MULTILINE)


def is_scenario(source: Source) -> bool:
    return bool(_ANY_SETTING.search(source.text, 0, 2**16))


def read_scenario(source: Source) -> PointFile:
    """Where the nodes start, in the order in which they are first placed."""
    nodes: dict[str, dict[str, str]] = {}
    places: dict[str, int] = {}
    lines = (line for line in source.lines() if not line.text.lstrip().startswith("#"))
    for number, text in ((n, command) for n, line in lines for command in _COMMAND.findall(line)):
        setting = _SETTING.fullmatch(text)
        if _ANY_SETTING.match(text) and (not setting or "$" in setting[1] + setting[3]):
            raise source.error("this position is computed: only numbers can be read", number)
        if setting:
            node, axis, value = setting.groups()
            if nodes.setdefault(node, {}).setdefault(axis, value) != value:
                raise source.error(f"{shown(node)} is given a second {axis}_", number)
            places.setdefault(node, number)
    for node, position in nodes.items():
        for axis in {"X", "Y"} - position.keys():
            raise source.error(f"{shown(node)} has no {axis}_", places[node])
    if re.search(r"\ssetdest\s", source.text):
        source.warn("the nodes are read where they start: their movements are left out")
    numbers = [re.sub(r".*\(([0-9]+)\)", r"\1", node) for node in nodes]
    columns = [[position[axis] for position in nodes.values()] for axis in "XY"]
    ids = numbers if len(set(numbers)) == len(numbers) else list(nodes)
    return PointFile(source, columns, list(places.values()), ids)
