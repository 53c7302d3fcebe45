"""The usual iterative inversion: fit a linear finite-element model, with a total-variation penalty.

It minimises |u(m) - scan|^2 / 2 + weight * sum sqrt(|grad m|^2 + ROUNDING^2) over the log modulus m
at the scan's points. The model u(m) has bilinear cells between the points, and the scan's own edge
as its boundary condition. Arrays are [row, column, component], with y along the rows and cells of
side 1.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded

ROUNDING = 0.01
MOST_STEPS = 40
MOST_CONJUGATE_GRADIENTS = 40
# The search ends when a step changes m by less than this root mean square.
TOLERANCE = 0.002
CORNERS = np.array([(0, 0), (1, 0), (0, 1), (1, 1)])


def cell_matrices(poisson: float, plane: str) -> Any:
    """The stiffness of each quarter of a cell, for a shear modulus of 1.

    The change of area is taken at the cell's centre, so that a nearly incompressible body does not
    lock.
    """
    lam = 2 * poisson / (1 - poisson if plane == "stress" else 1 - 2 * poisson)

    def strains(at: Any) -> Any:
        along = np.where(CORNERS == 1, at, 1 - at)
        dx, dy = ((2 * CORNERS - 1) * along[:, ::-1]).T
        b = np.zeros((3, 8))
        b[0, 0::2], b[1, 1::2], b[2, 0::2], b[2, 1::2] = dx, dy, dy, dx
        return b

    area = strains(np.full(2, 0.5))[:2].sum(0)
    quarters = [strains(0.5 + (corner - 0.5) / np.sqrt(3)) for corner in CORNERS]
    return (
        np.array([b.T @ np.diag([2, 2, 1]) @ b + lam * np.outer(area, area) for b in quarters]) / 4
    )


@dataclass(frozen=True)
class Fit:
    """The model at one log modulus. `forces` is the derivative of K(m) u by m."""

    residual: Any
    factor: Any
    forces: Any

    def solve(self, load: Any) -> Any:
        return cho_solve_banded((self.factor, True), load, check_finite=False)

    def gradient(self) -> Any:
        return -(self.forces.T @ self.solve(self.residual))

    def curvature(self, direction: Any) -> Any:
        """The Gauss-Newton Hessian of the misfit, times a direction."""
        return self.forces.T @ self.solve(self.solve(self.forces @ direction))


class Inversion:
    """One scan's problem. Each quarter of a cell has the modulus of the point at its corner."""

    def __init__(self, scan: Any, poisson: float, plane: str) -> None:
        rows, columns, _ = scan.shape
        self.shape = rows, columns
        nodes = np.arange(rows * columns).reshape(self.shape)
        self.cells = nodes[:-1, :-1].reshape(-1, 1) + CORNERS @ [1, columns]
        self.dofs = (2 * self.cells[:, :, None] + [0, 1]).reshape(-1, 8)
        self.free = (2 * nodes[1:-1, 1:-1, None] + [0, 1]).ravel()
        self.scan = scan.ravel()
        self.matrices = cell_matrices(poisson, plane)
        number = np.full(scan.size, -1)
        number[self.free] = np.arange(self.free.size)
        i, j = np.broadcast_arrays(number[self.dofs][:, :, None], number[self.dofs][:, None, :])
        self.lower = ((j >= 0) & (i >= j)).ravel()
        self.bands = 2 * columns
        self.in_band = (j * self.bands + i - j).ravel()[self.lower]
        self.differences = [
            sparse.kron(sparse.eye(rows), _difference(columns), "csr"),
            sparse.kron(_difference(rows), sparse.eye(columns), "csr"),
        ]

    def fit(self, m: Any) -> Fit:
        modulus = np.exp(m)[self.cells]
        entries = (modulus @ self.matrices.reshape(4, 64)).ravel()[self.lower]
        band = np.bincount(self.in_band, entries, self.bands * self.free.size)
        factor = cholesky_banded(band.reshape(-1, self.bands).T, True, True, False)
        unbalanced = self._forces(modulus, self.scan).sum(1).A1
        residual = -cho_solve_banded((factor, True), unbalanced, check_finite=False)
        u = self.scan.copy()
        u[self.free] += residual
        return Fit(residual, factor, self._forces(modulus, u))

    def _forces(self, modulus: Any, u: Any) -> Any:
        values = modulus[:, :, None] * (u[self.dofs] @ self.matrices.reshape(32, 8).T).reshape(
            -1, 4, 8
        )
        i, j = np.broadcast_arrays(self.dofs[:, None, :], self.cells[:, :, None])
        return sparse.csr_matrix((values.ravel(), (i.ravel(), j.ravel())))[self.free]

    def _slopes(self, m: Any) -> tuple[Any, Any]:
        slopes = np.array([difference @ m for difference in self.differences])
        return slopes, np.sqrt((slopes**2).sum(0) + ROUNDING**2)

    def objective(self, m: Any, fit: Fit, weight: float) -> float:
        return float(fit.residual @ fit.residual / 2 + weight * self._slopes(m)[1].sum())

    def minimise(self, weight: float, start: Any) -> tuple[Any, bool]:
        """The log modulus, and whether the search met its tolerance.

        Gauss-Newton steps with the lagged diffusivity of Vogel and Oman for the penalty.
        """
        m = start.ravel()
        fit = self.fit(m)
        for _ in range(MOST_STEPS):
            diffusivity = sparse.diags(weight / self._slopes(m)[1])
            penalty = sum(d.T @ diffusivity @ d for d in self.differences)
            step = self._step(fit, penalty, -fit.gradient() - penalty @ m, weight)
            step /= max(1, np.abs(step).max() / 1.5)
            before = self.objective(m, fit, weight)
            while self.objective(m + step, fit := self.fit(m + step), weight) > before:
                step /= 2
                if step.std() < TOLERANCE / 100:
                    break
            m = m + step
            if step.std() < TOLERANCE:
                return m.reshape(self.shape), True
        return m.reshape(self.shape), False

    def _step(self, fit: Fit, penalty: Any, descent: Any, weight: float) -> Any:
        """Conjugate gradients, with the penalty's own Hessian as the preconditioner."""
        columns = self.shape[1]
        band = np.zeros((columns + 1, descent.size))
        for offset in (0, 1, columns):
            band[offset, : descent.size - offset] = penalty.diagonal(offset)
        # Nothing fixes the modulus's scale, so the Hessian is singular without this.
        band[0] += 1e-3 * weight
        factor = cholesky_banded(band, lower=True, check_finite=False)
        step, direction, first, last = np.zeros_like(descent), np.zeros_like(descent), 0.0, 1.0
        for _ in range(MOST_CONJUGATE_GRADIENTS):
            eased = cho_solve_banded((factor, True), descent, check_finite=False)
            size = descent @ eased
            first = first or size
            if size <= 0.01 * first:
                break
            direction = eased + size / last * direction
            bent = fit.curvature(direction) + penalty @ direction
            length = size / (direction @ bent)
            step, descent, last = step + length * direction, descent - length * bent, size
        return step - step.mean()


def _difference(points: int) -> Any:
    """Forward differences, and 0 at the last point."""
    return sparse.diags([np.r_[-np.ones(points - 1), 0], np.ones(points - 1)], [0, 1])
