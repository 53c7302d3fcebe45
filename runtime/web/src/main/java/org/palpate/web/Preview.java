package org.palpate.web;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.report.MapAxis;
import org.palpate.report.Picture;
import org.palpate.report.PosteriorPictures;
import org.palpate.study.posterior.ScanToAnswer;

/**
 * What was read from a scan's file, after its habits were applied.
 *
 * @param unit that of the values; empty when it is not known
 * @param across the coordinates of the columns; null for a vector, as is {@code down}
 * @param holes how many values were not measured
 * @param notes each choice and conversion that was made
 * @param picture a PNG file in Base64
 */
record Preview(
    List<Integer> shape,
    List<String> channels,
    String unit,
    @Nullable Axis across,
    @Nullable Axis down,
    long holes,
    List<String> notes,
    List<String> warnings,
    String picture,
    String caption) {
  /** The coordinates of the first and the last column or row. */
  record Axis(String name, String unit, double first, double last, int count) {
    MapAxis drawn() {
      return new MapAxis(unit.isEmpty() ? name : name + " (" + unit + ")", first, last);
    }
  }

  static Preview of(ScanToAnswer read, List<String> warnings) {
    FieldSpec spec = read.scan().spec();
    Axis across = spec.grid() == null ? null : axis(read, true);
    Axis down = spec.grid() == null ? null : axis(read, false);
    Picture picture =
        read.ownGrid() == null || across == null || down == null
            ? PosteriorPictures.ofScan(read.scan())
            : PosteriorPictures.ofScan(read.scan(), across.drawn(), down.drawn());
    return new Preview(
        Arrays.stream(spec.shape()).boxed().toList(),
        spec.channels(),
        spec.unit(),
        across,
        down,
        read.holes(),
        read.notes(),
        warnings,
        Base64.getEncoder().encodeToString(picture.png()),
        picture.caption());
  }

  private static Axis axis(ScanToAnswer read, boolean across) {
    var placement = read.placement();
    var axis = across ? placement.across() : placement.down();
    return new Axis(axis.name(), placement.unit(), axis.first(), axis.last(), axis.count());
  }
}
