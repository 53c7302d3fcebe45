package org.palpate.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.palpate.formats.bytes.BadFile;

/** Names the formats that Palpate does not read, and says how to export from each. */
final class UnreadFormats {
  /**
   * One such format.
   *
   * @param signature a pattern for the file's first bytes; empty when it has none
   * @param endings a pattern for the ending of its name; empty when that says nothing
   */
  private record Format(String signature, String endings, String name, String advice) {}

  private static final String VALUES = "export the measured values as a 32-bit TIFF or as CSV";
  private static final String UNPACK = "unpack it first, or pack it with gzip";
  private static final String FROM_PYTHON = "load it in Python and save the array with numpy.save";

  private static final List<Format> FORMATS =
      List.of(
          new Format("\u0089PNG", "", "a PNG picture", VALUES),
          new Format("\u00ff\u00d8\u00ff", "", "a JPEG picture", VALUES),
          new Format("GIF8", "", "a GIF picture", VALUES),
          new Format("BM....\0\0\0\0", "", "a BMP picture", VALUES),
          new Format("%PDF", "", "a PDF document", VALUES),
          new Format(
              "\u00d0\u00cf\u0011\u00e0",
              "",
              "an old Excel (.xls) or Word file, or a workbook with a password",
              "save the sheet as .xlsx without a password, or as CSV"),
          new Format("", "xlsb", "a binary Excel workbook", "save the sheet as .xlsx or CSV"),
          new Format(
              "PK.{28}mimetypeapplication/vnd.oasis",
              "ods",
              "an OpenDocument file",
              "save the sheet as .xlsx or CSV"),
          new Format(
              "", "docx|pptx|numbers", "an office document", "save the table as .xlsx or CSV"),
          new Format("BZh\\d1AY", "", "a bzip2 archive", UNPACK),
          new Format("\u00fd7zXZ", "", "an xz archive", UNPACK),
          new Format("\\(\u00b5/\u00fd", "", "a Zstandard archive", UNPACK),
          new Format(
              "7z\u00bc\u00af|Rar!\u001a|.{256}\0ustar",
              "zip",
              "a ZIP, 7z, RAR or tar archive",
              "unpack it first"),
          new Format(
              "PAR1[\0-\u001f]|ARROW1",
              "parquet",
              "a Parquet or Arrow table",
              "save it with pandas' to_csv"),
          new Format("\u0080[\2-\5]", "pkl|pickle|pt|pth", "a Python pickle", FROM_PYTHON),
          new Format("\16\3\23\1", "", "an HDF4 file", "convert it with h4toh5"),
          new Format("SIMPLE  =", "", "a FITS image", FROM_PYTHON),
          new Format("TDSm", "", "a LabVIEW TDMS file", "export the channels as CSV"),
          new Format(
              "#!TDV",
              "",
              "a binary Tecplot file",
              "write an ASCII data file in point format from Tecplot"),
          new Format("\\$MeshFormat", "", "a Gmsh mesh", "export it from Gmsh as .vtk"),
          new Format(
              ".{0,300}<Xdmf",
              "",
              "an XDMF file",
              "open it in ParaView and save the data as .vtu or .csv"),
          new Format(
              "",
              "vc7|im7|imx|set",
              "a DaVis file",
              "export the vectors from DaVis as .txt, .csv or Tecplot .dat"),
          new Format(
              "",
              "out|z2d|z3d",
              "probably a VIC-2D or VIC-3D file",
              "export all data from VIC as comma-separated values or for MATLAB"),
          new Format(
              "",
              "aramis|correlate|ginspect|zinspect|gom|dap",
              "a GOM or ZEISS project",
              "export the surface component's points and displacements as CSV"),
          new Format(
              "",
              "mph|mphbin",
              "a COMSOL model",
              "add Export > Data under Results, in the Spreadsheet format"),
          new Format(
              "",
              "odb",
              "an Abaqus output database",
              "write a field output report of COORD and U as CSV"),
          new Format(
              "",
              "hdr|img",
              "probably an Analyze image, or the data of a NIfTI pair",
              "give the .hdr of a NIfTI pair, or save the image as .nii"),
          new Format("", "raw|zraw", "raw data without a header", "give its .mhd or .nhdr header"),
          new Format(
              "version https://git-lfs",
              "",
              "a Git LFS pointer to the real file",
              "fetch that with git lfs pull"),
          new Format(
              "(?:\u00ef\u00bb\u00bf)?<\\?xml", "", "an XML document", "export the values as CSV"));

  private UnreadFormats() {}

  /** Refuses a file whose first bytes are those of such a format. */
  static void refuseBySignature(String head) throws BadFile {
    refuse(
        format ->
            !format.signature().isEmpty()
                && Pattern.compile(format.signature(), Pattern.DOTALL).matcher(head).lookingAt());
  }

  /** Refuses a file that no reader knew, if its name is that of such a format. */
  static void refuseByName(Path path) throws BadFile {
    refuse(
        format ->
            !format.endings().isEmpty()
                && path.toString().matches("(?is).*\\.(?:" + format.endings() + ")"));
  }

  private static void refuse(Predicate<Format> matches) throws BadFile {
    Optional<Format> found = FORMATS.stream().filter(matches).findFirst();
    if (found.isPresent()) {
      throw new BadFile(
          "is %s, which Palpate does not read; %s"
              .formatted(found.get().name(), found.get().advice()));
    }
  }
}
