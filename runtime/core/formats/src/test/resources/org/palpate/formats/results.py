"""Reads Palpate's result files with other libraries. Usage: results.py FOLDER

Each of `nodes` (one channel) and `cells` (two) has 3 rows and 4 columns on 6 by 3 um, and holds
100 * channel + 10 * row + column in kPa.
"""

import base64
import os
import sys
from xml.etree import ElementTree

import numpy as np
import scipy.io
import tifffile
from numpy.testing import assert_allclose, assert_array_equal

os.chdir(sys.argv[1])
channel, row, column = np.indices((2, 3, 4))
both = 100.0 * channel + 10 * row + column

for name, values, dx, dy, inset in [("nodes", both[0], 2, 1.5, 0), ("cells", both, 1.5, 1, 0.5)]:
    mat = scipy.io.loadmat(f"{name}.mat")
    assert_array_equal(mat[name], values)
    assert_allclose(mat["x"], [(np.arange(4) + inset) * dx])
    assert_allclose(mat["y"], [(np.arange(3)[::-1] + inset) * dy])
    assert (mat["unit"][0], mat["length_unit"][0]) == ("kPa", "\u00b5m")

    with tifffile.TiffFile(f"{name}.tif") as tiff:
        assert_array_equal(tiff.asarray(), values)
        assert_allclose(tiff.pages[0].resolution, (1 / dx, 1 / dy))
        assert (tiff.imagej_metadata["unit"], tiff.imagej_metadata["vunit"]) == ("um", "kPa")

    image = ElementTree.parse(f"{name}.vti").getroot()[0]
    assert image.attrib["WholeExtent"] == ("0 4 0 3 0 0" if inset else "0 3 0 2 0 0")
    assert_allclose([float(step) for step in image.attrib["Spacing"].split()[:2]], (dx, dy))
    (array,) = image.findall(f"Piece/{'CellData' if inset else 'PointData'}/DataArray")
    data = base64.b64decode(array.text or "")
    assert int.from_bytes(data[:8], "little") == len(data) - 8
    upward = np.frombuffer(data[8:], "<f8").reshape(3, 4, int(array.attrib["NumberOfComponents"]))
    assert_array_equal(upward[::-1].transpose(2, 0, 1).squeeze(), values)

assert_array_equal(np.load("array.npy"), both)
assert_array_equal(np.load("array.npz")["data"], both)
assert_array_equal(scipy.io.loadmat("array.mat")["data"], both)
assert_array_equal(tifffile.imread("array.tif"), both)
assert_array_equal(np.loadtxt("array.csv", delimiter=","), both[0])
assert_array_equal(np.loadtxt("array.txt"), both[0])
