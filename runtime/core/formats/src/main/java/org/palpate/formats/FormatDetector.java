package org.palpate.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Compressed;
import org.palpate.formats.bytes.RandomFile;
import org.palpate.formats.hdf5.Hdf5;
import org.palpate.formats.matlab.Mat4;
import org.palpate.formats.matlab.Mat5;
import org.palpate.formats.medical.Nifti;
import org.palpate.formats.numpy.Npy;
import org.palpate.formats.text.TextArrays;
import org.palpate.formats.tiff.Tiff;

/** Tells a file's format by its content, and has that format's reader list what it holds. */
final class FormatDetector {
  private static final int HEAD = 1024;
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u0089PNG", "a PNG picture",
          "\u00ff\u00d8\u00ff", "a JPEG picture",
          "GIF8", "a GIF picture",
          "%PDF", "a PDF document",
          "\u00d0\u00cf\u0011\u00e0", "an Excel or Word file",
          "CDF\1", "a NetCDF 3 file",
          "version https://git-lfs", "a Git LFS pointer to the real file",
          "<?xml", "an XML document");

  private FormatDetector() {}

  static void scan(Path path, Settings habits, Contents contents) throws IOException {
    BadFile.requireFile(path);
    RandomFile file = contents.keep(new RandomFile(path));
    byte[] start = file.from(0).readNBytes(HEAD);
    String head = new String(start, StandardCharsets.ISO_8859_1);
    if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      Npy.scanNpz(path, contents);
    } else if (head.startsWith("\u001f\u008b")) {
      scanStream(
          path, Compressed.gzip(file), file.size() * Compressed.MAX_RATIO, true, habits, contents);
    } else if (Tiff.matches(head)) {
      Tiff.scan(file, contents);
    } else if (Mat5.matches(head)) {
      Mat5.scan(file, contents);
    } else if (!head.startsWith(Npy.MAGIC) && Hdf5.matches(file)) {
      Hdf5.scan(file, contents);
    } else if (Mat4.matches(start)) {
      Mat4.scan(file, contents);
    } else {
      scanStream(path, file, file.size(), false, habits, contents);
    }
  }

  /** The formats that are read from start to end, and so may also be gzipped. */
  private static void scanStream(
      Path path, Bytes file, long room, boolean packed, Settings habits, Contents contents)
      throws IOException {
    byte[] start;
    try (InputStream in = file.from(0)) {
      start = in.readNBytes(HEAD);
    }
    String head = new String(start, StandardCharsets.ISO_8859_1);
    if (head.startsWith(Npy.MAGIC)) {
      Npy.scan("", file, room, !packed, contents);
    } else if (Nifti.matches(head)) {
      Nifti.scan(path, file, room, contents);
    } else {
      requireText(path, start, head);
      if (!packed && room > TextArrays.MAX_BYTES) {
        throw TextFiles.tooLong(TextArrays.MAX_BYTES);
      }
      try (InputStream in = file.from(0)) {
        TextArrays.scan(TextFiles.read(in, TextArrays.MAX_BYTES), habits, contents);
      }
    }
  }

  private static void requireText(Path path, byte[] start, String head) throws BadFile {
    if (head.isEmpty()) {
      throw new BadFile("is empty");
    }
    if (Stream.of(Npy.MAGIC, "MATLAB 5.0 MAT-file").anyMatch(magic -> magic.startsWith(head))
        || head.matches("(?s)MATLAB \\d\\.\\d MAT-file.*")) {
      throw new BadFile("is truncated: it ends within its header");
    }
    Optional<String> foreign =
        FOREIGN.entrySet().stream()
            .filter(entry -> head.startsWith(entry.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .or(() -> Optional.of("a DICOM file").filter(unused -> head.startsWith("DICM", 128)));
    if (foreign.isPresent() || !TextFiles.looksLikeText(start)) {
      boolean promising = path.toString().matches("(?is).*\\.(np[yz]|mat|h5|hdf5|tiff?|nii)");
      throw new BadFile(
          "is %s; Palpate reads NumPy, MATLAB, HDF5, TIFF, NIfTI and text files"
              .formatted(
                  foreign.orElse(
                      promising ? "damaged, or not what its name says" : "of an unknown format")));
    }
  }
}
