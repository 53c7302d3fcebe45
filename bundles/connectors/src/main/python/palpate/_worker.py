"""Answers Palpate's calls with the user's function."""

from __future__ import annotations

import contextlib
import copy
import ctypes
import faulthandler
import os
import signal
import sys
import time
import traceback
from typing import TYPE_CHECKING, Any, Callable

import numpy as np

from palpate import _seeding
from palpate._form_cache import guard_form_cache
from palpate._grid import Grid
from palpate._results import encode
from palpate._script import UsageError, load_function
from palpate._steering import Steering, steered

if TYPE_CHECKING:
    from palpate._link import Link

    Reply = tuple[dict[str, Any], bytes]

RANK_WAIT_SECONDS = 2


def serve(link: Link, setup: dict[str, Any]) -> None:
    """Loads the script, then calls its function for each request."""
    # A crash or a timeout then leaves the Python stack in the log.
    faulthandler.enable()
    if hasattr(faulthandler, "register"):
        faulthandler.register(signal.SIGTERM, chain=True)
    guard_form_cache()
    caller = Caller(setup)
    if _answer(link, caller.load):
        for header, values in iter(link.receive, None):
            _answer(link, caller.call, header, values)


class Caller:
    """Turns requests into the function's arguments, and its results into replies."""

    _function: Callable[[dict[str, Any]], object]
    _generators: list[Any]

    def __init__(self, setup: dict[str, Any]) -> None:
        self._setup = setup
        self._is_prior = setup["role"] == "prior"
        self._grid = Grid(**setup["grid"]) if "grid" in setup else None

    def load(self) -> Reply:
        """Runs the script and finds its function."""
        offered = ["rng"] if self._is_prior else ["field", "parameters", "rng"]
        # What the script draws while it loads must be the same in every interpreter.
        _seeding.seed([0])
        self._function = load_function(self._setup, [*offered, "grid", "arguments"])
        self._generators = _seeding.generators_of(self._setup["script"])
        return {}, b""

    def call(self, header: dict[str, Any], values: bytes) -> Reply:
        """Calls the function once."""
        offers = {} if self._is_prior else _draw(header, values)
        offers["rng"] = _seeding.seed(header["seed"], self._generators)
        offers.update(grid=self._grid, arguments=copy.deepcopy(self._setup["arguments"]))
        if "chosen" not in header:
            return {"result": self._function(offers)}, b""
        steering = Steering(header["chosen"], header["most"])
        with steered(steering, offers["rng"]) as rng:
            result = self._function({**offers, "rng": rng})
        return {"result": result, "taken": steering.taken, "count": steering.count}, b""


def _draw(header: dict[str, Any], values: bytes) -> dict[str, Any]:
    numbers = np.frombuffer(values, "<f8").astype(np.float64)
    size = numbers.size - len(header["parameters"])
    return {
        "field": numbers[:size].reshape(header["shape"]),
        "parameters": dict(zip(header["parameters"], numbers[size:].tolist())),
    }


def _answer(link: Link, work: Callable[..., Reply], *request: object) -> bool:
    """Replies with what the work gives, or with why it failed on any rank."""
    reply: Reply = {}, b""
    error = None
    try:
        reply = work(*request)
        # Only rank 0's result counts; the others may return anything.
        if "result" in reply[0]:
            result = reply[0].pop("result")
            header, values = encode(result) if link.leads else ({}, b"")
            reply = {**header, **reply[0]}, values
    except UsageError as fault:
        error = str(fault)
    except BaseException as fault:  # noqa: BLE001 - sys.exit() in a script, too, fails one call.
        error = _describe(fault)
    if link.ranks is not None:
        error = _first_error(link.ranks, error)
    if error is None:
        link.send(*reply)
        return True
    _flush()
    if link.leads:
        # Tells Palpate that the log of this call is complete.
        os.write(2, f"\n{link.mark}!\n".encode())
    link.send({"error": error})
    return False


def _describe(fault: BaseException) -> str:
    """The cause on one line, then the traceback without Palpate's own calls."""
    frames = fault.__traceback__
    while frames and frames.tb_frame.f_globals.get("__package__") == __package__:
        frames = frames.tb_next
    # DOLFIN frames its messages with blank lines and rows of stars.
    lines = [line.strip("*- \t") for line in str(fault).splitlines()]
    causes = [line for line in lines if line.startswith(("Error:", "Reason:"))]
    cause = " ".join(" ".join(causes).split()) or next(filter(None, lines), "")
    summary = f"{type(fault).__name__}: {cause}" if cause else type(fault).__name__
    return summary + "\n" + "".join(traceback.format_exception(type(fault), fault, frames)).rstrip()


def _first_error(ranks: Any, error: str | None) -> str | None:
    """The first error of any rank. A rank that failed alone aborts, or the others would hang."""
    arrived = ranks.Ibarrier()
    deadline = time.monotonic() + RANK_WAIT_SECONDS
    while error is not None and not arrived.Test():
        if time.monotonic() > deadline:
            os.write(2, f"Rank {ranks.rank} failed: {error}\n".encode(errors="replace"))
            ranks.Abort(1)
        time.sleep(0.01)
    arrived.Wait()
    return next(filter(None, ranks.allgather(error)), None)


def _flush() -> None:
    with contextlib.suppress(Exception):
        sys.stdout.flush()
        sys.stderr.flush()
        ctypes.CDLL(None).fflush(None)
