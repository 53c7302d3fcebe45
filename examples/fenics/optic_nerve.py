"""Damped shear waves in a padded window, in legacy DOLFIN. Lengths are in mm and moduli in kPa."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import dolfin as df
import numpy as np

from palpate import Grid
from palpate.fenics import Pixels

PADDING_CELLS = 16


def padding(length: float) -> Any:
    """The distances of the padding's mesh lines from the window; they spread outward."""
    lines = np.cumsum(1.15 ** np.arange(PADDING_CELLS))
    return lines * length / lines[-1]


class Specimen:
    """The mesh, forms and solver, which all draws share."""

    def __init__(
        self,
        grid: Grid,
        frequency: float,
        damping: float,
        density: float,
        amplitude: float,
        beside: float,
        beyond: float,
        degree: int,
    ) -> None:
        if grid.at != "nodes":
            raise ValueError("this script needs a prior with at: nodes")
        xs = np.r_[-padding(beside)[::-1], np.linspace(0, grid.width, grid.columns)]
        ys = np.linspace(0, grid.height, grid.rows)
        ys = np.r_[-padding(beyond)[::-1], ys, grid.height + padding(beyond)]
        corner = df.Point(len(xs) - 1, len(ys) - 1)
        mesh = df.RectangleMesh(df.Point(0, 0), corner, len(xs) - 1, len(ys) - 1)
        column, row = np.rint(mesh.coordinates()).astype(int).T
        mesh.coordinates()[:] = np.column_stack([xs[column], ys[row]])

        # This DOLFIN has no complex numbers: the two components are the real and imaginary part.
        space = df.VectorFunctionSpace(mesh, "Lagrange", degree)
        constants = df.FunctionSpace(mesh, "DG", 0)
        self.pixels = Pixels(grid, mesh)
        self.modulus = df.Function(constants)
        self.wave = df.Function(space)

        # Both triangles of a rectangle take the modulus at its centre.
        x, y = constants.tabulate_dof_coordinates().T
        right, top = np.searchsorted(xs, x), np.searchsorted(ys, y)
        self.centres = (xs[right - 1] + xs[right]) / 2, (ys[top - 1] + ys[top]) / 2

        omega = 2 * np.pi * frequency
        inertia = df.Constant(density * omega**2 * 1e-9)  # in kPa/mm²
        u, v = df.TrialFunction(space), df.TestFunction(space)
        viscous = u + df.Constant(damping * omega) * df.as_vector([-u[1], u[0]])  # (1 + iαω) u
        form = self.modulus * df.inner(df.grad(viscous), df.grad(v)) - inertia * df.dot(u, v)
        still, moving = df.Constant((0, 0)), df.Constant((amplitude, 0))
        # DOLFIN does not keep these functions alive by itself.
        self.held = [
            df.DirichletBC(space, still, lambda _, on_boundary: on_boundary),
            df.DirichletBC(space, moving, lambda point, _: point[0] > (1 - 1e-9) * grid.width),
        ]
        load = df.dot(still, v) * df.dx
        problem = df.LinearVariationalProblem(form * df.dx, load, self.wave, self.held)
        self.solver = df.LinearVariationalSolver(problem)


# Built at an interpreter's first call and kept for the later ones.
specimen_for = lru_cache(maxsize=1)(Specimen)


def forward(field: Any, grid: Grid, arguments: dict[str, Any]) -> Any:
    """The wave's real and imaginary part for an image of the shear modulus."""
    specimen = specimen_for(grid, **arguments)
    # Beyond the window, a sample is the nearest edge's value: the tissues run on.
    specimen.modulus.vector()[:] = grid.sample(field, *specimen.centres)
    specimen.solver.solve()
    return specimen.pixels.image(specimen.wave)
