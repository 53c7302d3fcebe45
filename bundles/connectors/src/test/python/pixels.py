"""Errors of palpate.fenics.Pixels on functions that it must carry over exactly."""

from __future__ import annotations

from typing import Any

import numpy as np

from palpate import Grid
from palpate.fenics import Pixels

# Sizes that rounding does not spare, on a mesh of 5 × 3 cells.
GRID = Grid(8, 11, 0.7, 0.3)
ORIGIN = (-0.1, 0.6)
FAR_CORNER = (0.6, 0.9)


def dolfin_errors() -> list[float]:
    import dolfin as df

    mesh = df.RectangleMesh(df.Point(*ORIGIN), df.Point(*FAR_CORNER), 5, 3, "crossed")
    return errors(
        mesh,
        df.Function(df.VectorFunctionSpace(mesh, "Lagrange", 2)),
        df.Function(df.FunctionSpace(mesh, "DG", 1)),
    )


def dolfinx_errors() -> list[float]:
    from dolfinx import fem
    from dolfinx.mesh import create_rectangle
    from mpi4py import MPI

    mesh = create_rectangle(MPI.COMM_WORLD, [np.array(ORIGIN), np.array(FAR_CORNER)], [5, 3])
    if hasattr(fem, "functionspace"):
        vectors = fem.functionspace(mesh, ("Lagrange", 2, (2,)))
        scalars = fem.functionspace(mesh, ("DG", 1))
    else:
        vectors = fem.VectorFunctionSpace(mesh, ("Lagrange", 2))
        scalars = fem.FunctionSpace(mesh, ("DG", 1))
    return errors(mesh, fem.Function(vectors), fem.Function(scalars))


def errors(mesh: Any, vector: Any, scalar: Any) -> list[float]:
    x, y = GRID.coordinates()
    pixels = Pixels(GRID, mesh, ORIGIN)
    bilinear = np.stack([1 + x * y, 2 * x - 3 * y])
    pixels.fill(vector, bilinear)
    pixels.fill(scalar, x + 5 * y)

    # A taller grid of cells, whose upper two rows miss the mesh.
    cells = Grid(4, 3, 0.7, 0.6, at="cells")
    cell_x, cell_y = cells.coordinates()
    partial = Pixels(cells, mesh, ORIGIN).image(scalar, outside=-1)
    return [
        np.abs(pixels.image(vector) - bilinear).max(),
        np.abs(pixels.image(vector.sub(1)) - bilinear[1]).max(),
        np.abs(pixels.image(scalar) - (x + 5 * y)).max(),
        np.abs(partial - np.where(cell_y > 0.3, -1, cell_x + 5 * cell_y)).max(),
        np.abs(cells.sample(partial, cell_x + 0.1, cell_y - 0.07) - partial).max(),
    ]
