"""The specimens' inclusions: shapes with corners or a hole, which the models' prior never draws."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

SHAPES = ("triangle", "rectangle", "star", "cross", "L", "ring")


@dataclass(frozen=True)
class Outline:
    """Closed polygons, each an array of corners. A polygon inside another is a hole in it."""

    loops: list[Any]

    def sides(self) -> list[tuple[Any, Any]]:
        return [side for loop in self.loops for side in zip(loop, np.roll(loop, -1, axis=0))]

    def contains(self, points: Any) -> Any:
        """A point is inside if a ray from it crosses an odd number of sides."""
        x, y = points.T
        inside = np.zeros(len(points), bool)
        for a, b in self.sides():
            left = (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0])
            inside ^= ((a[1] > y) != (b[1] > y)) & (left == (b[1] > a[1]))
        return inside

    def distance(self, points: Any) -> Any:
        nearest = np.full(len(points), np.inf)
        for a, b in self.sides():
            along = np.clip((points - a) @ (b - a) / ((b - a) @ (b - a)), 0, 1)
            nearest = np.minimum(nearest, np.hypot(*(points - a - np.outer(along, b - a)).T))
        return nearest

    def points(self, step: float) -> Any:
        """The corners, and points between them that are at most a step apart."""
        return np.concatenate(
            [
                np.linspace(a, b, int(np.ceil(np.hypot(*(b - a)) / step)), endpoint=False)
                for a, b in self.sides()
            ]
        )


def rotation(angle: float) -> Any:
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def draw(shape: str, centre: Any, radius: float, random: np.random.Generator) -> Outline:
    """The shape at a random angle, with its farthest corner a radius from the centre."""
    loops = [np.array(loop, float) for loop in _loops(shape, random)]
    turn = rotation(random.uniform(0, 2 * np.pi)) * radius / np.hypot(*loops[0].T).max()
    return Outline([centre + loop @ turn.T for loop in loops])


def _loops(shape: str, random: np.random.Generator) -> list[Any]:
    if shape == "triangle":
        return [polar(np.ones(3), random.uniform(-0.3, 0.3, 3))]
    if shape == "rectangle":
        h = random.uniform(0.35, 1)
        return [[(-1, -h), (1, -h), (1, h), (-1, h)]]
    if shape == "star":
        return [polar(np.tile([1, random.uniform(0.45, 0.6)], random.integers(4, 7)))]
    if shape == "cross":
        h = random.uniform(0.25, 0.45)
        arm = np.array([(h, -h), (1, -h), (1, h)])
        return [np.concatenate([arm @ rotation(k * np.pi / 2).T for k in range(4)])]
    if shape == "L":
        h = random.uniform(-0.3, 0.1)
        return [[(-1, -1), (1, -1), (1, h), (h, h), (h, 1), (-1, 1)]]
    return [polar(np.ones(32)), polar(np.full(24, random.uniform(0.4, 0.6)))]


def polar(radii: Any, offsets: Any = 0) -> Any:
    """Corners at these radii and at equal angles, each turned further by its offset."""
    angles = np.linspace(0, 2 * np.pi, len(radii), endpoint=False) + offsets
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
