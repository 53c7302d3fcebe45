"""Writes array files of many kinds with the Python libraries. Usage: samples.py FOLDER"""

import os
import sys
from typing import Any

import h5py
import nibabel
import numpy as np
import scipy.io
import scipy.sparse
import tifffile

os.chdir(sys.argv[1])
random = np.random.default_rng(1)
cube = random.normal(size=(5, 19, 23)) * 50
waves = cube + 1j * cube[::-1]
counts = np.abs(cube).astype("u2")


def numpy_files() -> None:
    for code in ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", "c8"]:
        source = waves if code == "c8" else counts if code[0] == "u" else cube
        np.save(f"little-{code.replace('?', 'b')}.npy", source.astype(f"<{code}"))
        np.save(f"big-{code.replace('?', 'b')}.npy", source.astype(f">{code}", order="F"))
    for version in (2, 3):
        with open(f"version{version}.npy", "wb") as out:
            np.lib.format.write_array(out, cube, version=(version, 0))
    np.save("edges.npy", np.array([np.nan, np.inf, -np.inf, 6e-8, 65504], "f2"))
    np.save("huge.npy", np.array([2**64 - 1, 2**63], "u8"))
    if np.finfo(np.longdouble).nmant == 63:
        np.save("long.npy", cube.astype(np.longdouble))
    np.save("scalar.npy", 2.5)
    np.savez("plain.npz", a=cube, b=waves, words=np.array(["text"]))
    np.savez_compressed("packed.npz", a=np.asfortranarray(cube), b=counts)


def matlab_files() -> None:
    sparse = scipy.sparse.random(6, 9, 0.3, random_state=1) * (1 + 2j)
    cell = np.array([cube[0], "text", np.zeros((0, 0)), counts], dtype=object)
    records = np.array([(cube[0], 1), (cube[1], 2)], dtype=[("u", object), ("n", object)])
    nested = {"scan": {"u": waves, "deep": {"mask": cube > 0}, "name": "x"}, "z": cube.astype("f4")}
    content = {**nested, "sparse": sparse, "cell": cell, "records": records}
    scipy.io.savemat("v5.mat", content)
    scipy.io.savemat("v7.mat", content, do_compression=True)
    scipy.io.savemat("v4.mat", {"a": waves[0], "s": "text", "b": counts[0]}, format="4")


def hdf5_files() -> None:
    for version in ("earliest", "latest"):
        with h5py.File(f"{version}.h5", "w", libver=version, userblock_size=1024) as file:
            file["group/inner/plain"] = cube.astype(">f4")
            file["flags"] = cube > 0
            file["scalar"] = 3
            file["half"] = cube.astype("f2")
            file["records"] = np.array([(1, 2.5), (3, 4.5)], dtype=[("n", "i2"), ("u", "f8")])
            options: dict[str, dict[str, Any]] = {
                "gzip": {"compression": "gzip", "shuffle": True, "fletcher32": True},
                "lzf": {"compression": "lzf"},
                "growing": {"maxshape": (None, 19, 23)},
                "widening": {"maxshape": (5, 19, None), "compression": "gzip"},
                "roomy": {"maxshape": (9, 40, 50)},
                "boundless": {"maxshape": (None, None, 23)},
            }
            for name, more in options.items():
                file.create_dataset(name, data=cube, chunks=(2, 7, 10), **more)
            file.create_dataset("waves", data=waves, chunks=(1, 19, 23), compression="gzip")
            file.create_dataset("line", data=cube.ravel(), chunks=(100,))
            file.create_dataset("patchy", (9, 9), "f4", chunks=(4, 4), fillvalue=np.nan)[5, 5] = 1


def tiff_files() -> None:
    grey: dict[str, Any] = {"photometric": "minisblack"}
    tifffile.imwrite("stack.tif", cube.astype("f4"), **grey)
    tifffile.imwrite("folded.tif", counts[:4].reshape(2, 2, 19, 23), bigtiff=True, **grey)
    tifffile.imwrite("tiles.tif", cube, tile=(16, 16), compression="zlib", byteorder=">", **grey)
    tifffile.imwrite("steps.tif", cube.astype("i2"), compression="zlib", predictor=2, **grey)
    tifffile.imwrite("planes.tif", cube, planarconfig="separate", rowsperstrip=4, **grey)
    tifffile.imwrite("pixels.tif", cube.T.astype("f4"), planarconfig="contig", **grey)
    tifffile.imwrite("complex.tif", waves[0].astype("c8"))
    tifffile.imwrite("hyper.tif", counts[:4].reshape(2, 2, 19, 23), imagej=True)
    tifffile.imwrite("one-directory.tif", counts, imagej=True, truncate=True)


def nifti_files() -> None:
    scaled = nibabel.Nifti1Image(cube, np.eye(4))
    scaled.set_data_dtype("i2")
    scaled.to_filename("scaled.nii.gz")
    nibabel.Nifti2Image(waves.astype("c8"), np.eye(4)).to_filename("complex.nii")
    nibabel.Nifti1Pair(counts, np.eye(4)).to_filename("pair.hdr")


numpy_files()
matlab_files()
hdf5_files()
tiff_files()
nifti_files()
