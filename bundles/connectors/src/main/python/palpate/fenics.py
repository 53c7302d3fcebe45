"""Between images and the functions of legacy DOLFIN or DOLFINx, on one MPI rank or several."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from palpate._grid import Grid

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

__all__ = ["Pixels"]

# Rounding can put a pixel on the boundary just outside the mesh, so it is also sought nearby.
_NUDGES = 1e-9 * np.array([(0, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)])


class Pixels:
    """A grid laid over a two-dimensional mesh. Make it once: finding the pixels takes a while.

    `origin` is the grid's bottom-left corner in the mesh's coordinates.
    """

    def __init__(self, grid: Grid, mesh: Any, origin: tuple[float, float] = (0.0, 0.0)) -> None:
        self._grid = grid
        self._origin = origin
        self._mesh: Any
        if hasattr(mesh, "mpi_comm"):
            from palpate._dolfin import DolfinMesh

            self._mesh = DolfinMesh(mesh)
        else:
            from palpate._dolfinx import DolfinxMesh

            self._mesh = DolfinxMesh(mesh)
        if self._mesh.dimension != 2:
            raise ValueError(f"Pixels needs a mesh in 2 dimensions, not {self._mesh.dimension}")
        points = np.column_stack([axis.ravel() for axis in grid.coordinates()]) + origin
        cells = np.full(len(points), -1)
        for nudge in _NUDGES * (grid.width, grid.height):
            lost = cells < 0
            if lost.any():
                cells[lost] = self._mesh.locate(points[lost] + nudge)
        self._here = cells >= 0
        self._points, self._cells = points[self._here], cells[self._here]
        self._holders = self._sum_over_ranks(self._here.astype(np.float64))

    def fill(self, function: Any, image: ArrayLike) -> None:
        """Sets a Lagrange function, continuous or not, from an image; see `Grid.sample`.

        A function with several components takes an image with as many channels.
        """
        values = np.asarray(image)
        components = int(np.prod(function.ufl_shape))
        channels = int(np.prod(values.shape[:-2]))
        if channels != components:
            raise ValueError(f"the image has {channels} channels for {components} components")
        left, bottom = self._origin
        self._mesh.fill(
            function,
            lambda x, y: self._grid.sample(values, x - left, y - bottom).reshape(channels, len(x)),
        )

    def image(self, function: Any, outside: float | None = None) -> NDArray[Any]:
        """A function's values at the pixels, on every rank; its components are the channels.

        `outside` is the value for pixels off the mesh. Without it, they are an error.
        """
        missed = self._holders == 0
        if outside is None and missed.any():
            raise ValueError(
                f"{missed.sum()} of {missed.size} pixels lie outside the mesh: check the grid's"
                " size and origin, or give them a value with outside="
            )
        components = int(np.prod(function.ufl_shape))
        found = self._mesh.evaluate(function, self._points, self._cells)
        values = np.zeros((components, missed.size), np.result_type(found, np.float64))
        values[:, self._here] = found.reshape(-1, components).T
        values = self._sum_over_ranks(values) / np.maximum(self._holders, 1)
        if outside is not None:
            values[:, missed] = outside
        shape = (components, *self._grid.shape) if function.ufl_shape else self._grid.shape
        return np.asarray(values).reshape(shape)

    def _sum_over_ranks(self, values: NDArray[Any]) -> NDArray[Any]:
        ranks = self._mesh.ranks
        return values if ranks.size == 1 else np.asarray(ranks.allreduce(values))
