"""What `Pixels` needs from a mesh of legacy DOLFIN."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable

import dolfin
import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

SPACES_REMEMBERED = 16


class DolfinMesh:
    """DOLFIN evaluates one point at a time, so each space's basis values are kept."""

    def __init__(self, mesh: Any) -> None:
        self.ranks = mesh.mpi_comm()
        self.dimension = mesh.geometry().dim()
        self._mesh = mesh
        self._bases: dict[int, tuple[NDArray[Any], NDArray[Any]]] = {}

    def locate(self, points: NDArray[Any]) -> NDArray[Any]:
        """The cell of this rank that holds each point, or -1."""
        tree = self._mesh.bounding_box_tree()
        cells = np.array([tree.compute_first_entity_collision(dolfin.Point(*p)) for p in points])
        return np.where(cells < self._mesh.num_cells(), cells, -1)

    def fill(self, function: Any, values_at: Callable[..., NDArray[Any]]) -> None:
        """Sets each degree of freedom from the value at its place."""
        space = function.function_space()
        values = values_at(*space.tabulate_dof_coordinates().reshape(-1, 2).T)
        local = values[0]
        for component in range(1, len(values)):
            dofs = np.array(space.sub(component).dofmap().dofs(), dtype=np.intp)
            dofs -= space.dofmap().ownership_range()[0]
            local[dofs] = values[component, dofs]
        function.vector().set_local(np.ascontiguousarray(local))
        function.vector().apply("insert")

    def evaluate(self, function: Any, points: NDArray[Any], cells: NDArray[Any]) -> NDArray[Any]:
        """The values by point, then component. The points are the same in every call."""
        space = function.function_space()
        if space.mesh().id() != self._mesh.id():
            raise ValueError("the function lives on another mesh than these pixels")
        if space.id() not in self._bases:
            if len(self._bases) == SPACES_REMEMBERED:
                self._bases.clear()
            components = int(np.prod(function.ufl_shape))
            self._bases[space.id()] = self._basis(space, components, points, cells)
        dofs, basis = self._bases[space.id()]
        vector = dolfin.as_backend_type(function.vector())
        vector.update_ghost_values()
        with vector.vec().localForm() as local:
            return np.asarray(np.einsum("pd,pdc->pc", local.array_r[dofs], basis))

    def _basis(
        self, space: Any, components: int, points: NDArray[Any], cells: NDArray[Any]
    ) -> tuple[NDArray[Any], NDArray[Any]]:
        element, dofmap = space.element(), space.dofmap()
        dofs = np.empty((len(points), element.space_dimension()), np.intp)
        basis = np.empty((*dofs.shape, components))
        for i, (point, cell) in enumerate(zip(points, cells)):
            corners = dolfin.Cell(self._mesh, int(cell)).get_vertex_coordinates()
            dofs[i] = dofmap.cell_dofs(int(cell))
            basis[i] = element.evaluate_basis_all(point, corners, 0).reshape(-1, components)
        return dofs, basis
