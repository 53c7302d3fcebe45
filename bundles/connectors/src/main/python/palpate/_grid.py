"""Where an image's pixels lie."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True)
class Grid:
    """Pixels on a rectangle. Row 0 is at the top; x runs right and y up from the bottom left.

    `at` is "nodes" when the outer pixels lie on the edges, "cells" when half a cell inside.
    """

    rows: int
    columns: int
    width: float
    height: float
    unit: str = ""
    at: str = "nodes"

    def __post_init__(self) -> None:
        if self.at not in ("nodes", "cells"):
            raise ValueError(f"at must be 'nodes' or 'cells', not {self.at!r}")

    @property
    def shape(self) -> tuple[int, int]:
        """Rows and columns."""
        return self.rows, self.columns

    def coordinates(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The x and the y of every pixel, as two images."""
        x, y = np.meshgrid(
            self._positions(self.columns, self.width), self._positions(self.rows, self.height)[::-1]
        )
        return x, y

    def sample(self, image: ArrayLike, x: ArrayLike, y: ArrayLike) -> NDArray[np.float64]:
        """The image's values at points: bilinear between nodes, constant within a cell.

        A point outside takes the value at the nearest edge. Channels stay the first axis.
        """
        values = np.asarray(image)
        if values.shape[-2:] != self.shape:
            raise ValueError(f"an image of shape {values.shape} does not fit {self}")
        upward = values[..., ::-1, :]
        left, right, s = self._neighbours(np.asarray(x) / self.width, self.columns)
        below, above, t = self._neighbours(np.asarray(y) / self.height, self.rows)
        lower = (1 - s) * upward[..., below, left] + s * upward[..., below, right]
        upper = (1 - s) * upward[..., above, left] + s * upward[..., above, right]
        return np.asarray((1 - t) * lower + t * upper)

    def _positions(self, count: int, length: float) -> NDArray[np.float64]:
        if self.at == "nodes":
            return np.linspace(0.0, length, count, dtype=np.float64)
        return (np.arange(count, dtype=np.float64) + 0.5) * (length / count)

    def _neighbours(
        self, share: NDArray[np.float64], count: int
    ) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.float64]]:
        """The pixels on either side along one axis, and the second one's weight."""
        position = share * (count - 1) if self.at == "nodes" else np.floor(share * count)
        position = np.clip(position, 0, count - 1)
        first = position.astype(np.intp)
        return first, np.minimum(first + 1, count - 1), position - first
