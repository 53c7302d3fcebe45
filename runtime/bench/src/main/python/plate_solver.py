"""A neo-Hookean rectangle with inclusions, on unstructured quadratic triangles, in legacy DOLFIN.

It shares no code with Palpate's own forward models.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import dolfin as df
import numpy as np
from outlines import Outline
from scipy.spatial import Delaunay

TRIANGLES_ACROSS = 48
LOAD_STEPS = (1, 4, 12)

df.set_log_level(df.LogLevel.ERROR)
df.parameters["form_compiler"]["quadrature_degree"] = 2


class Unsolved(Exception):
    """Newton's method found no equilibrium, as when a thin stiff part buckles."""


@dataclass(frozen=True)
class Plate:
    """A body from the origin to `size`, whose matrix has the modulus 1."""

    size: Any
    inclusions: list[tuple[Outline, float]]
    poisson: float
    plane: str

    def modulus(self, points: Any) -> Any:
        values = np.ones(len(points))
        for outline, ratio in self.inclusions:
            values[outline.contains(points)] = ratio
        return values


@dataclass(frozen=True)
class Load:
    """Moves edges by `gradient` times their position.

    Each pair in `held` is an axis and a component: that component is prescribed on the two edges
    at the ends of that axis.
    """

    gradient: Any
    held: list[tuple[int, int]]


def displacement(plate: Plate, load: Load, points: Any, random: np.random.Generator) -> Any:
    """The displacement of the material that was at the points before the load."""
    mesh = _mesh(plate, random)
    space = df.VectorFunctionSpace(mesh, "Lagrange", 2)
    constants = df.FunctionSpace(mesh, "DG", 0)
    young, u = df.Function(constants), df.Function(space)
    young.vector()[:] = plate.modulus(constants.tabulate_dof_coordinates())
    residual = df.derivative(young * _energy(plate, u) * df.dx, u)
    newton = {"linear_solver": "umfpack", "maximum_iterations": 10, "relative_tolerance": 1e-7}
    for steps in LOAD_STEPS:
        u.vector().zero()
        try:
            for step in range(1, steps + 1):
                edges = _edges(space, plate, load, step / steps)
                df.solve(residual == 0, u, edges, solver_parameters={"newton_solver": newton})
        except RuntimeError:
            continue
        return np.array([u(point) for point in points])
    raise Unsolved


def _energy(plate: Plate, u: Any) -> Any:
    """W = mu/2 (I1 - 3) - mu ln J + lambda/2 (ln J)^2, for a Young's modulus of 1."""
    nu = plate.poisson
    mu, lam = df.Constant(1 / (2 + 2 * nu)), df.Constant(nu / ((1 + nu) * (1 - 2 * nu)))
    f = df.Identity(2) + df.grad(u)
    area = df.ln(df.det(f))
    # The log of the thickness stretch that frees the faces: a linear guess, then a Newton step.
    # It minimises W, so the error that is left enters W only with the eighth power of the strain.
    s = -lam * area / (2 * mu + lam)
    s -= (mu * (df.exp(2 * s) - 1) + lam * (area + s)) / (2 * mu * df.exp(2 * s) + lam)
    s *= df.Constant(float(plate.plane == "stress"))
    volume = area + s
    return mu / 2 * (df.inner(f, f) + df.exp(2 * s) - 3) - mu * volume + lam / 2 * volume**2


def _edges(space: Any, plate: Plate, load: Load, share: float) -> list[Any]:
    def held(component: int, normal: Any, offset: float) -> Any:
        where = df.CompiledSubDomain(
            "a * x[0] + b * x[1] < c + 1e-9", a=normal[0], b=normal[1], c=offset
        )
        a, b = share * load.gradient[component]
        value = df.Expression("a * x[0] + b * x[1]", a=a, b=b, degree=1)
        return df.DirichletBC(space.sub(component), value, where, "pointwise")

    # The corner at the origin keeps a body between sliding platens in place.
    edges = [held(component, np.ones(2), 0.0) for component in (0, 1)]
    for axis, component in load.held:
        normal = np.eye(2)[axis]
        edges += [held(component, normal, 0.0), held(component, -normal, -plate.size[axis])]
    return edges


def _mesh(plate: Plate, random: np.random.Generator) -> Any:
    """Delaunay triangles on jittered points. Smaller ones follow the interfaces."""
    step = np.sqrt(plate.size.prod()) / TRIANGLES_ACROSS
    lines = [np.linspace(0, length, round(length / step) + 1) for length in plate.size]
    points = np.stack(np.meshgrid(*lines), -1).reshape(-1, 2)
    inner = ((points > 0) & (points < plate.size)).all(1)
    points[inner] += random.uniform(-0.3, 0.3, (inner.sum(), 2)) * step
    for outline, _ in plate.inclusions:
        points = points[outline.distance(points) > 0.35 * step]
    points = np.concatenate([points, *(each.points(step / 2) for each, _ in plate.inclusions)])
    triangles = Delaunay(points).simplices
    mesh, editor = df.Mesh(), df.MeshEditor()
    editor.open(mesh, "triangle", 2, 2)
    editor.init_vertices(len(points))
    editor.init_cells(len(triangles))
    for i, point in enumerate(points):
        editor.add_vertex(i, point)
    for i, triangle in enumerate(triangles):
        editor.add_cell(i, triangle)
    editor.close()
    return mesh
