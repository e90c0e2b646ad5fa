"""A seeded fuzz of every parser: a damaged file is read, or is refused in one clean line."""

import gzip
import io
import os
import random
import re
from collections import Counter

import numpy as np
import pytest

from thetasix import InputError
from thetasix.formats import ReadOptions, read_edges, read_paths, read_points
from thetasix.formats.points import READERS, points_of
from thetasix.formats.source import Source
from thetasix.formats.writers import WRITERS, SavedGraph
from thetasix.model.family import Family

pytestmark = pytest.mark.filterwarnings("error", "ignore::thetasix.InputWarning")

ROUNDS = 3000 if os.environ.get("HYPOTHESIS_PROFILE") == "deep" else 200
TABLE = 'Wells\n3\nid;name;x;y\n1;"a; b";1,5;2\n2;c;1/3;5-2√3/7 # so\n3;d;-4e2;0\n'
SPLINTERS = [
    *(bytes([byte]) for byte in b"\0\n\r\t ,;|\"'#()[]{}<>&:/\\-+.e019x\xff"),
    *(word.encode() for word in ("1e999999999", "9" * 5000, "nan", "null", "true", "√3", "²", "٣")),
    *(b"[]", b"{}", b'""', b"\\ud800", b"1e400", b"\xff\xfe"),
]
OPTIONS = [
    *({"input_format": name} for name in READERS),
    *({"encoding": name} for name in ("utf-16", "ascii", "hex", "idna", "unicode_escape")),
    *({"separator": mark} for mark in " ,]√"),
    *({"decimal": "comma"}, {"decimal": "point"}, {"skip": 2}, {"skip": 10**17}, {"page": 0}),
    *({"columns": ("2", "1")}, {"columns": ("x", "y", "9")}),
]


def saved(kind):
    pieces = WRITERS[kind](SavedGraph(points_of(Source(TABLE, "f")), Family(), [(0, 1), (2, 0)]))
    return b"".join(piece if isinstance(piece, bytes) else piece.encode() for piece in pieces)


def sample(kind):
    np.save(array := io.BytesIO(), np.eye(2))
    samples = {
        "table": TABLE.encode(),
        "spaces": b"# y x\n1 2\n3.5 4\n",
        "bulk": b"x,y\n" + b"1.5,2\n" * 210,
        "tuples": b"A = (1, 2)\nB = (3, 4)\n",
        "tsp": b"DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1 2\n2 3 4\nEOF\n",
        "node": b"2 2 0 1\n1 0 0 1\n2 3 4 0\n",
        "rbox": b"2 rbox\n2\n1 2\n3 4\n",
        "objects.json": b'[{"x": 1, "y": 2, "path": [0]}, {"x": 3, "y": 4, "path": [1, 2]}]',
        "columns.json": b'{"x": [1, 2], "y": [3, 4], "edges": [[0, 1], [1, 0]]}',
        "groups.ipe": b'<ipe><page><group matrix="0 1 -1 0 3 4" transformations="rigid">'
        b'<use name="mark/disk(sx)" pos="1 2"/></group></page></ipe>',
        "npy": array.getvalue(),
        "gz": gzip.compress(TABLE.encode(), mtime=0),
    }
    return samples.get(kind) or saved(kind)


def damaged(data, rng):
    for _ in range(rng.choice([0, 1, 1, 1, 2, 4])):
        # Whole tokens as well as bytes, so that some damage gets past the syntax.
        spans = [match.span() for match in re.finditer(rb'"[^"]*"|\[[^\[\]]*\]|[\w.]+', data)]
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice([0, 1, 5, len(data)])
        if spans and rng.random() < 0.6:
            start, end = rng.choice(spans)
        copied = data[slice(*rng.choice(spans or [(0, 0)]))]
        data = data[:start] + rng.choice([b"", copied, *rng.sample(SPLINTERS, 3)]) + data[end:]
    return data


def read_all_of(path, rng):
    points = read_points(path, ReadOptions(**rng.choice(OPTIONS) if rng.random() < 0.3 else {}))
    assert len(points.points) == len(points.doubles)
    return [points.describe(vertex) for vertex in range(len(points))]


KINDS = "table spaces bulk tuples tsp node rbox objects.json columns.json groups.ipe npy gz"


@pytest.mark.parametrize("kind", [*KINDS.split(), *WRITERS])
def test_only_clean_errors(tmp_path, kind):
    rng, original, path = random.Random(kind), sample(kind), tmp_path / f"f.{kind}"
    outcomes = Counter()
    for _ in range(ROUNDS // (4 if kind == "bulk" else 1)):
        path.write_bytes(damaged(original, rng))
        for read in (lambda path: read_all_of(path, rng), read_edges, read_paths):
            try:
                read(path)
                outcomes["read"] += 1
            except InputError as error:
                message = str(error).removeprefix(str(path))
                assert re.fullmatch(r"[,:] [^\n]{1,300}", message), str(error)
                outcomes["refused"] += 1
    assert min(outcomes["read"], outcomes["refused"]) > 10
