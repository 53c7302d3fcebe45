package org.palpate.formats.scan;

import java.util.Arrays;
import java.util.List;
import org.palpate.api.FieldSpec;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.bytes.BadFile;

/** The message for a scan whose shape is not the model's, with the setting that would mend it. */
public final class ShapeMismatch {
  private ShapeMismatch() {}

  /**
   * Explains the difference.
   *
   * @param notes what was done to the file so far, which may be the cause
   */
  public static BadFile of(int[] found, boolean complex, FieldSpec expected, List<String> notes) {
    return new BadFile(
        "has the shape %s, but the model takes %s; %s%s"
            .formatted(
                NumericArray.describe(found),
                NumericArray.describe(expected.shape()),
                complex && expected.channels().size() == 1
                    ? "choose a part of its values with --complex real, imaginary, magnitude or phase"
                    : remedy(found, expected),
                notes.isEmpty() ? "" : " (so far: " + String.join("; ", notes) + ")"));
  }

  private static String remedy(int[] found, FieldSpec expected) {
    int[] wanted = Shapes.squeezed(expected.shape());
    int channels = expected.channels().size();
    if (found.length > 1 && Arrays.equals(Shapes.rest(found), wanted)) {
      return "choose one of its %s entries with --pick 0 to %s".formatted(found[0], found[0] - 1);
    }
    if (expected.grid() == null) {
      return "save a vector of " + channels + " numbers";
    }
    if (found.length == 3) {
      boolean last = found[0] != channels && found[2] == channels;
      if (last || Arrays.equals(Arrays.copyOf(found, 2), wanted)) {
        return "add --channel-axis last" + (last ? "" : " and choose an entry with --pick");
      }
      if (found[0] != channels) {
        return channels == 1 ? "choose one image with --pick" : needsChannels(expected);
      }
    } else if (found.length != 2) {
      return "save one image in each file, or choose another array with --var";
    } else if (found[1] >= 3 && found[1] <= 8 && found[0] > 4 * expected.rows()) {
      return "if it is a table of points, name its columns, as in --columns x,y,u,v";
    } else if (channels > 1) {
      return needsChannels(expected);
    }
    return planar(found[found.length - 2], found[found.length - 1], expected);
  }

  private static String needsChannels(FieldSpec expected) {
    return "save its channels (%s) in one array".formatted(String.join(", ", expected.channels()));
  }

  private static String planar(int rows, int columns, FieldSpec expected) {
    if (rows == expected.columns() && columns == expected.rows()) {
      return "add --transpose";
    }
    String stretch = "if it covers the same area, add --resample ";
    if (rows < expected.rows() || columns < expected.columns()) {
      return stretch + "linear";
    }
    // One row or column too many is most often a header or an index.
    boolean margin = rows <= expected.rows() + 1 && columns <= expected.columns() + 1;
    int top = (rows - expected.rows() + (margin ? 1 : 0)) / 2;
    int left = (columns - expected.columns() + (margin ? 1 : 0)) / 2;
    return "to keep a part, add --crop %s:%s,%s:%s or the like; %slinear"
        .formatted(top, top + expected.rows(), left, left + expected.columns(), stretch);
  }
}
