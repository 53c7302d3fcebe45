"""Writes the mesh and the nodal forces that dual-layer.inp includes. Units: mm, ms and kPa."""

from __future__ import annotations

from collections import defaultdict
from itertools import product
from math import exp, pi, sqrt
from pathlib import Path

PIXEL = 3.9 / 64
# Bands of equal elements, as (end, count). Where the interface may lie, a row is one pixel tall.
RADIAL = [(1.5, 9), (5.0, 11)]
AXIAL = [(32 * PIXEL, 8), (60 * PIXEL, 28), (4.0, 2)]
ROW = 100  # Node numbers go up by this much from one row of nodes to the next.
# An eight-node element's nodes, as steps from its centre.
NODES = [(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)]
GAUSS = [(-sqrt(0.6), 5 / 9), (0.0, 8 / 9), (sqrt(0.6), 5 / 9)]


def body_force(r: float, z: float) -> float:
    """0.5 kPa/mm is 5e5 N/m³."""
    return 0.5 * exp(-((r / 0.2) ** 2) / 2 - ((z - 2.6) / 0.6) ** 2 / 2)


def lines(bands: list[tuple[float, int]]) -> list[float]:
    """Where the rows or columns of nodes lie, mid-side ones included."""
    at = [0.0]
    for end, count in bands:
        start = at[-1]
        at += [start + (end - start) * (i + 1) / (2 * count) for i in range(2 * count)]
    return at


def number(column: int, row: int) -> int:
    return ROW * row + column + 1


def shape(i: int, j: int, s: float, t: float) -> float:
    if i == 0:
        return (1 - s * s) * (1 + j * t) / 2
    if j == 0:
        return (1 + i * s) * (1 - t * t) / 2
    return (1 + i * s) * (1 + j * t) * (i * s + j * t - 1) / 4


def mesh(r: list[float], z: list[float]) -> list[str]:
    cards = ["*Node"]
    cards += [f"{number(i, 0)}, {x:.7f}, 0." for i, x in enumerate(r)]
    cards += ["*Nset, nset=bottom, generate", f"1, {len(r)}, 1"]
    below, row = "bottom", 0
    for band, (end, count) in enumerate(AXIAL):
        row += 2 * count
        cards += [f"*Node, nset=level{band}"]
        cards += [f"{number(i, row)}, {x:.7f}, {end:.7f}" for i, x in enumerate(r)]
        cards += ["*Nfill", f"{below}, level{band}, {2 * count}, {ROW}"]
        below = f"level{band}"
    cards += ["*Nset, nset=axis, generate", f"1, {number(0, row)}, {ROW}"]
    # With CAX8R, the waves of CalculiX 2.20 run ahead of the closed form, as if on half the mass.
    cards += ["*Element, type=CAX8"]
    cards += ["1, " + ", ".join(str(number(1 + i, 1 + j)) for i, j in NODES)]
    across, up = len(r) // 2, len(z) // 2
    return [*cards, "*Elgen, elset=specimen", f"1, {across}, 2, 1, {up}, {2 * ROW}, {across}"]


def push(r: list[float], z: list[float]) -> list[str]:
    """Consistent nodal forces, each for the whole ring."""
    forces: dict[int, float] = defaultdict(float)
    for column, row in product(range(1, len(r), 2), range(1, len(z), 2)):
        dr, dz = r[column + 1] - r[column], z[row + 1] - z[row]
        for (s, ws), (t, wt) in product(GAUSS, GAUSS):
            x, y = r[column] + s * dr, z[row] + t * dz
            force = body_force(x, y) * 2 * pi * x * ws * dr * wt * dz
            for i, j in NODES:
                forces[number(column + i, row + j)] += force * shape(i, j, s, t)
    least = 1e-4 * max(forces.values())
    return [f"{node}, 2, {f:.5e}" for node, f in sorted(forces.items()) if abs(f) > least]


if __name__ == "__main__":
    for name, write in ("mesh", mesh), ("push", push):
        text = ["** Written by dual_layer_mesh.py.", *write(lines(RADIAL), lines(AXIAL))]
        Path(__file__).with_name(f"dual-layer-{name}.inp").write_text("\n".join(text) + "\n")
