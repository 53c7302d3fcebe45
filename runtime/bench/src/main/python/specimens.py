"""Simulated scans of plates whose modulus is known, for `palpate bench measured`.

Arguments: a folder and a number of specimens. Those that the folder has already are kept.
Specimen N is the table N.csv, the true modulus over its median in N-truth.npy, the regions in
N-labels.npy, and what was drawn in N.json, which is written last. Row 0 is the top. A label is 0
in the matrix, k in the core of inclusion k, and -1 within a cell of an interface.

Lengths are in cells of the scan until they are written.
"""

from __future__ import annotations

import json
import sys
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
import outlines
from plate_solver import Load, Plate, Unsolved, displacement
from scipy.ndimage import gaussian_filter

SEED = 1
SMALLEST_CORE = 8
LOADS = ("tension", "compression", "biaxial", "shear")


@dataclass(frozen=True)
class Window:
    """The scan's grid. `corner` is its lower left point in the body."""

    rows: int
    columns: int
    corner: Any

    def points(self) -> Any:
        """Row by row from the top left."""
        x, y = np.meshgrid(np.arange(self.columns), np.arange(self.rows)[::-1])
        return self.corner + np.column_stack([x.ravel(), y.ravel()])


def log_uniform(low: float, high: float, random: np.random.Generator) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def load_of(kind: str, axis: int, strain: float, random: np.random.Generator) -> Load:
    other = 1 - axis
    gradient = np.zeros((2, 2))
    held = [(axis, axis)]
    if kind == "shear":
        gradient[other, axis] = strain * random.choice([-1, 1])
        # The sides are free, as in a lap test, or held in a frame.
        held += [(axis, other)] + ([(other, 0), (other, 1)] if random.random() < 0.5 else [])
    elif kind == "biaxial":
        gradient[axis, axis], gradient[other, other] = strain, strain * random.uniform(0.3, 1)
        held += [(other, other)]
    else:
        gradient[axis, axis] = strain if kind == "tension" else -strain
        # The grips stick, or the platens slide.
        held += [(axis, other)] if random.random() < 0.6 else []
    return Load(gradient, held)


def place(shapes: list[str], window: Window, random: np.random.Generator) -> list[outlines.Outline]:
    """Outlines inside the window, apart from each other, each with a core that can be scored."""
    extent = np.array([window.columns, window.rows]) - 1
    while True:
        radii = random.uniform(0.15, 0.35, len(shapes)) * extent.min()
        centres = [window.corner + random.uniform(r, extent - r) for r in radii]
        if len(shapes) == 2 and np.hypot(*(centres[0] - centres[1])) < radii.sum() + 2:
            continue
        placed = [outlines.draw(s, c, r, random) for s, c, r in zip(shapes, centres, radii)]
        labels = labels_of(placed, window.points())
        if all((labels == k + 1).sum() >= SMALLEST_CORE for k in range(len(shapes))):
            return placed


def labels_of(placed: list[outlines.Outline], points: Any) -> Any:
    labels = np.zeros(len(points), np.int8)
    for k, outline in enumerate(placed):
        labels[outline.contains(points)] = k + 1
    for outline in placed:
        labels[outline.distance(points) < 1] = -1
    return labels


def tracked(window: Window, moved: Any, noise: float, random: np.random.Generator) -> Any:
    """Adds a rigid shift, a turn of up to 2 degrees, and noise of which a part is correlated."""
    points = window.points() - window.points().mean(0)
    turn = outlines.rotation(np.radians(random.uniform(-2, 2)))
    rigid = (points + moved) @ turn.T + random.uniform(-3, 3, 2) - points
    shape = (window.rows, window.columns, 2)
    length, share = random.uniform(0.5, 1.5), random.uniform(0, 0.8)
    smooth = gaussian_filter(random.normal(size=shape), (length, length, 0), mode="wrap")
    errors = np.sqrt(share) * smooth / smooth.std() + np.sqrt(1 - share) * random.normal(size=shape)
    return rigid + noise * errors.reshape(-1, 2)


def write_table(
    file: Path, window: Window, scan: Any, spacing: float, y_axis: str, remark: str
) -> None:
    table = np.column_stack([window.points() - window.corner, scan])
    if y_axis == "down":
        table[:, 1], table[:, 3] = window.rows - 1 - table[:, 1], -table[:, 3]
    header = f"# {remark}; y {y_axis}\nx [mm],y [mm],u [mm],v [mm]"
    np.savetxt(file, spacing * table, "%.2f,%.2f,%.6f,%.6f", header=header, comments="")


def make(stem: Path, random: np.random.Generator) -> dict[str, Any]:
    """Writes a specimen's table and arrays, and returns what was drawn."""
    rows, columns = (int(n) for n in random.integers(32, 65, 2))
    extent = np.array([columns, rows]) - 1
    before, beyond = random.uniform(0.05, 0.3, (2, 2)) * extent
    window = Window(rows, columns, before)
    shapes = [str(shape) for shape in random.choice(outlines.SHAPES, random.integers(1, 3))]
    ratios = [
        log_uniform(1.5, 30, random) if random.random() < 0.75 else log_uniform(0.2, 0.7, random)
        for _ in shapes
    ]
    placed = place(shapes, window, random)
    plane = "stress" if random.random() < 0.8 else "strain"
    poisson = random.uniform(0.25, 0.49 if plane == "stress" else 0.47)
    plate = Plate(before + extent + beyond, list(zip(placed, ratios)), poisson, plane)
    kind, axis = str(random.choice(LOADS, p=[0.4, 0.2, 0.2, 0.2])), int(random.integers(2))
    strain, noise = random.uniform(0.01, 0.15), log_uniform(0.02, 0.2, random)
    moved = displacement(plate, load_of(kind, axis, strain, random), window.points(), random)
    scan = tracked(window, moved, noise * strain, random)
    spacing, y_axis = float(random.choice([0.2, 0.25, 0.5, 1])), str(random.choice(["up", "down"]))
    write_table(stem.with_suffix(".csv"), window, scan, spacing, y_axis, "Simulated")
    truth = plate.modulus(window.points()).reshape(rows, columns)
    np.save(f"{stem}-truth.npy", truth / np.median(truth))
    np.save(f"{stem}-labels.npy", labels_of(placed, window.points()).reshape(rows, columns))
    return {
        "format": "palpate-specimen",
        "version": 1,
        "rows": rows,
        "columns": columns,
        "spacing": spacing,
        "y-axis": y_axis,
        "shapes": shapes,
        "ratios": ratios,
        "plane": plane,
        "poisson": poisson,
        "load": kind,
        "axis": "xy"[axis],
        "strain": strain,
        "noise": noise,
    }


def main(folder: str, number: str) -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    for index in range(int(number)):
        stem = Path(folder) / f"{index:03d}"
        for attempt in count():
            if stem.with_suffix(".json").exists():
                break
            try:
                drawn = make(stem, np.random.default_rng([SEED, index, attempt]))
            except Unsolved:
                continue
            stem.with_suffix(".part").write_text(json.dumps({**drawn, "unsolved-draws": attempt}))
            stem.with_suffix(".part").replace(stem.with_suffix(".json"))


if __name__ == "__main__":
    main(*sys.argv[1:])
