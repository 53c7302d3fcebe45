"""The reference for the window's solver, on quadratic triangles in legacy DOLFIN.

Arguments: a JSON problem to read, and the JSON file to write. The problem has `rows` and `columns`
of cells, `width`, `height`, `plane` (stress, strain, or axisymmetric about x = 0), `linear`,
`poisson`, `young` (for each cell, row by row from the top left) and `top`, the displacement (u, v)
of the top edge. The bottom edge is clamped and the sides are free. On the axis, u is 0.

The answer's `displacement` is u and v at each node, row by row from the top left, with v upward.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

import dolfin as df
import numpy as np

LOAD_STEPS = 4

df.set_log_level(df.LogLevel.ERROR)
# Six points a triangle, as many as the thickness has values, so plane stress holds at each.
df.parameters["form_compiler"]["quadrature_degree"] = 4


def energy(gradient: Any, across: Any, poisson: float, linear: bool) -> Any:
    """For a Young's modulus of 1. `across` is the stretch out of the plane, less 1."""
    mu = df.Constant(1 / (2 + 2 * poisson))
    lam = df.Constant(poisson / ((1 + poisson) * (1 - 2 * poisson)))
    if linear:
        strain = df.sym(gradient)
        return mu * (df.inner(strain, strain) + across**2) + lam / 2 * (df.tr(strain) + across) ** 2
    f = df.Identity(2) + gradient
    log_j = df.ln(df.det(f) * (1 + across))
    return mu / 2 * (df.inner(f, f) + (1 + across) ** 2 - 3) - mu * log_j + lam / 2 * log_j**2


def solve(problem: dict[str, Any]) -> list[float]:
    rows, columns, plane = problem["rows"], problem["columns"], problem["plane"]
    width, height = problem["width"], problem["height"]
    mesh = df.RectangleMesh(df.Point(0, 0), df.Point(width, height), columns, rows, "crossed")

    constants = df.FunctionSpace(mesh, "DG", 0)
    column, row = (constants.tabulate_dof_coordinates() * [columns / width, rows / height]).T
    young = df.Function(constants)
    cells = np.reshape(problem["young"], (rows, columns))[::-1] / np.mean(problem["young"])
    young.vector()[:] = cells[row.astype(int), column.astype(int)]

    element = df.VectorElement("Lagrange", df.triangle, 2)
    thin = plane == "stress"
    if thin:
        # The energy is least at the thickness at which the faces are free of stress.
        element = df.MixedElement([element, df.FiniteElement("DG", df.triangle, 2)])
    space = df.FunctionSpace(mesh, element)
    state, moved = df.Function(space), space.sub(0) if thin else space
    u, across = df.split(state) if thin else (state, 0)
    top, depth = df.Constant((0, 0)), 1
    edges = [
        df.DirichletBC(moved, df.Constant((0, 0)), side(1, 0)),
        df.DirichletBC(moved, top, side(1, height)),
    ]
    if plane == "axisymmetric":
        depth = df.SpatialCoordinate(mesh)[0]
        across = u[0] / depth
        edges.append(df.DirichletBC(moved.sub(0), df.Constant(0), side(0, 0)))

    density = energy(df.grad(u), across, problem["poisson"], problem["linear"])
    residual = df.derivative(young * density * depth * df.dx, state)
    newton = {"linear_solver": "umfpack", "relative_tolerance": 1e-10, "absolute_tolerance": 0.0}
    for share in np.linspace(0, 1, 2 if problem["linear"] else LOAD_STEPS + 1)[1:]:
        top.assign(df.Constant(share * np.array(problem["top"])))
        df.solve(residual == 0, state, edges, solver_parameters={"newton_solver": newton})

    # The mesh numbers the grid's nodes first, row by row from the bottom left.
    at_vertices = state.compute_vertex_values().reshape(-1, mesh.num_vertices())
    nodes = at_vertices[:2, : (rows + 1) * (columns + 1)].T.reshape(rows + 1, columns + 1, 2)
    return [float(value) for value in nodes[::-1].ravel()]


def side(axis: int, at: float) -> Any:
    return df.AutoSubDomain(lambda x, on_boundary: on_boundary and df.near(x[axis], at, 1e-12))


if __name__ == "__main__":
    displacement = solve(json.loads(Path(sys.argv[1]).read_text()))
    Path(sys.argv[2]).write_text(json.dumps({"displacement": displacement}))
