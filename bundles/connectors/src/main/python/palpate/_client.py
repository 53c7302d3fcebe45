"""`palpate.sample`, and how its arguments become files and flags."""

from __future__ import annotations

import csv
import os
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from palpate._errors import InputError, PalpateWarning
from palpate._local import sample_locally
from palpate._posterior import Posterior

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

# The options whose value is a file. An array may stand for a file of numbers.
_FILE_OPTIONS = ("habits", "regions", "study", "truth")


def sample(
    model: str | os.PathLike[str],
    scan: ArrayLike | Mapping[str, ArrayLike] | os.PathLike[str],
    *,
    server: str | None = None,
    password: str | None = None,
    program: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    **options: object,
) -> Posterior:
    """The posterior of one scan. Each of its warnings is also issued as a `PalpateWarning`.

    Args:
        model: A ready-made model's name, `model.zip` or a run's folder. With `server`, the name
            that the model has there.
        scan: An array, in which NaN or a mask marks missing points; a dictionary of arrays such as
            `u`, `v`, `x` and `y`; a table of points with named columns; or a file's path.
        server: The address that `palpate serve` prints. Without it, Palpate runs on this machine.
        password: The server's password; by default the variable `PALPATE_PASSWORD`.
        program: The `palpate` launcher; by default the variable `PALPATE_PROGRAM`, or the one that
            this package came with, or the one on the PATH.
        timeout: Seconds after which the work is stopped and `TimeoutError` is raised.
        **options: Any flag of `palpate sample`, with `_` for `-`, such as `count=32`,
            `spacing="0.5mm"`, `transpose=True` or `sign=(1, -1)`.

    Raises:
        InputError: The model, the scan or an option is wrong.
        PalpateError: Anything else went wrong.
    """
    if "out" in options:
        raise InputError("sample takes no 'out': call save(folder) on what it returns")
    with tempfile.TemporaryDirectory(prefix="palpate-") as temporary:
        folder = Path(temporary)
        file = _as_file(scan, folder / "scan")
        flags = _flags(options, folder)
        if server is None:
            result = sample_locally(os.fspath(model), file, flags, folder, program, timeout)
        else:
            # Solver scripts import this package too, and should not wait for the HTTP modules.
            from palpate._server import Server

            result = Server(server, password).sample(os.fspath(model), file, flags, folder, timeout)
        posterior = Posterior.load(result)
    for warning in posterior.warnings:
        warnings.warn(warning, PalpateWarning, stacklevel=2)
    return posterior


def _flags(options: Mapping[str, object], folder: Path) -> dict[str, str | Path | None]:
    """The flags' values by their names. A switch has the value None."""
    flags: dict[str, str | Path | None] = {}
    for keyword, value in options.items():
        name = keyword.replace("_", "-")
        if value is None or isinstance(value, (bool, np.bool_)):
            if value:
                flags[name] = None
        elif name == "habits" and isinstance(value, Mapping):
            raise InputError("habits names a file; give the habits themselves as options")
        elif name in _FILE_OPTIONS or isinstance(value, os.PathLike):
            flags[name] = _as_file(value, folder / name)
        elif isinstance(value, (list, tuple, np.ndarray)):
            flags[name] = ",".join(map(str, np.ravel(value)))
        else:
            flags[name] = str(value)
    return flags


def _as_file(data: Any, stem: Path) -> Path:
    """The file that the data names, or a new one that holds it."""
    if isinstance(data, (str, os.PathLike)):
        return Path(os.path.abspath(os.path.expanduser(data)))
    if isinstance(data, Mapping):
        arrays: dict[str, Any] = {str(name): _numbers(array) for name, array in data.items()}
        np.savez(stem, **arrays)
        return stem.with_suffix(".npz")
    columns = _column_names(data)
    if not columns:
        np.save(stem, _numbers(data))
        return stem.with_suffix(".npy")
    with open(stem.with_suffix(".csv"), "w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        table.writerow(columns)
        table.writerows(zip(*(_numbers(data[name]).ravel().tolist() for name in columns)))
    return stem.with_suffix(".csv")


def _column_names(data: Any) -> list[str]:
    """Those of a data frame or a structured array. A frame with numbered columns is an image."""
    structured = isinstance(data, np.ndarray) and data.dtype.names
    names = list(structured or getattr(data, "columns", ()))
    return names if any(str(name)[:1].isalpha() for name in names) else []


def _numbers(data: Any) -> NDArray[Any]:
    problem = f"a {type(data).__name__} was given, which is no array of numbers"
    try:
        # Unlike asarray, this keeps the masks of a list of masked arrays.
        array = np.ma.asarray(data)
    except (TypeError, ValueError) as error:
        raise InputError(f"{problem}: {error}") from error
    if array.dtype.kind not in "biufc":
        raise InputError(problem)
    if np.ma.is_masked(array):
        return np.where(np.ma.getmaskarray(array), np.nan, array.data)
    return np.asarray(array.data)
