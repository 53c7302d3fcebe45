"""A result of `palpate sample`, in memory."""

from __future__ import annotations

import base64
import html
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray


@dataclass(frozen=True, eq=False, repr=False)
class Posterior:
    """The answer to one scan. Maps are `[channel,] row, column`, with row 0 at the top."""

    summary: dict[str, Any]
    """All of `summary.json`."""
    arrays: dict[str, NDArray[Any]]
    """Every array by its file's name, such as `mean`; for a model of any scan size also `x`."""
    files: dict[str, bytes]
    """The other files by name, such as `report.html`."""

    @classmethod
    def load(cls, folder: str | os.PathLike[str]) -> Posterior:
        """Reads a result's folder, such as one that the command line or a server wrote."""
        path = Path(folder)
        text = (path / "summary.json").read_bytes()
        summary = json.loads(text)
        arrays, files = {}, {}
        for file in (path / Path(name).name for name in summary["files"]):
            if file.suffix == ".npy":
                arrays[file.stem] = np.load(file, allow_pickle=False)
            else:
                files[file.name] = file.read_bytes()
        # Last, since `save` writes in this order and the summary marks a whole result.
        files["summary.json"] = text
        return cls(summary, arrays, files)

    @property
    def mean(self) -> NDArray[np.float64]:
        """The posterior mean."""
        return self.arrays["mean"]

    @property
    def std(self) -> NDArray[np.float64]:
        """The posterior standard deviation."""
        return self.arrays["std"]

    @property
    def samples(self) -> NDArray[np.float32]:
        """The samples, along the first axis."""
        return self.arrays["samples"]

    @property
    def quantities(self) -> dict[str, dict[str, Any]]:
        """Each quantity's `median`, its interval from `low` to `high`, its `unit` and more."""
        return dict(self.summary["quantities"])

    @property
    def inclusions(self) -> list[dict[str, Any]]:
        """The inclusions that a model of any scan size found, the most prominent first."""
        return list(self.summary.get("inclusions", []))

    @property
    def warnings(self) -> list[str]:
        """Reasons not to trust the answer; empty when all is well."""
        return list(self.summary["warnings"])

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the result's files into a folder, as `palpate sample` does."""
        path = Path(folder)
        path.mkdir(parents=True, exist_ok=True)
        for name, array in self.arrays.items():
            np.save(path / f"{name}.npy", array)
        for name, content in self.files.items():
            (path / name).write_bytes(content)

    def __repr__(self) -> str:
        lines = [f"<Posterior of {self._title()}>"]
        lines += [f"  {name}: {median} ({interval})" for name, median, interval in self._figures()]
        lines += [f"  warning: {warning}" for warning in self.warnings]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        """What a notebook shows."""
        parts = [f"<p><b>Posterior of {html.escape(self._title())}</b></p>"]
        parts += [f"<p><b>Warning:</b> {html.escape(warning)}</p>" for warning in self.warnings]
        if "posterior.png" in self.files:
            picture = base64.b64encode(self.files["posterior.png"]).decode()
            parts.append(
                f'<img src="data:image/png;base64,{picture}" style="max-width: 100%"'
                ' alt="The scan, the posterior mean and its uncertainty">'
            )
        rows = [
            "<tr>" + "".join(f"<td>{html.escape(cell)}</td>" for cell in row) + "</tr>"
            for row in self._figures()
        ]
        if rows:
            head = "<tr><th>quantity</th><th>median</th><th>90 % interval</th></tr>"
            parts.append(f"<table>{head}{''.join(rows)}</table>")
        parts += [f"<p>{html.escape(note)}</p>" for note in self.summary["notes"]]
        return "\n".join(parts)

    def _title(self) -> str:
        shape = " x ".join(map(str, self.mean.shape))
        return f"the model {self.summary['model']}: {self.summary['count']} samples of {shape}"

    def _figures(self) -> list[tuple[str, str, str]]:
        estimates = self.quantities
        frame = self.summary.get("frame") or {}
        length = frame.get("lengthUnit")
        units = {"ratio": "", "modulus": frame.get("unit"), "diameter": length}
        for kind in ("inclusion", "region"):
            for found in self.summary.get(f"{kind}s", []):
                for key, unit in {**units, "x": length, "y": length}.items():
                    if found.get(key):
                        estimates[f"{kind} {found['name']}, {key}"] = {**found[key], "unit": unit}
        return [
            (
                name,
                f"{float(figure['median']):.4g} {figure['unit'] or ''}".strip(),
                f"{float(figure['low']):.4g} to {float(figure['high']):.4g}",
            )
            for name, figure in estimates.items()
        ]
