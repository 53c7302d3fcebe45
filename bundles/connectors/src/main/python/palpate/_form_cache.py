"""Lets several DOLFINx interpreters share one cache of compiled forms.

FFCx waits ten seconds for a form that another process is compiling and then fails, and it fails
for good on one whose compiler was killed. So interpreters take turns, and clear such leftovers.
"""

from __future__ import annotations

import contextlib
import functools
import importlib.machinery
import sys
from pathlib import Path
from types import ModuleType
from typing import Any, Callable, Sequence

COMPILER = "ffcx.codegeneration.jit"


def guard_form_cache() -> None:
    """Patches FFCx if and when a script imports it."""
    if sys.platform != "win32":
        sys.meta_path.insert(0, _Finder())


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        if name != COMPILER:
            return None
        spec = importlib.machinery.PathFinder.find_spec(name, path, target)
        if spec and isinstance(spec.loader, importlib.machinery.SourceFileLoader):
            spec.loader = _Loader(name, spec.loader.path)
        return spec


class _Loader(importlib.machinery.SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        for name, value in list(vars(module).items()):
            if name.startswith("compile_") and callable(value):
                setattr(module, name, _in_turn(value))
            elif name == "get_cached_module":
                setattr(module, name, _clearing_leftovers(value))


def _in_turn(compile_objects: Callable[..., Any]) -> Callable[..., Any]:
    import fcntl

    @functools.wraps(compile_objects)
    def locked(*args: Any, **kwargs: Any) -> Any:
        with contextlib.ExitStack() as held:
            if kwargs.get("cache_dir") is not None:
                # A read-only cache, or a file system without locks, is left to FFCx.
                with contextlib.suppress(OSError):
                    cache = Path(kwargs["cache_dir"])
                    cache.mkdir(parents=True, exist_ok=True)
                    fcntl.flock(
                        held.enter_context(open(cache / "palpate.lock", "a")), fcntl.LOCK_EX
                    )
            return compile_objects(*args, **kwargs)

    return locked


def _clearing_leftovers(look_up: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(look_up)
    def retried(module_name: str, object_names: Any, cache_dir: Any, *args: Any, **kw: Any) -> Any:
        try:
            return look_up(module_name, object_names, cache_dir, *args, **kw)
        except TimeoutError:
            Path(cache_dir, module_name + ".c").unlink(missing_ok=True)
            return look_up(module_name, object_names, cache_dir, *args, **kw)

    return retried
