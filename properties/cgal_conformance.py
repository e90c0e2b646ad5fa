"""Checks both of CGAL's kernels, through docs/examples/cgal.cpp. `tox -e cgal` runs it."""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.campaign import check
from thetasix.check.output.text import to_text
from thetasix.check.settings import LEVELS, Settings

SOURCE = Path(__file__).parents[1] / "docs/examples/cgal.cpp"
KERNELS = {"inexact": ([], ["pass", "pass", "fail"]), "exact": (["-DEXACT"], ["pass"] * 3)}


def main():
    surprises = 0
    for kernel, (flags, expected) in KERNELS.items():
        with TemporaryDirectory() as folder:
            program = str(Path(folder, kernel))
            options = ["-std=c++17", "-O1", *flags, "-o", program, SOURCE, "-lmpfr", "-lgmp"]
            try:
                subprocess.run([os.environ.get("CXX", "c++"), *options], check=True)
            except (OSError, subprocess.CalledProcessError):
                sys.exit("install CGAL and a C++ compiler (on Debian: apt install libcgal-dev g++)")
            for graph in ({"kind": "theta"}, {"parity": "odd"}):
                settings = Settings(first_ray="0", level="exact", timeout=120, **graph)
                report = check(TargetName("protocol", (program,)), settings)
                print(f"\nCGAL's {kernel} kernel\n{to_text(report)}", flush=True)
                surprises += [report.verdict_at(level) for level in range(len(LEVELS))] != expected
    return bool(surprises)


if __name__ == "__main__":
    sys.exit(main())
