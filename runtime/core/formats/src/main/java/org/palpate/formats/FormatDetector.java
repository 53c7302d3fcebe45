package org.palpate.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.RandomFile;
import org.palpate.formats.bytes.Sequential;
import org.palpate.formats.excel.Workbook;
import org.palpate.formats.hdf5.Hdf5;
import org.palpate.formats.matlab.Mat4;
import org.palpate.formats.matlab.Mat5;
import org.palpate.formats.medical.Dicom;
import org.palpate.formats.medical.MetaImage;
import org.palpate.formats.medical.Nifti;
import org.palpate.formats.medical.Nrrd;
import org.palpate.formats.netcdf.ClassicNetCdf;
import org.palpate.formats.numpy.Npy;
import org.palpate.formats.text.TextArrays;
import org.palpate.formats.tiff.Tiff;
import org.palpate.formats.vtk.LegacyVtk;
import org.palpate.formats.vtk.VtkXml;

/** Tells a file's format by its content, and has that format's reader list what it holds. */
final class FormatDetector {
  private static final int HEAD = 1024;

  private FormatDetector() {}

  static void scan(Path path, Settings habits, Contents contents) throws IOException {
    BadFile.requireFile(path);
    RandomFile file = contents.keep(new RandomFile(path));
    byte[] start = file.from(0).readNBytes(HEAD);
    String head = new String(start, StandardCharsets.ISO_8859_1);
    if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      scanArchive(path, head, habits, contents);
    } else if (head.startsWith("\u001f\u008b")) {
      scan(Sequential.gunzipped(path, file), habits, contents);
    } else if (Dicom.matches(path, head)) {
      // A DICOM file's preamble may hold the signature of another format.
      Dicom.scan(Sequential.of(path, file), contents);
    } else if (Tiff.matches(head)) {
      Tiff.scan(file, contents);
    } else if (Mat5.matches(head)) {
      Mat5.scan(file, contents);
    } else if (!head.startsWith(Npy.MAGIC) && Hdf5.matches(file)) {
      Hdf5.scan(file, contents);
    } else if (Mat4.matches(start)) {
      Mat4.scan(file, contents);
    } else {
      scan(Sequential.of(path, file), habits, contents);
    }
  }

  private static void scanArchive(Path path, String head, Settings habits, Contents contents)
      throws IOException {
    // Latin-1 reads any name; NumPy marks the ones that are UTF-8.
    ZipFile zip = contents.keep(new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1));
    if (Workbook.matches(zip)) {
      Workbook.scan(path, zip, habits, contents);
      return;
    }
    if (zip.stream().noneMatch(entry -> entry.getName().endsWith(".npy"))) {
      UnreadFormats.refuseBySignature(head);
      UnreadFormats.refuseByName(path);
    }
    Npy.scanNpz(zip, Files.size(path), contents);
  }

  private static void scan(Sequential file, Settings habits, Contents contents) throws IOException {
    byte[] start;
    try (InputStream in = file.bytes().from(0)) {
      start = in.readNBytes(HEAD);
    }
    String head = new String(start, StandardCharsets.ISO_8859_1);
    if (head.startsWith(Npy.MAGIC)) {
      Npy.scan("", file.bytes(), file.room(), !file.gzipped(), contents);
    } else if (Nifti.matches(head)) {
      Nifti.scan(file.path(), file.bytes(), file.room(), contents);
    } else if (Dicom.matches(file.path(), head)) {
      Dicom.scan(file, contents);
    } else if (Nrrd.matches(head)) {
      Nrrd.scan(file, contents);
    } else if (MetaImage.matches(head)) {
      MetaImage.scan(file, contents);
    } else if (ClassicNetCdf.matches(head)) {
      ClassicNetCdf.scan(file, contents);
    } else if (LegacyVtk.matches(head)) {
      LegacyVtk.scan(file, habits, contents);
    } else if (VtkXml.matches(head)) {
      VtkXml.scan(file, habits, contents);
    } else {
      requireText(file, start, head);
      try (InputStream in = file.bytes().from(0)) {
        TextArrays.scan(TextFiles.read(in, TextArrays.MAX_BYTES), habits, contents);
      }
    }
  }

  private static void requireText(Sequential file, byte[] start, String head) throws BadFile {
    if (head.isEmpty()) {
      throw new BadFile("is empty");
    }
    if (!file.gzipped()
        && (Stream.of(Npy.MAGIC, "MATLAB 5.0 MAT-file").anyMatch(magic -> magic.startsWith(head))
            || head.matches("(?s)MATLAB \\d\\.\\d MAT-file.*"))) {
      throw new BadFile("is truncated: it ends within its header");
    }
    UnreadFormats.refuseBySignature(head);
    if (!TextFiles.looksLikeText(start)) {
      UnreadFormats.refuseByName(file.path());
      if (file.gzipped()) {
        throw new BadFile(
            "is a gzip archive of a format that Palpate does not read packed; unpack it first");
      }
      boolean knownEnding =
          file.path()
              .toString()
              .matches(
                  "(?is).*\\.(np[yz]|mat|h5|hdf5|tiff?|nii|nc|dcm|nrrd|mh[ad]|vt[kiursp]|xlsx)");
      throw new BadFile(
          "is %s; Palpate reads NumPy, MATLAB, HDF5, netCDF, TIFF, NIfTI, DICOM, NRRD, MetaImage, VTK, Excel and text files"
              .formatted(
                  knownEnding ? "damaged, or not what its name says" : "of an unknown format"));
    }
    if (!file.gzipped() && file.room() > TextArrays.MAX_BYTES) {
      throw TextFiles.tooLong(TextArrays.MAX_BYTES);
    }
  }
}
