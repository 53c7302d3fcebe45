"""Models for the tests, on the umbridge package's own server. The argument is the port."""

from __future__ import annotations

import functools
import math
import sys
import time
from typing import Any

import umbridge
from aiohttp import web


class Scale(umbridge.Model):  # type: ignore[misc]
    def get_input_sizes(self, config: dict[str, Any]) -> Any:
        return config.get("sizes", [2, 4])

    def get_output_sizes(self, config: dict[str, Any]) -> Any:
        return self.get_input_sizes(config)

    def supports_evaluate(self) -> bool:
        return bool(self.name != "idle")

    def __call__(self, vectors: list[list[float]], config: dict[str, Any]) -> list[list[float]]:
        return [[config.get("factor", 1) * value for value in vector] for vector in vectors]


class Faulty(Scale):
    def get_output_sizes(self, config: dict[str, Any]) -> Any:
        return [3]

    def __call__(self, vectors: list[list[float]], config: dict[str, Any]) -> list[list[float]]:
        case = vectors[0][0]
        if case == 2:
            raise ValueError("diverged")
        if case == 4:
            time.sleep(2)
        return [[0.0] if case == 3 else [math.nan, math.inf, -math.inf]]


vars(web)["run_app"] = functools.partial(web.run_app, host="127.0.0.1")
umbridge.serve_models([Scale("scale"), Faulty("faulty"), Scale("idle")], int(sys.argv[1]), 2)
