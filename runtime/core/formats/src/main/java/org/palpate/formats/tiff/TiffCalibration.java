package org.palpate.formats.tiff;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Direction;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.array.WrittenNumbers;
import org.palpate.formats.habits.Units;

/** What a TIFF file's tags, and ImageJ's description, say about the values and the pixels' size. */
final class TiffCalibration {
  private static final int CENTIMETRE = 3;

  /**
   * The dots per inch that programs write for a screen or a printer. They say nothing about a
   * specimen.
   */
  private static final Set<Long> DISPLAY_RESOLUTIONS = Set.of(72L, 96L, 150L, 300L, 600L);

  private final TiffTags tags;
  private final String description;
  private final Consumer<String> notes;

  TiffCalibration(TiffTags tags, String description, Consumer<String> notes) {
    this.tags = tags;
    this.description = description.startsWith("ImageJ=") ? description : "";
    this.notes = notes;
  }

  StoredArray applyTo(StoredArray stored, TiffPage.Form form) throws IOException {
    StoredArray array = stored;
    if (tags.has(TiffTags.NO_DATA)) {
      double stated = WrittenNumbers.parse(tags.text(TiffTags.NO_DATA));
      double fill = array.type == NumberType.FLOAT32 ? (double) (float) stated : stated;
      array = array.mapped(array.type, value -> value == fill ? Double.NaN : value);
    }
    // ImageJ's function 0 is a straight line.
    boolean calibrated = !field("c0").isEmpty();
    if (calibrated && field("cf").equals("0") && !field("c1").isEmpty()) {
      double intercept = WrittenNumbers.parse(field("c0"));
      double slope = WrittenNumbers.parse(field("c1"));
      array = array.mapped(NumberType.FLOAT64, value -> intercept + slope * value);
      notes.accept(
          "applied ImageJ's calibration: slope %s, intercept %s"
              .formatted(Units.plain(slope), Units.plain(intercept)));
    } else if (calibrated) {
      notes.accept(
          "did not apply ImageJ's calibration, which is no straight line; convert the image to 32-bit there");
      return array.locatedBy(() -> coordinates(form));
    }
    return array
        .in(Units.isKnown(field("vunit")) ? field("vunit") : "")
        .locatedBy(() -> coordinates(form));
  }

  /** The orientations 1 to 4 mirror the picture, and 5 to 8 also swap its rows and columns. */
  private Optional<Coordinates> coordinates(TiffPage.Form form) throws IOException {
    double perColumn = tags.fraction(TiffTags.X_RESOLUTION);
    double perRow = tags.fraction(TiffTags.Y_RESOLUTION);
    boolean metric =
        tags.get(TiffTags.RESOLUTION_UNIT, 0) == CENTIMETRE
            && !DISPLAY_RESOLUTIONS.contains(Math.round(2.54 * perColumn));
    String unit = Units.isLength(field("unit")) ? field("unit") : metric ? "cm" : "";
    Optional<Coordinates> sized =
        Coordinates.ofPixelSize(form.height(), form.width(), 1 / perColumn, 1 / perRow, unit)
            .filter(unused -> !unit.isEmpty());
    long orientation = tags.get(TiffTags.ORIENTATION, 1);
    if (orientation < 2 || orientation > 8) {
      return sized;
    }
    Placement stored =
        sized
            .or(() -> Coordinates.ofPixelSize(form.height(), form.width(), 1, 1, ""))
            .orElseThrow()
            .placement();
    boolean transposed = orientation > 4;
    Placement.Axis x = transposed ? stored.down() : stored.across();
    Placement.Axis y = transposed ? stored.across() : stored.down();
    boolean fromRight = Set.of(2L, 3L, 6L, 7L).contains(orientation);
    boolean fromBottom = Set.of(3L, 4L, 7L, 8L).contains(orientation);
    String lengths = sized.map(Coordinates::xUnit).orElse("");
    return Optional.of(
        new Coordinates(
            new Placement(
                fromRight ? x.reversed() : x, fromBottom ? y.reversed() : y, "", transposed),
            lengths,
            lengths,
            false,
            sized.isPresent() ? Coordinates.Stated.SPACING : Coordinates.Stated.ORDER,
            Direction.DOWN,
            false));
  }

  /** ImageJ writes µ as its code. */
  private String field(String key) {
    Matcher found = Pattern.compile("(?m)^" + key + "=(.*)$").matcher(description);
    return found.find() ? found.group(1).strip().replaceAll("(?i)\\\\u00B5", "u") : "";
  }
}
