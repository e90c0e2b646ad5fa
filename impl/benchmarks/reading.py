"""The targets for reading points, against pandas and json. Alone, it prints just these rows."""

import json
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas

from thetasix.formats import read_points

LIMIT = 3
Pairs = list[list[float]]


def quoted_csv(pairs: Pairs) -> str:
    return "name,x,y\n" + "".join(f'"Mast {n}, N",{x!r},{y!r}\n' for n, (x, y) in enumerate(pairs))


def all_quoted_csv(pairs: Pairs) -> str:
    rows = (f'"p{n}","{x:.6f}","{y:.6f}"\n' for n, (x, y) in enumerate(pairs))
    return '"name","x","y"\n' + "".join(rows)


def json_objects(pairs: Pairs) -> str:
    return json.dumps([{"name": f"p{n}", "x": x, "y": y} for n, (x, y) in enumerate(pairs)])


def geojson(pairs: Pairs) -> str:
    shapes = ({"type": "Point", "coordinates": pair} for pair in pairs)
    features = [{"type": "Feature", "geometry": shape, "properties": {}} for shape in shapes]
    return json.dumps({"type": "FeatureCollection", "features": features})


def load_json(path: Path) -> object:
    with path.open() as file:
        return json.load(file)


YARDSTICKS = {".csv": ("pandas.read_csv", pandas.read_csv), ".json": ("json.load", load_json)}
FILES: list[tuple[str, str, Callable[[Pairs], str]]] = [
    ("CSV with quoted names, 17 digits", ".csv", quoted_csv),
    ("CSV with every cell quoted, 6 decimals", ".csv", all_quoted_csv),
    ("JSON pairs", ".json", json.dumps),
    ("JSON objects with names", ".json", json_objects),
    ("GeoJSON", ".json", geojson),
]


def seconds(read: Callable[[Path], object], path: Path) -> float:
    start = time.process_time()
    result = read(path)
    taken = time.process_time() - start
    del result  # freeing it is no part of reading
    return taken


def rows(count: int) -> Iterator[tuple[str, str, str, str, bool]]:
    """Work, measured, figure, target, and whether it is met. The least CPU time of three turns."""
    pairs = (1000 * np.random.default_rng(0).random((count, 2))).tolist()
    with TemporaryDirectory() as folder:
        for work, suffix, text_of in FILES:
            (path := Path(folder, "points" + suffix)).write_text(text_of(pairs))
            name, yardstick = YARDSTICKS[suffix]
            readers = (lambda file: read_points(file).doubles), yardstick
            turns = [[seconds(read, path) for read in readers] for _ in range(3)]
            ours, theirs = map(min, zip(*turns, strict=True))
            yield (
                f"reading {count:,} points, {work}",
                f"{ours:.2f} s against {theirs:.2f} s",
                f"{ours / theirs:.2f} × `{name}`",
                f"≤ {LIMIT}",
                ours <= LIMIT * theirs,
            )


if __name__ == "__main__":
    for *cells, is_met in rows(10**6):
        print(f"| {' | '.join(map(str, cells))}{'' if is_met else ', **missed**'} |", flush=True)
