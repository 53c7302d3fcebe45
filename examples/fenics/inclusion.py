"""A soft square with a stiff inclusion, pressed from above, in legacy DOLFIN."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import dolfin as df

from palpate import Grid
from palpate.fenics import Pixels


class Specimen:
    """The mesh, forms and solver, which all draws share."""

    def __init__(self, grid: Grid, compression: float) -> None:
        corner = df.Point(grid.width, grid.height)
        mesh = df.RectangleMesh(df.Point(0, 0), corner, grid.columns - 1, grid.rows - 1, "right")
        space = df.VectorFunctionSpace(mesh, "Lagrange", 1)
        self.pixels = Pixels(grid, mesh)
        self.modulus = df.Function(df.FunctionSpace(mesh, "Lagrange", 1))
        self.displacement = df.Function(space)

        # Incompressible plane stress.
        u, v = df.TrialFunction(space), df.TestFunction(space)
        strain = df.sym(df.grad(u))
        stress = 2 * self.modulus * (strain + df.tr(strain) * df.Identity(2))
        stiffness = df.inner(stress, df.sym(df.grad(v))) * df.dx
        load = df.dot(df.Constant((0, 0)), v) * df.dx

        top = df.CompiledSubDomain("near(x[1], top, 1e-9 * top)", top=grid.height)
        held = [
            df.DirichletBC(space.sub(1), -compression, top),
            df.DirichletBC(space.sub(1), 0, "near(x[1], 0)"),
            df.DirichletBC(space.sub(0), 0, "near(x[0], 0) && near(x[1], 0)", "pointwise"),
        ]
        problem = df.LinearVariationalProblem(stiffness, load, self.displacement, held)
        self.solver = df.LinearVariationalSolver(problem)


# Built at an interpreter's first call and kept for the later ones.
specimen_for = lru_cache(maxsize=1)(Specimen)


def forward(field: Any, grid: Grid, arguments: dict[str, float]) -> Any:
    """The vertical displacement for an image of the shear modulus."""
    specimen = specimen_for(grid, arguments["compression"])
    specimen.pixels.fill(specimen.modulus, field)
    specimen.solver.solve()
    return specimen.pixels.image(specimen.displacement)[1]
