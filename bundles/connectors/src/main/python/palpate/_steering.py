"""Lets Palpate choose a prior's random numbers, which `palpate sample --exact` needs.

Each number that the prior takes stands for one standard normal number, and gets the same quantile
of the distribution that was asked for. Numbers from any other method stay random. The exact
posterior is still right then, but takes more solves.
"""

from __future__ import annotations

import contextlib
import importlib.util
import math
import random
from collections.abc import Iterator
from statistics import NormalDist
from typing import Any, Callable

import numpy as np

EDGE = 2.0**-53
HAS_SCIPY = importlib.util.find_spec("scipy") is not None
GLOBAL_METHODS = "random uniform standard_normal normal lognormal exponential laplace triangular"


class Steering:
    """Replaces one draw's random numbers by the chosen ones, and records all that it takes."""

    def __init__(self, chosen: list[float | None], most: int) -> None:
        self._chosen = chosen
        self._most = most
        self.taken: list[float] = []
        self.count = 0

    def normals(self, fresh: Any) -> Any:
        """Standard normal numbers in place of these."""
        return self._replace(fresh, float, float)

    def uniforms(self, fresh: Any) -> Any:
        """Numbers between 0 and 1 in place of these."""
        return self._replace(
            fresh,
            lambda normal: _inside(math.erfc(-normal / math.sqrt(2)) / 2),
            lambda share: NormalDist().inv_cdf(_inside(share)),
        )

    def _replace(
        self, fresh: Any, from_normal: Callable[[float], float], to_normal: Callable[[float], float]
    ) -> Any:
        values = np.array(fresh, dtype=float, order="C")
        flat = values.reshape(-1)
        for i in range(min(flat.size, self._most - self.count)):
            place = self.count + i
            chosen = self._chosen[place] if place < len(self._chosen) else None
            if chosen is not None:
                flat[i] = from_normal(chosen)
            self.taken.append(to_normal(flat[i]) if chosen is None else chosen)
        self.count += flat.size
        return values if isinstance(fresh, np.ndarray) else float(values)


class _Distributions:
    """NumPy's usual distributions, each from one uniform or one normal number for each value."""

    def __init__(self, steering: Steering, uniform: Any, normal: Any) -> None:
        self._uniform: Callable[[Any], Any] = lambda size: steering.uniforms(uniform(size))
        self._normal: Callable[[Any], Any] = lambda size: steering.normals(normal(size))

    def random(self, size: Any = None, dtype: Any = float, out: Any = None) -> Any:
        return _filled(self._uniform, size, dtype, out)

    def standard_normal(self, size: Any = None, dtype: Any = float, out: Any = None) -> Any:
        return _filled(self._normal, size, dtype, out)

    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
        return low + np.subtract(high, low) * self._uniform(_shape(size, low, high))

    def normal(self, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
        return loc + np.multiply(scale, self._normal(_shape(size, loc, scale)))

    def lognormal(self, mean: Any = 0.0, sigma: Any = 1.0, size: Any = None) -> Any:
        return np.exp(self.normal(mean, sigma, size))

    def exponential(self, scale: Any = 1.0, size: Any = None) -> Any:
        return np.multiply(scale, -np.log1p(-self._uniform(_shape(size, scale))))

    def laplace(self, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
        offset = self._uniform(_shape(size, loc, scale)) - 0.5
        return loc - np.multiply(scale, np.sign(offset) * np.log1p(-2 * abs(offset)))

    def triangular(self, left: Any, mode: Any, right: Any, size: Any = None) -> Any:
        share = self._uniform(_shape(size, left, mode, right))
        width, rise = np.subtract(right, left), np.subtract(mode, left)
        rising = left + np.sqrt(share * width * rise)
        falling = right - np.sqrt((1 - share) * width * (width - rise))
        return np.where(share * width < rise, rising, falling)[()]

    def integers(
        self, low: Any, high: Any = None, size: Any = None, dtype: Any = int, endpoint: bool = False
    ) -> Any:
        if high is None:
            low, high = 0, low
        count = np.asarray(high, dtype=float) - np.asarray(low, dtype=float) + endpoint
        if np.any(count < 1):
            raise ValueError("low >= high")
        steps = np.floor(count * self._uniform(_shape(size, low, high)))
        return np.asarray(low + steps).astype(dtype)[()]


class _Generator(_Distributions, np.random.Generator):
    """The prior's `rng`. NumPy's choice and multivariate_normal call the methods above."""

    def __init__(self, steering: Steering, rng: np.random.Generator) -> None:
        np.random.Generator.__init__(self, rng.bit_generator)
        _Distributions.__init__(self, steering, rng.random, rng.standard_normal)


class _GeneratorWithScipy(_Generator):
    """Adds the distributions whose quantiles need SciPy."""

    def gamma(self, shape: Any, scale: Any = 1.0, size: Any = None) -> Any:
        share = self._uniform(_shape(size, shape, scale))
        return np.multiply(
            scale, importlib.import_module("scipy.special").gammaincinv(shape, share)
        )

    def beta(self, a: Any, b: Any, size: Any = None) -> Any:
        share = self._uniform(_shape(size, a, b))
        return importlib.import_module("scipy.special").betaincinv(a, b, share)


@contextlib.contextmanager
def steered(steering: Steering, rng: np.random.Generator) -> Iterator[np.random.Generator]:
    """Gives the generator for the prior, and steers the global ones for as long."""
    legacy = _Distributions(steering, np.random.random_sample, np.random.standard_normal)
    uniform, gauss, normal = random.random, random.gauss, random.normalvariate
    in_numpy = {
        **{name: getattr(legacy, name) for name in GLOBAL_METHODS.split()},
        "random_sample": legacy.random,
        "randint": legacy.integers,
        "rand": lambda *shape: legacy.random(shape or None),
        "randn": lambda *shape: legacy.standard_normal(shape or None),
    }
    in_python = {
        "random": lambda: steering.uniforms(uniform()),
        "uniform": lambda a, b: a + (b - a) * steering.uniforms(uniform()),
        "gauss": lambda mu=0.0, sigma=1.0: mu + sigma * steering.normals(gauss(0, 1)),
        "normalvariate": lambda mu=0.0, sigma=1.0: mu + sigma * steering.normals(normal(0, 1)),
    }
    with _replaced(np.random, in_numpy), _replaced(random, in_python):
        yield (_GeneratorWithScipy if HAS_SCIPY else _Generator)(steering, rng)


@contextlib.contextmanager
def _replaced(module: object, functions: dict[str, Any]) -> Iterator[None]:
    originals = {name: getattr(module, name) for name in functions}
    vars(module).update(functions)
    try:
        yield
    finally:
        vars(module).update(originals)


def _inside(share: float) -> float:
    return min(max(share, EDGE), 1 - EDGE)


def _shape(size: Any, *parameters: Any) -> Any:
    """The shape that NumPy gives a result: `size`, or else that of the parameters."""
    return size if size is not None else np.broadcast(0, *parameters).shape or None


def _filled(numbers: Callable[[Any], Any], size: Any, dtype: Any, out: Any) -> Any:
    if out is None:
        return numbers(None) if size is None else numbers(size).astype(dtype)
    out[...] = numbers(out.shape)
    return out
