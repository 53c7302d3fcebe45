"""What `Pixels` needs from a mesh of DOLFINx."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable

import numpy as np
from dolfinx import geometry

if TYPE_CHECKING:
    from numpy.typing import NDArray


class DolfinxMesh:
    """Point searches and evaluation, across the names that DOLFINx has had for them."""

    def __init__(self, mesh: Any) -> None:
        self.ranks = mesh.comm
        self.dimension = mesh.geometry.dim
        self._mesh = mesh
        build = getattr(geometry, "bb_tree", geometry.BoundingBoxTree)
        self._tree = build(mesh, mesh.topology.dim)

    def locate(self, points: NDArray[Any]) -> NDArray[Any]:
        """The cell of this rank that holds each point, or -1."""
        spatial = self._in_space(points)
        collide = (
            getattr(geometry, "compute_collisions_points", None) or geometry.compute_collisions
        )
        hits = geometry.compute_colliding_cells(self._mesh, collide(self._tree, spatial), spatial)
        return np.array([next(iter(hits.links(i)), -1) for i in range(len(points))])

    def fill(self, function: Any, values_at: Callable[..., NDArray[Any]]) -> None:
        """Interpolates the values."""
        function.interpolate(lambda x: values_at(x[0], x[1]))
        function.x.scatter_forward()

    def evaluate(self, function: Any, points: NDArray[Any], cells: NDArray[Any]) -> NDArray[Any]:
        """The values by point, then component."""
        function.x.scatter_forward()
        if len(points) == 0:
            return np.empty(0, function.x.array.dtype)
        return np.asarray(function.eval(self._in_space(points), cells.astype(np.int32)))

    def _in_space(self, points: NDArray[Any]) -> NDArray[Any]:
        return np.pad(points, ((0, 0), (0, 1))).astype(self._mesh.geometry.x.dtype)
