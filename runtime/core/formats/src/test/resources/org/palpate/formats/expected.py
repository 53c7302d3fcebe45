"""Writes what the Python libraries read in each file of the given folders, as .npy files.

Usage: expected.py OUT FOLDER...  It prints a line for each array: file, name and its .npy.
A file without arrays gets a line with only its path.
"""

import importlib.util
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import h5py
import nibabel
import numpy as np
import scipy.io
import scipy.sparse
import tifffile

Arrays = Iterator[tuple[str, Any]]


def matlab(name: str, value: Any) -> Arrays:
    if scipy.sparse.issparse(value):
        yield name, value.toarray()
    elif value.dtype.names:
        for i, element in enumerate(value.ravel(order="F"), 1):
            owner = name if value.size == 1 else f"{name}({i})"
            for field in value.dtype.names:
                yield from matlab(f"{owner}.{field}", element[field])
    elif value.dtype == object:
        for i, element in enumerate(value.ravel(order="F"), 1):
            yield from matlab(f"{name}{{{i}}}", element)
    else:
        yield name, value


def matlab73(name: str, node: Any) -> Arrays:
    if "MATLAB_sparse" in node.attrs:
        parts: Any = tuple(node[key][()] if key in node else [] for key in ("data", "ir", "jc"))
        shape = (node.attrs["MATLAB_sparse"], len(parts[2]) - 1)
        yield name, scipy.sparse.csc_matrix(parts, shape=shape, dtype=float).toarray()
    elif isinstance(node, h5py.Group):
        for key, child in node.items():
            if "MATLAB_class" in child.attrs:
                if not key.startswith("#"):
                    yield from matlab73(f"{name}.{key}".lstrip("."), child)
            elif isinstance(child, h5py.Dataset):
                for i, reference in enumerate(child[()].ravel(), 1):
                    yield from matlab73(f"{name}({i}).{key}", node.file[reference])
    elif node.attrs["MATLAB_class"] == b"char" or any(
        key in node.attrs for key in ("MATLAB_empty", "MATLAB_object_decode")
    ):
        return
    elif node.attrs["MATLAB_class"] == b"cell":
        for i, reference in enumerate(node[()].ravel(), 1):
            yield from matlab73(f"{name}{{{i}}}", node.file[reference])
    else:
        value = node[()].T
        yield name, value["real"] + 1j * value["imag"] if value.dtype.names else value


def hdf5(name: str, node: Any) -> Arrays:
    if isinstance(node, h5py.Group):
        for key, child in node.items():
            yield from hdf5(f"{name}/{key}".lstrip("/"), child)
    elif node.dtype.names:
        yield from ((f"{name}.{field}", node[()][field]) for field in node.dtype.names)
    else:
        yield name, np.asarray(node[()])


def tiff(file: Path) -> Arrays:
    with tifffile.TiffFile(file) as opened:
        page = opened.pages[0]
        if page.photometric == tifffile.PHOTOMETRIC.RGB and page.dtype.kind != "f":
            return
        needs_codecs = page.compression == tifffile.COMPRESSION.LZW or page.predictor == 3
        if needs_codecs and not importlib.util.find_spec("imagecodecs"):
            yield "", None
        else:
            yield "", opened.asarray()


def arrays(file: Path) -> Arrays:
    if file.suffix == ".npy":
        yield "", np.load(file)
    elif file.suffix == ".npz":
        yield from np.load(file).items()
    elif file.suffix == ".h5":
        yield from hdf5("", h5py.File(file))
    elif file.suffix == ".mat" and h5py.is_hdf5(file):
        yield from matlab73("", h5py.File(file))
    elif file.suffix == ".mat":
        for name, value in scipy.io.loadmat(file).items():
            if not name.startswith("__"):
                yield from matlab(name, value)
    elif file.suffix in (".tif", ".tiff"):
        yield from tiff(file)
    else:
        image: Any = nibabel.load(file)
        yield "", np.asanyarray(image.dataobj)


def main() -> None:
    files = [file for folder in sys.argv[2:] for file in sorted(Path(folder).rglob("*.*"))]
    for number, file in enumerate(f for f in files if f.suffix not in (".txt", ".img")):
        found = list(arrays(file))
        if any(value is None for _, value in found):
            continue
        found = [(name, v) for name, v in found if v.dtype.kind in "biufc" and v.size]
        if not found:
            print(file)
        for i, (name, value) in enumerate(found):
            real = np.stack([value.real, value.imag]) if value.dtype.kind == "c" else value
            out = Path(sys.argv[1], f"{number}-{i}.npy")
            np.save(out, np.array(real, dtype="<f8", order="C"))
            print(file, name, out, sep="\t")


main()
