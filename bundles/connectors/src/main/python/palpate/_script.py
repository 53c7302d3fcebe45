"""Loads a user's script and matches its function's parameters with what Palpate offers."""

from __future__ import annotations

import base64
import importlib.util
import inspect
import linecache
import os
import sys
import types
from typing import Any, Callable


class UsageError(Exception):
    """The script does not fit Palpate; the message says all, and no traceback would help."""


def load_function(setup: dict[str, Any], offered: list[str]) -> Callable[[dict[str, Any]], object]:
    """The script's function, to be called with a dictionary of all that is offered."""
    needs = setup["needsOneOf"]
    if needs and not any(importlib.util.find_spec(module) for module in needs):
        raise UsageError(f"{sys.executable} has no module {' or '.join(needs)}")
    script = _run(setup["script"], base64.b64decode(setup["source"]))
    name = setup["function"]
    function = getattr(script, name, None)
    if not callable(function):
        own = [
            key
            for key, value in vars(script).items()
            if inspect.isfunction(value) and value.__module__ == script.__name__
        ]
        raise UsageError(f"there is no function '{name}'; it defines {', '.join(own) or 'none'}")
    positional, named = _match(function, name, offered)
    if setup["role"] == "prior" and "grid" in positional + named and "grid" not in setup:
        raise UsageError(f"{name} asks for the grid, so the study must give rows and columns")
    return lambda offers: function(
        *[offers[key] for key in positional], **{key: offers[key] for key in named}
    )


def _run(path: str, source: bytes) -> types.ModuleType:
    """Runs the text that Palpate sent, so that an edit during a run changes no interpreter."""
    name = os.path.splitext(os.path.basename(path))[0]
    script = types.ModuleType("palpate_script" if name in sys.modules else name)
    script.__file__ = path
    sys.modules[script.__name__] = script
    sys.path.insert(0, os.path.dirname(path))
    sys.argv = [path]
    code = compile(source, path, "exec", dont_inherit=True)
    lines = importlib.util.decode_source(source).splitlines(keepends=True)
    linecache.cache[path] = (len(source), None, lines, path)
    exec(code, vars(script))  # noqa: S102
    return script


def _match(
    function: Callable[..., object], name: str, offered: list[str]
) -> tuple[list[str], list[str]]:
    """What to pass by position and what by name. A first parameter may have any name."""
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except ValueError:  # A compiled function may not tell.
        return offered[:1], []
    asks_for_main = any(parameter.name == offered[0] for parameter in parameters)
    positional: list[str] = []
    named: list[str] = []
    for index, parameter in enumerate(parameters):
        by_name = parameter.kind in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD)
        variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        if parameter.name in offered and not by_name and len(positional) == index:
            positional.append(parameter.name)
        elif parameter.name in offered and not variadic:
            named.append(parameter.name)
        elif index == 0 and not by_name and not asks_for_main:
            positional.append(offered[0])
        elif parameter.default is parameter.empty and not variadic:
            raise UsageError(
                f"{name} asks for '{parameter.name}', but Palpate offers only {', '.join(offered)}"
            )
    return positional, named
