package org.palpate.study.inclusions;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.Formats;
import org.palpate.formats.Placement;
import org.palpate.study.Text;

/**
 * The regions that a user drew on a scan, as sets of its points.
 *
 * @param named each region's points, by its name
 * @param background the points that the regions are compared with
 */
public record Regions(Map<String, BitSet> named, BitSet background) {
  /** A scan without any. */
  public static final Regions NONE = new Regions(Map.of(), new BitSet());

  static final int MOST = 100;

  /** Reads a file of shapes or a label image, and refuses one that does not fit the scan. */
  public static Regions read(Path file, Placement placement) {
    Regions regions =
        RegionShapes.areIn(file) ? RegionShapes.read(file, placement) : labelled(file, placement);
    if (regions.named.isEmpty()) {
      throw new InputException(file + ": it marks no region besides the background");
    }
    if (regions.background.isEmpty()) {
      throw new InputException(
          file + ": it leaves no point as the background, which the regions are compared with");
    }
    return regions;
  }

  private static Regions labelled(Path file, Placement placement) {
    Points points = Points.of(placement);
    NumericArray image = new Formats().read(file, null);
    int[] shape = Arrays.stream(image.shape()).filter(length -> length != 1).toArray();
    if (!Arrays.equals(shape, new int[] {points.rows(), points.columns()})) {
      throw new InputException(
          "%s: its shape is %s, but the scan has %s × %s points, and a label image needs a label for each"
              .formatted(file, NumericArray.describe(shape), points.rows(), points.columns()));
    }
    Map<Long, BitSet> sets = new TreeMap<>();
    for (int point = 0; point < points.size(); point++) {
      double label = image.values()[point];
      if (label >= 0) {
        if (label % 1 != 0) {
          throw new InputException(
              "%s: row %s, column %s holds %s, but a label is a whole number: 0 for the background, 1 and up for regions, negative for neither"
                  .formatted(file, points.row(point), points.column(point), Text.number(label)));
        }
        sets.computeIfAbsent((long) label, unused -> new BitSet()).set(point);
        requireFew(file, sets.size() - 1);
      }
    }
    BitSet background = Objects.requireNonNullElseGet(sets.remove(0L), BitSet::new);
    Map<String, BitSet> named = new LinkedHashMap<>();
    sets.forEach((label, set) -> named.put(label.toString(), set));
    return new Regions(named, background);
  }

  static void requireFew(Path file, int count) {
    if (count > MOST) {
      throw new InputException(file + ": it marks more than " + MOST + " regions");
    }
  }
}
