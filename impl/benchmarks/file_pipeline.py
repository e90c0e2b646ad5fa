"""Times `thetasix graph`, from a file on disk to written edges. Run it as a script."""

import argparse
import os
import platform
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

LAYOUTS = {
    '"x y", 17 digits': ("", "{x!r} {y!r}\n"),
    "CSV with a header and ids, 6 decimals": ("id,x,y\n", "{n},{x:.6f},{y:.6f}\n"),
    "CSV with names": ("name,x,y\n", "p{n},{x:.6f},{y:.6f}\n"),
    "TSPLIB": ("NODE_COORD_SECTION\n", "{n} {x:.6f} {y:.6f}\n"),
    "CSV with quoted names": ("name,x,y\n", '"p{n}",{x:.6f},{y:.6f}\n'),
}
YARDSTICK = "import numpy; numpy.loadtxt({!r}, delimiter={!r}, skiprows=1, usecols=(-2, -1))"


def best_time(arguments: list[str], repeats: int) -> tuple[float, float]:
    """Wall-clock and CPU seconds of the quickest run, start-up included."""
    times = []
    for _ in range(repeats):
        start, before = time.perf_counter(), os.times()
        subprocess.run([sys.executable, *arguments], check=True)
        times.append((time.perf_counter() - start, sum(os.times()[2:4]) - sum(before[2:4])))
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[52, 10**6])
    parser.add_argument("--repeats", type=int, default=3, help="the first may have to compile")
    args = parser.parse_args()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| rows | file | edges | seconds | CPU seconds | × `numpy.loadtxt` alone |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        points, edges = Path(folder, "points.txt"), Path(folder, "edges.txt")
        for count in args.rows:
            rows = (1000 * np.random.default_rng(0).random((count, 2))).tolist()
            for name, (header, row) in LAYOUTS.items():
                lines = (row.format(n=n, x=x, y=y) for n, (x, y) in enumerate(rows))
                points.write_text(header + "".join(lines))
                ours = ["-m", "thetasix", "graph", str(points), "-o", str(edges)]
                wall, cpu = best_time(ours, args.repeats)
                loading = ["-c", YARDSTICK.format(str(points), "," if "," in row else " ")]
                ratio = wall / best_time(loading, args.repeats)[0]
                written = edges.read_bytes().count(b"\n")
                print(
                    f"| {count:,} | {name} | {written:,} | {wall:.2f} | {cpu:.2f} | {ratio:.1f} |"
                )


if __name__ == "__main__":
    main()
