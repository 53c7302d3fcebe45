"""Two layers with a tilted interface, pressed from above. Each column is a chain of springs."""

from __future__ import annotations

from typing import Any

import numpy as np

from palpate import Grid


def prior(rng: np.random.Generator, grid: Grid) -> tuple[Any, dict[str, float]]:
    """Young's modulus at each pixel, and the numbers behind it."""
    top, bottom = rng.uniform(5, 25, size=2)
    level = rng.uniform(0.3, 0.7) * grid.height
    slope = rng.uniform(-0.3, 0.3)
    x, y = grid.coordinates()
    modulus = np.where(y > level + slope * (x - grid.width / 2), top, bottom)
    return modulus, {"top": top, "bottom": bottom, "level": level, "slope": slope}


def forward(field: Any, grid: Grid, arguments: dict[str, float]) -> Any:
    """The vertical displacement of each cell's centre, with the bottom edge held."""
    shortening = arguments["pressure"] / field * (grid.height / grid.rows)
    up_to_top_face = np.cumsum(shortening[::-1], axis=0)[::-1]
    return shortening / 2 - up_to_top_face
