"""Simulates the README's scan: a thin plate in tension, with one stiff disc.

python3 runtime/bench/src/main/python/example_scan.py examples/scans/simulated-plate.csv
"""

from __future__ import annotations

import sys
from pathlib import Path

import numpy as np
from outlines import Outline, polar
from plate_solver import Load, Plate, displacement
from specimens import Window, tracked, write_table

SEED = 2
RATIO, STRAIN, NOISE = 4, 0.04, 0.05
# In mm, from the scan's lower left point.
SPACING, CENTRE, DIAMETER = 0.5, (11, 13), 8


def main(file: str) -> None:
    random = np.random.default_rng(SEED)
    window = Window(48, 40, np.array([6.0, 12.0]))
    disc = window.corner + (CENTRE + polar(np.full(64, DIAMETER / 2))) / SPACING
    plate = Plate(np.array([50.0, 70.0]), [(Outline([disc]), RATIO)], 0.45, "stress")
    grips = Load(np.diag([0, STRAIN]), [(1, 0), (1, 1)])
    moved = displacement(plate, grips, window.points(), random)
    remark = (
        f"Simulated with FEniCS and not measured: a thin plate stretched by {100 * STRAIN:g} %"
        f" with a disc {RATIO} times as stiff and {DIAMETER} mm across"
        f" at x = {CENTRE[0]} mm and y = {CENTRE[1]} mm"
    )
    scan = tracked(window, moved, NOISE * STRAIN, random)
    write_table(Path(file), window, scan, SPACING, "up", remark)


if __name__ == "__main__":
    main(*sys.argv[1:])
