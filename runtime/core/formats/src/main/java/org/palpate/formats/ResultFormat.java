package org.palpate.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.matlab.MatWriter;
import org.palpate.formats.tiff.TiffWriter;
import org.palpate.formats.vtk.VtiWriter;

/** Formats in which other programs show a result upright and to scale. */
public enum ResultFormat {
  /** For MATLAB: the field, the coordinates {@code x} and {@code y}, and the units. */
  MAT(".mat"),
  /** For ImageJ: 32-bit floats, a page for each channel. */
  TIFF(".tif"),
  /** For ParaView: VTK image data, a component for each channel. */
  VTI(".vti");

  private final String extension;

  ResultFormat(String extension) {
    this.extension = extension;
  }

  /** Refuses a field that this format cannot hold; call it before any long work. */
  public void check(FieldSpec spec) {
    if (this != MAT && spec.grid() == null) {
      throw new InputException(
          "the format %s holds images, but this result is a vector of %s numbers; use --format mat, or the .npy files"
              .formatted(name().toLowerCase(Locale.ROOT), spec.size()));
    }
  }

  /**
   * Writes a file for each field, named by its key, such as {@code mean.tif}. None appears until
   * all are complete.
   *
   * @param placement a scan's own coordinates; null for those of the fields' grid
   */
  public void write(Path folder, Map<String, Field> fields, @Nullable Placement placement)
      throws IOException {
    fields.values().forEach(field -> check(field.spec()));
    Path staging = WholeFiles.partial(folder.resolve("results"));
    try {
      for (Map.Entry<String, Field> field : fields.entrySet()) {
        WholeFiles.write(
            staging.resolve(field.getKey() + extension),
            out -> write(out, field.getKey(), field.getValue(), placement));
      }
      for (String name : fields.keySet()) {
        Files.move(
            staging.resolve(name + extension),
            folder.resolve(name + extension),
            StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      WholeFiles.delete(staging);
    }
  }

  private void write(OutputStream out, String name, Field field, @Nullable Placement placement)
      throws IOException {
    switch (this) {
      case MAT -> writeMat(new MatWriter(out), name, field, placement);
      case TIFF -> TiffWriter.write(out, field);
      case VTI -> VtiWriter.write(out, name, field, placement);
    }
  }

  private static void writeMat(
      MatWriter mat, String name, Field field, @Nullable Placement placement) throws IOException {
    boolean taken = Set.of("x", "y", "unit", "channels", "length_unit").contains(name);
    mat.numbers(taken ? name + "_values" : name, field.toArray());
    mat.text("unit", field.spec().unit());
    mat.text("channels", String.join(",", field.spec().channels()));
    Grid grid = field.spec().grid();
    if (grid != null) {
      mat.numbers(
          "x", placement == null ? vector(grid.columns(), grid::x) : placement.x().toArray());
      mat.numbers("y", placement == null ? vector(grid.rows(), grid::y) : placement.y().toArray());
      mat.text("length_unit", grid.unit());
    }
  }

  private static NumericArray vector(int length, IntToDoubleFunction value) {
    return new NumericArray(
        new int[] {length}, IntStream.range(0, length).mapToDouble(value).toArray());
  }
}
