"""Writes one displacement field with other people's libraries. Usage: written.py FOLDER

The files in written/ came from this script, with pydicom 3.0, SimpleITK 2.6, pynrrd 1.1, VTK 9.7,
netCDF4 1.7, openpyxl 3.1, XlsxWriter 3.3, tifffile, NiBabel, h5py and SciPy. They are kept so that
the tests need none of these. OtherWritersTest has the same field.
"""

from __future__ import annotations

import os
import sys
from typing import Any

import h5py
import netCDF4
import nibabel
import nrrd
import numpy as np
import openpyxl
import pydicom
import scipy.io
import SimpleITK
import tifffile
import vtk
import xlsxwriter
from pydicom import uid
from vtk.util.numpy_support import numpy_to_vtk

os.chdir(sys.argv[1])
ROWS, COLUMNS, DX, DY = 18, 20, 0.5, 0.25
xs = DX * np.arange(COLUMNS)
ys = DY * np.arange(ROWS)


def field(x: Any, y: Any) -> Any:
    """The displacement in mm, with x to the right and y upward."""
    return 0.1 + 0.01 * x + 0.002 * y, 0.05 + 0.003 * x - 0.02 * y


# Row 0 is the top. Files with "hole" in their name lack the point in row 3, column 4.
X, Y = np.meshgrid(xs, ys[::-1])
U, V = field(X, Y)
HOLE = np.zeros(V.shape, bool)
HOLE[3, 4] = True
COUNTS = np.rint((V - 0.01) / 1e-5).astype("i2")


def item(**elements: Any) -> Any:
    dataset = pydicom.Dataset()
    for name, value in elements.items():
        setattr(dataset, name, value)
    return dataset


def dicom(name: str, syntax: Any, pixels: Any, **elements: Any) -> None:
    image = item(SOPClassUID=uid.SecondaryCaptureImageStorage, SOPInstanceUID="2.25.1")
    image.file_meta = pydicom.dataset.FileMetaDataset()
    rle = syntax == uid.RLELossless
    image.file_meta.TransferSyntaxUID = uid.ExplicitVRLittleEndian if rle else syntax
    image.Rows, image.Columns, image.SamplesPerPixel = ROWS, COLUMNS, 1
    image.PhotometricInterpretation, image.BitsAllocated = "MONOCHROME2", 8 * pixels.itemsize
    if pixels.ndim == 3:
        image.NumberOfFrames = len(pixels)
    if pixels.dtype.kind == "f":
        image.FloatPixelData = pixels.tobytes()
    else:
        image.BitsStored, image.HighBit, image.PixelRepresentation = 16, 15, 1
        image.add_new("PixelData", "OW", pixels.tobytes())
    image.update(item(**elements))
    icon = item(Rows=1, Columns=2, BitsAllocated=8)
    icon.add_new("PixelData", "OB", b"ab")
    icon.is_undefined_length_sequence_item = True
    image.IconImageSequence = [icon]
    image["IconImageSequence"].is_undefined_length = True
    if rle:
        image.compress(syntax, generate_instance_uid=False)
    image.save_as(name, enforce_file_format=True)


def dicom_files() -> None:
    line = {"RescaleSlope": "1e-5", "RescaleIntercept": "0.01", "RescaleType": "MM"}
    usual: dict[str, Any] = {**line, "PixelSpacing": [DY, DX]}
    dicom("explicit.dcm", uid.ExplicitVRLittleEndian, COUNTS, **usual)
    dicom("implicit.dcm", uid.ImplicitVRLittleEndian, COUNTS, **usual)
    dicom("big.dcm", uid.ExplicitVRBigEndian, COUNTS.astype(">i2"), **usual)
    dicom("deflated.dcm", uid.DeflatedExplicitVRLittleEndian, COUNTS, **usual)
    dicom("rle.dcm", uid.RLELossless, COUNTS, **usual)
    padded = np.where(HOLE, -30000, COUNTS).astype("i2")
    dicom("hole.dcm", uid.ExplicitVRLittleEndian, padded, PixelPaddingValue=-30000, **usual)
    region = item(PhysicalUnitsXDirection=3, PhysicalUnitsYDirection=3)
    region.PhysicalDeltaX, region.PhysicalDeltaY = DX / 10, DY / 10
    world = item(RealWorldValueSlope=1000.0, RealWorldValueIntercept=0.0)
    world.MeasurementUnitsCodeSequence = [item(CodeValue="um")]
    more = {"SequenceOfUltrasoundRegions": [region], "RealWorldValueMappingSequence": [world]}
    dicom("float.dcm", uid.ExplicitVRLittleEndian, V.astype("f4"), **more)
    scales = [item(**{**line, "RescaleSlope": "7"}), item(**line)]
    dicom(
        "frames.dcm",
        uid.RLELossless,
        np.stack([COUNTS[::-1], COUNTS]),
        SharedFunctionalGroupsSequence=[item(PixelMeasuresSequence=[item(PixelSpacing=[DY, DX])])],
        PerFrameFunctionalGroupsSequence=[
            item(PixelValueTransformationSequence=[scale]) for scale in scales
        ],
    )


def itk_files() -> None:
    scalar = SimpleITK.GetImageFromArray(V.astype("f4"))
    SimpleITK.WriteImage(scalar, "unspaced.mha")
    # ITK's y runs down the rows, and a vector's components follow its axes.
    vector = SimpleITK.GetImageFromArray(np.stack([U, -V], -1).astype("f4"), isVector=True)
    for image in (scalar, vector):
        image.SetSpacing((DX, DY))
        image.SetOrigin((-3, 7))
    for ending in ("mha", "nrrd"):
        SimpleITK.WriteImage(scalar, f"packed.{ending}", True)
        SimpleITK.WriteImage(vector, f"vector.{ending}")
    SimpleITK.WriteImage(scalar, "detached.mhd")
    SimpleITK.WriteImage(SimpleITK.JoinSeries([scalar]), "slab.mha")
    header = {"spacings": [DX / 10, DY / 10], "units": ["cm", "cm"], "sample units": "mm"}
    nrrd.write("text.nrrd", V.round(6), {**header, "encoding": "ascii"}, index_order="C")
    nrrd.write("apart.nhdr", V.astype(">f4"), {**header, "encoding": "raw"}, index_order="C")
    nifti = nibabel.Nifti1Image(V[::-1].T.astype("f4"), np.diag([DX, DY, 1, 1]))
    nifti.header.set_xyzt_units("mm")
    nifti.to_filename("spaced.nii")


def tiff_files() -> None:
    calibration = {"unit": "micron", "cf": 0, "c0": -0.1, "c1": 1e-5, "vunit": "mm"}
    counts = np.rint((V + 0.1) / 1e-5).astype("u2")
    size = (0.001 / DX, 0.001 / DY)
    tifffile.imwrite("imagej.tif", counts, imagej=True, resolution=size, metadata=calibration)
    values = np.where(HOLE, -9999, V).astype("f4")
    for orientation, stored in ((4, values[::-1]), (6, np.rot90(values)), (8, np.rot90(values, 3))):
        tifffile.imwrite(
            f"hole-orientation{orientation}.tif",
            stored,
            resolution=(10 / DX, 10 / DY)[:: 1 if orientation < 5 else -1],
            resolutionunit="CENTIMETER",
            extratags=[(274, "H", 1, orientation, True), (42113, "s", 0, "-9999", True)],
        )


def netcdf(name: str, kind: Any, axes: tuple[str, ...]) -> None:
    with netCDF4.Dataset(name, "w", format=kind) as file:
        file.title = "a plate"
        lines = {"x": xs, "y": ys, "depth": ys, "time": None}
        for axis in axes:
            line = lines[axis]
            file.createDimension(axis, None if line is None else len(line))
            if line is not None:
                file.createVariable(axis, "f4", (axis,))[:] = line / 1000
                file[axis].units = "m"
        for component, values in (("u", U), ("v", -V if "depth" in axes else V)):
            stored = np.ma.array(values, mask=HOLE)[:: 1 if "depth" in axes else -1]
            variable = file.createVariable(component, "i2", axes, fill_value=-32768)
            variable.scale_factor, variable.add_offset, variable.units = 1e-5, 0.01, "millimeters"
            stored = stored.T if axes[0] == "x" else stored
            variable[:] = np.ma.stack([stored[::-1], stored]) if "time" in axes else stored


def netcdf_files() -> None:
    netcdf("hole-classic.nc", "NETCDF3_CLASSIC", ("y", "x"))
    netcdf("hole-records.nc", "NETCDF3_64BIT_OFFSET", ("time", "y", "x"))
    netcdf("hole-depth.nc", "NETCDF3_64BIT_DATA", ("depth", "x"))
    netcdf("hole-transposed.nc", "NETCDF4", ("x", "y"))


def vtk_array(name: str, values: Any, unit: str = "") -> Any:
    array = numpy_to_vtk(np.ascontiguousarray(values, "f4"), deep=True)
    array.SetName(name)
    if unit:
        array.GetInformation().Set(vtk.vtkDataArray.UNITS_LABEL(), unit)
    return array


def with_displacement(data: Any, x: Any, y: Any, axes: Any = (0, 1, 2)) -> Any:
    vectors = np.stack([*field(x.ravel(), y.ravel()), 0 * x.ravel()], -1)[:, axes]
    data.GetPointData().SetScalars(vtk_array("von Mises", x.ravel()))
    data.GetPointData().AddArray(vtk_array("Displacement", vectors, "mm"))
    label = vtk.vtkStringArray()
    label.SetName("title")
    label.InsertNextValue("a plate")
    data.GetFieldData().AddArray(label)
    return data


def vtk_points(x: Any, y: Any, axes: Any = (0, 1, 2)) -> Any:
    points = vtk.vtkPoints()
    points.SetData(vtk_array("", np.stack([x.ravel(), y.ravel(), 0 * x.ravel()], -1)[:, axes]))
    return points


def vtk_write(name: str, data: Any, **options: int) -> None:
    writer = vtk.vtkDataSetWriter()
    if not name.endswith(".vtk"):
        writer = vtk.vtkXMLDataObjectWriter.NewWriter(data.GetDataObjectType())
    writer.SetFileName(name)
    writer.SetInputData(data)
    for option, value in options.items():
        getattr(writer, "Set" + option)(value)
    writer.Write()


def vtk_files() -> None:
    x, y = np.meshgrid(xs, ys)
    image = vtk.vtkImageData()
    image.SetExtent(2, COLUMNS + 1, 0, ROWS - 1, 0, 0)
    image.SetSpacing(DX, DY, 1)
    with_displacement(image, x, y)
    vtk_write("image-text.vtk", image)
    vtk_write("image-binary.vtk", image, FileType=2)
    vtk_write("text.vti", image, DataMode=0)
    vtk_write("inline.vti", image, DataMode=1, CompressorType=0)
    vtk_write("inline-zlib.vti", image, DataMode=1, BlockSize=1024)
    vtk_write("raw-lz4.vti", image, EncodeAppendedData=0, CompressorType=2, HeaderType=64)
    vtk_write("big.vti", image, CompressorType=0, ByteOrder=0)
    cells = vtk.vtkImageData()
    cells.SetDimensions(COLUMNS + 1, 1, ROWS + 1)
    cells.SetSpacing(DX, 1, DY)
    cells.GetCellData().SetScalars(vtk_array("uz", V[::-1].ravel(), "mm"))
    vtk_write("cells.vti", cells)
    lines = vtk.vtkRectilinearGrid()
    lines.SetDimensions(COLUMNS, ROWS, 1)
    lines.SetXCoordinates(vtk_array("x", xs))
    lines.SetYCoordinates(vtk_array("y", ys))
    lines.SetZCoordinates(vtk_array("z", [0]))
    vtk_write("lines.vtr", with_displacement(lines, x, y))
    vtk_write("lines.vtk", lines, FileType=2)
    upright = vtk.vtkStructuredGrid()
    upright.SetDimensions(COLUMNS, 1, ROWS)
    upright.SetPoints(vtk_points(x, y, (0, 2, 1)))
    vtk_write("upright.vts", with_displacement(upright, x, y, (0, 2, 1)))
    random = np.random.default_rng(1)
    x[1:-1, 1:-1] += random.uniform(-0.4, 0.4, (ROWS - 2, COLUMNS - 2)) * DX
    y[1:-1, 1:-1] += random.uniform(-0.4, 0.4, (ROWS - 2, COLUMNS - 2)) * DY
    cloud = vtk.vtkPolyData()
    cloud.SetPoints(vtk_points(x, y))
    triangles = vtk.vtkDelaunay2D()
    triangles.SetInputData(with_displacement(cloud, x, y))
    mesh = vtk.vtkAppendFilter()
    mesh.SetInputConnection(triangles.GetOutputPort())
    mesh.Update()
    vtk_write("scattered.vtp", triangles.GetOutput())
    vtk_write("scattered.vtu", mesh.GetOutput())
    vtk_write("scattered-5.vtk", mesh.GetOutput(), FileType=2)
    vtk_write("scattered-4.vtk", mesh.GetOutput(), FileVersion=42)


def excel_files() -> None:
    book = openpyxl.Workbook()
    book.active.append(["frames", 12])
    sheet = book.create_sheet("Frame 12")
    for line in (["Plate 3"], [], ["x", "y", "u", "v", "valid"], ["mm"] * 4):
        sheet.append(line)
    for point in zip(X.ravel(), Y.ravel(), U.ravel(), V.ravel(), ~HOLE.ravel()):
        sheet.append([*point[:4], bool(point[4])])
    book.save("hole-table.xlsx")
    with xlsxwriter.Workbook("hole-sheets.xlsx") as other:
        for name, values in (("u", U), ("v", V)):
            page = other.add_worksheet(name)
            page.write(0, 0, "Displacement in mm")
            for row, numbers in enumerate(values):
                page.write_row(2 + row, 1, numbers)
            page.write_formula(5, 5, "=NA()", None, "#N/A")
            page.write_formula(2, 1, f"=1*{values[0, 0]}", None, values[0, 0])


def tracker_files() -> None:
    good = ~HOLE
    rows, columns = np.indices(V.shape)
    metric = {"X": X - 4, "Y": Y - 2, "U": U, "V": V}
    pixels = {"x": 100 + 10 * columns, "y": 80 + 5 * rows, "u": 20 * U, "v": -20 * V}
    vic = {name: values * good for name, values in metric.items()}
    vic.update(pixels, sigma=np.where(HOLE, -1, 0.01))
    scipy.io.savemat("hole-vic.mat", vic, do_compression=True)
    frame = {
        "plot_u_ref_formatted": np.pad(U * good, 3),
        "plot_v_ref_formatted": np.pad(-V * good, 3),
        "roi_ref_formatted": {"mask": np.pad(good, 3)},
    }
    frames = np.zeros(2, [(name, object) for name in frame])
    frames[0] = (np.pad(V, 3), np.pad(U, 3), frame["roi_ref_formatted"])
    frames[1] = tuple(frame.values())
    info = {"spacing": 4.0, "pixtounits": DX / 5, "units": "mm"}
    saved = {"data_dic_save": {"displacements": frames, "dispinfo": info}}
    scipy.io.savemat("hole-ncorr.mat", saved, do_compression=True)
    points = {"x": X[good], "y": Y[good], "u": U[good], "v": V[good]}
    np.savez_compressed("hole-lists.npz", unit="mm", length_unit="mm", **points)
    with h5py.File("hole-mask.h5", "w") as file:
        file["x_mm"], file["y_mm"], file["valid"], file["units"] = xs, ys[::-1], good, "mm"
        file["ux"], file["uy"] = np.where(good, [U, V], 9).astype("f4")


dicom_files()
itk_files()
tiff_files()
netcdf_files()
vtk_files()
excel_files()
tracker_files()
