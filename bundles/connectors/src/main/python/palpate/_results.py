"""Turns what a user's function returns into a message."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from palpate._script import UsageError


def encode(result: object) -> tuple[dict[str, Any], bytes]:
    """An array, named numbers, or both. Each complex channel becomes two real ones."""
    parameters: dict[str, float] = {}
    if isinstance(result, Mapping):
        if any(np.size(value) != 1 for value in result.values()):
            raise UsageError("the function returned a dict of arrays; return the array itself")
        result = [_number(name, value) for name, value in result.items()], result
    if isinstance(result, tuple) and len(result) == 2 and isinstance(result[1], Mapping):
        result, named = result
        parameters = {str(name): _number(name, value) for name, value in named.items()}
    array = _array(result)
    is_complex = array.dtype.kind == "c"
    if is_complex:
        channels = array[np.newaxis] if array.ndim == 2 else array
        pairs = np.stack([channels.real, channels.imag], axis=1)
        array = pairs.reshape(2 * len(channels), *channels.shape[1:])
    header = {"shape": array.shape, "complex": is_complex, "parameters": list(parameters)}
    numbers = np.array(list(parameters.values()), "<f8")
    return header, array.astype("<f8", copy=False).tobytes() + numbers.tobytes()


def _array(result: object) -> Any:
    if result is None:
        raise UsageError("the function returned None instead of an array")
    if hasattr(result, "ufl_shape"):
        raise UsageError(
            "the function returned a FEniCS function instead of an array;"
            " palpate.fenics.Pixels makes an image of it"
        )
    problem = f"the function returned a {type(result).__name__} that is no array of numbers"
    try:
        array = np.atleast_1d(np.asanyarray(result))
    except (TypeError, ValueError) as error:
        raise UsageError(f"{problem}: {error}") from error
    if array.dtype.kind not in "biufc":
        raise UsageError(problem)
    if isinstance(array, np.ma.MaskedArray):
        array = np.where(np.ma.getmaskarray(array), np.nan, array.data)
    return np.asarray(array)


def _number(name: object, value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError) as error:
        raise UsageError(f"the parameter '{name}' is not a number: {value!r}") from error
