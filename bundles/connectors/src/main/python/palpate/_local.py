"""Runs `palpate sample` on this machine."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Iterator, Mapping

from palpate._errors import InputError, PalpateError

_WRONG_INPUT = 2
_LAUNCHERS = ("bin/palpate.cmd",) if os.name == "nt" else ("palpate", "bin/palpate")


def sample_locally(
    model: str,
    scan: Path,
    flags: Mapping[str, str | Path | None],
    folder: Path,
    program: str | os.PathLike[str] | None,
    timeout: float | None,
) -> Path:
    """Answers the scan under the folder, and returns the result's own folder."""
    out = folder / "results"
    command = [find_program(program), "sample", f"--out={out}"]
    command += [f"--{name}" if text is None else f"--{name}={text}" for name, text in flags.items()]
    command += ["--", os.path.expanduser(model), str(scan)]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=timeout, check=False
        )
    except subprocess.TimeoutExpired:
        raise TimeoutError(f"Palpate did not answer within {timeout} s") from None
    except OSError as error:
        raise PalpateError(f"cannot start {command[0]}: {error.strerror}") from error
    said = done.stderr.decode(errors="replace").replace(f"{folder}{os.sep}", "").strip()
    if done.returncode == _WRONG_INPUT:
        raise InputError(said)
    summaries = list(out.glob("*/summary.json"))
    if done.returncode != 0 or len(summaries) != 1:
        raise PalpateError(said or f"{command[0]} gave no result; its status is {done.returncode}")
    return summaries[0].parent


def find_program(given: str | os.PathLike[str] | None = None) -> str:
    """The launcher to run."""
    named = given or os.environ.get("PALPATE_PROGRAM")
    if named:
        return os.path.expanduser(os.fspath(named))
    for folder in _origins():
        for launcher in _LAUNCHERS:
            if (folder / launcher).is_file():
                return str(folder / launcher)
    found = shutil.which("palpate")
    if found is None:
        raise PalpateError(
            "cannot find the program palpate: put it on the PATH, set PALPATE_PROGRAM,"
            " or give program= or server="
        )
    return found


def _origins() -> Iterator[Path]:
    """The checkout or the archive that holds this package, or that pip installed it from."""
    from urllib.parse import urlsplit
    from urllib.request import url2pathname

    holder = Path(__file__).resolve().parent.parent
    if holder.match("bundles/connectors/src/main/python"):
        yield holder.parents[4]
    elif holder.name == "python" and (holder.parent / "libexec").is_dir():
        yield holder.parent
    for record in holder.glob("palpate-*.dist-info/direct_url.json"):
        source = urlsplit(json.loads(record.read_text(encoding="utf-8"))["url"])
        if source.scheme == "file":
            yield Path(url2pathname(source.path))
