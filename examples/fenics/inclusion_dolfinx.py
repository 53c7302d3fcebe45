"""A soft square with a stiff inclusion, pressed from above, in DOLFINx."""

from __future__ import annotations

import inspect
from functools import lru_cache
from typing import Any, Callable

import numpy as np
import ufl
from dolfinx import fem
from dolfinx.fem.petsc import LinearProblem
from dolfinx.mesh import create_rectangle, locate_entities
from mpi4py import MPI
from petsc4py import PETSc

from palpate import Grid
from palpate.fenics import Pixels


class Specimen:
    """The mesh, forms and solver, which all draws share."""

    def __init__(self, grid: Grid, compression: float) -> None:
        corners = [np.zeros(2), np.array([grid.width, grid.height])]
        mesh = create_rectangle(MPI.COMM_WORLD, corners, [grid.columns - 1, grid.rows - 1])
        mesh.topology.create_connectivity(0, 2)
        scalars, space = lagrange_spaces(mesh)
        self.pixels = Pixels(grid, mesh)
        self.modulus = fem.Function(scalars)

        # Incompressible plane stress.
        u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
        strain = ufl.sym(ufl.grad(u))
        stress = 2 * self.modulus * (strain + ufl.tr(strain) * ufl.Identity(2))
        stiffness = ufl.inner(stress, ufl.sym(ufl.grad(v))) * ufl.dx
        load = ufl.inner(fem.Constant(mesh, np.zeros(2, PETSc.ScalarType)), v) * ufl.dx

        def hold(component: int, value: float, where: Callable[[Any], Any]) -> Any:
            part = space.sub(component)
            dofs = fem.locate_dofs_topological(part, 0, locate_entities(mesh, 0, where))
            return fem.dirichletbc(PETSc.ScalarType(value), dofs, part)

        held = [
            hold(1, -compression, lambda x: np.isclose(x[1] / grid.height, 1)),
            hold(1, 0, lambda x: np.isclose(x[1] / grid.height, 0)),
            hold(0, 0, lambda x: np.isclose(x[0] / grid.width + x[1] / grid.height, 0)),
        ]
        options: dict[str, Any] = {"petsc_options": {"ksp_type": "preonly", "pc_type": "lu"}}
        if "petsc_options_prefix" in inspect.signature(LinearProblem).parameters:
            options["petsc_options_prefix"] = "inclusion_"
        self.problem = LinearProblem(stiffness, load, bcs=held, **options)


def lagrange_spaces(mesh: Any) -> tuple[Any, Any]:
    """Linear scalars and vectors, in a recent DOLFINx or an early one."""
    linear = ("Lagrange", 1)
    if hasattr(fem, "functionspace"):
        return fem.functionspace(mesh, linear), fem.functionspace(mesh, (*linear, (2,)))
    return fem.FunctionSpace(mesh, linear), fem.VectorFunctionSpace(mesh, linear)


# Built at an interpreter's first call and kept for the later ones.
specimen_for = lru_cache(maxsize=1)(Specimen)


def forward(field: Any, grid: Grid, arguments: dict[str, float]) -> Any:
    """The vertical displacement for an image of the shear modulus."""
    specimen = specimen_for(grid, arguments["compression"])
    specimen.pixels.fill(specimen.modulus, field)
    return specimen.pixels.image(specimen.problem.solve())[1].real
