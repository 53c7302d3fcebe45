"""The errors of 1/strain and of a total-variation inversion on the specimens of specimens.py.

Arguments: the specimens' folder and their number. Each method's RMSE of the log modulus, less its
median, goes to N-baselines.json for every value of the method's one setting, so that the setting
can be tuned on the truth. Files that the folder has already are kept.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from scipy.ndimage import gaussian_filter
from total_variation import Inversion

SMOOTHINGS = (0, 0.5, 0.7, 1, 1.4, 2, 3, 4)
WEIGHTS = (0.8, 0.4, 0.2, 0.1, 0.05)
# No specimen has a modulus outside these ratios.
LEAST, MOST = 0.2, 30


def read_scan(stem: Path, drawn: dict[str, Any]) -> Any:
    """The displacement in cells, with y and v running down the rows."""
    table = np.loadtxt(stem.with_suffix(".csv"), delimiter=",", skiprows=2)
    scan = table[:, 2:].reshape(drawn["rows"], drawn["columns"], 2) / drawn["spacing"]
    return scan * [1, 1 if drawn["y-axis"] == "down" else -1]


def without_rigid_motion(scan: Any) -> Any:
    """Undoes the mean shift and turn, and divides by the largest principal mean strain."""
    points = np.stack(np.meshgrid(range(scan.shape[1]), range(scan.shape[0])), -1).reshape(-1, 2)
    points = points - points.mean(0)
    moved = points + scan.reshape(-1, 2) - scan.mean((0, 1))
    left, stretches, right = np.linalg.svd(np.linalg.lstsq(points, moved, rcond=None)[0])
    unturned = moved @ (left @ right).T - points
    return unturned.reshape(scan.shape) / np.abs(stretches - 1).max()


def inverse_strain(scan: Any, smoothing: float) -> Any:
    """The log of 1 over the strain's part along the mean strain, which suits every load."""
    gradient = np.stack(np.gradient(scan, axis=(1, 0)), -1)
    strain = gradient + gradient.swapaxes(2, 3)
    along = gaussian_filter((strain * strain.mean((0, 1))).sum((2, 3)), smoothing, mode="nearest")
    return -np.log(np.clip(along / np.median(along), 1 / MOST, 1 / LEAST))


def rmse(estimate: Any, truth: Any) -> float:
    difference = estimate - np.median(estimate) - truth + np.median(truth)
    return float(np.sqrt(np.mean(difference**2)))


def errors(stem: Path) -> dict[str, Any]:
    drawn = json.loads(stem.with_suffix(".json").read_text())
    scan, truth = without_rigid_motion(read_scan(stem, drawn)), np.log(np.load(f"{stem}-truth.npy"))
    by_smoothing = {str(width): rmse(inverse_strain(scan, width), truth) for width in SMOOTHINGS}
    if drawn["columns"] > drawn["rows"]:
        # The matrices' band is as wide as a row.
        scan, truth = scan.swapaxes(0, 1)[..., ::-1], truth.T
    inversion = Inversion(scan, drawn["poisson"], drawn["plane"])
    by_weight, unconverged, estimate = {}, [], np.zeros_like(truth)
    for weight in WEIGHTS:
        estimate, converged = inversion.minimise(weight, estimate)
        by_weight[str(weight)] = rmse(estimate, truth)
        unconverged += [] if converged else [weight]
    return {
        "format": "palpate-baselines",
        "version": 1,
        "inverse-strain": by_smoothing,
        "total-variation": by_weight,
        "unconverged-weights": unconverged,
    }


def main(folder: str, number: str) -> None:
    for index in range(int(number)):
        stem = Path(folder) / f"{index:03d}"
        file = Path(f"{stem}-baselines.json")
        if not file.exists():
            file.with_suffix(".part").write_text(json.dumps(errors(stem)))
            file.with_suffix(".part").replace(file)


if __name__ == "__main__":
    main(*sys.argv[1:])
