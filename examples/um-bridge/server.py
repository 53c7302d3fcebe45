"""Serves a model over UM-Bridge to this machine alone. Usage: server.py [PORT]"""

from __future__ import annotations

import functools
import sys
from typing import Any

import numpy as np
import umbridge
from aiohttp import web


class Springs(umbridge.Model):  # type: ignore[misc]
    """Presses each column of an image of moduli as a chain of springs, held at the bottom row."""

    def get_input_sizes(self, config: dict[str, Any]) -> list[int]:
        return [config["rows"] * config["columns"]]

    def get_output_sizes(self, config: dict[str, Any]) -> list[int]:
        return self.get_input_sizes(config)

    def supports_evaluate(self) -> bool:
        return True

    def __call__(self, inputs: list[list[float]], config: dict[str, Any]) -> list[list[float]]:
        strain = config["pressure"] / np.reshape(inputs[0], (config["rows"], config["columns"]))
        shortening = (strain[:-1] + strain[1:]) / 2 * config["height"] / (config["rows"] - 1)
        displacement = np.zeros_like(strain)
        displacement[:-1] = -np.cumsum(shortening[::-1], axis=0)[::-1]
        return [displacement.ravel().tolist()]


if __name__ == "__main__":
    # serve_models takes no host, and would listen on every network of this machine.
    vars(web)["run_app"] = functools.partial(web.run_app, host="127.0.0.1")
    umbridge.serve_models([Springs("springs")], int(sys.argv[1]) if sys.argv[1:] else 4242)
