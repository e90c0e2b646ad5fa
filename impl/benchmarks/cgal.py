"""Times CGAL's Θ-graph builder beside ours: as it is shipped, and with its repeated call mended."""

import argparse
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from impl.benchmarks.targets import Row, best_seconds, build, print_table, warm_up
from thetasix.bench.shapes import make_points

HEADER = Path("CGAL/Cone_spanners_2/Plane_scan_tree_impl.h")
INCLUDE_FOLDERS = ("/usr/include", "/usr/local/include", "/opt/homebrew/include")
ADVICE = "install CGAL and a C++ compiler (on Debian: apt install libcgal-dev g++)"


def mended(header: str) -> str:
    """The header keeps the result of a recursive call, and then makes that call again."""
    for kept in re.finditer(r"(\w+) = (\S+->minAbove\(\w+\));", header):
        if f"*{kept[2]}" in header:
            return header.replace(f"*{kept[2]}", f"*{kept[1]}")
    sys.exit(f"{HEADER} does not have the repeated call that this benchmark mends")


def compile_driver(compiler: str, includes: list[Path], program: Path) -> None:
    source = Path(__file__).with_name("cgal_driver.cpp")
    folders = [f"-I{folder}" for folder in includes]
    options = ["-std=c++17", "-O3", "-DNDEBUG", *folders, "-o", str(program)]
    if subprocess.run([compiler, *options, source, "-lmpfr", "-lgmp"], check=False).returncode:
        sys.exit(f"the driver does not compile: {ADVICE}")


def comparisons(compiler: str, include: Path, folder: Path, count: int) -> Iterator[Row]:
    # CGAL's headers are under the GPL, so the mended one exists only in this temporary folder.
    (folder / HEADER).parent.mkdir(parents=True)
    (folder / HEADER).write_text(mended((include / HEADER).read_text()))
    points = make_points("uniform", count)
    text = "".join(f"{x!r} {y!r}\n" for x, y in points.tolist())
    for name, includes, target in (("as shipped", [], 1000), ("call reused", [folder], 200)):
        compile_driver(compiler, [*includes, include], program := folder / "driver")
        theirs, ours = [], []
        for _ in range(3):
            done = subprocess.run([program], input=text, capture_output=True, text=True, check=True)
            seconds, *lines = done.stdout.splitlines()
            if sorted([*map(int, line.split())] for line in lines) != build(points).tolist():
                sys.exit(f"CGAL ({name}) builds another graph than ours")
            theirs.append(float(seconds))
            ours += best_seconds(lambda: build(points), repeats=20)
        work, gain = f"half-Θ6, {count:,} uniform points", min(theirs) / min(ours)
        measured = f"{min(ours) * 1000:.2f} ms against {min(theirs):.2f} s"
        figure = f"{gain:,.0f} × as fast as CGAL, {name}"
        yield Row(work, measured, figure, f"≥ {target:,}", gain >= target)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=int, default=10**4)
    parser.add_argument("--include", metavar="FOLDER", help="the one that holds CGAL/")
    args = parser.parse_args()
    folders = map(Path, [args.include] if args.include else INCLUDE_FOLDERS)
    include = next((folder for folder in folders if (folder / HEADER).is_file()), None)
    compiler = shutil.which(os.environ.get("CXX", "c++"))
    if include is None or compiler is None:
        sys.exit(f"{'CGAL' if include is None else 'the compiler'} is missing: {ADVICE}")
    warm_up()
    with TemporaryDirectory() as folder:
        return print_table(comparisons(compiler, include, Path(folder), args.points))


if __name__ == "__main__":
    sys.exit(main())
