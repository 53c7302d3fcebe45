package org.palpate.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Arrangement;
import org.palpate.formats.habits.Conversion;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;
import org.palpate.formats.points.PointTable;
import org.palpate.formats.points.QualityColumns;
import org.palpate.formats.scan.ArrayTable;
import org.palpate.formats.scan.DisplacementArrays;
import org.palpate.formats.scan.Displacements;
import org.palpate.formats.scan.LengthScale;
import org.palpate.formats.scan.TableDisplacements;

/** Reads a displacement scan on its own grid, for a model that takes any size. */
public final class AnySizeReader {

  /**
   * A scan on its own grid.
   *
   * @param field u (positive to the right) and v (positive upward), or v alone, on nodes with row 0
   *     on top; NaN where nothing was measured
   * @param toScale true when displacements and coordinates are known to be in one unit
   * @param notes every choice and conversion that was made, each a phrase to show the user
   */
  public record Scan(Field field, Placement placement, boolean toScale, List<String> notes) {}

  private final Settings habits;

  private final Conversion conversion;
  private final LengthScale scale;

  /** Takes values of {@link ScanReader#SETTINGS}, and refuses malformed ones. */
  public AnySizeReader(Settings habits) {
    this.habits = habits;
    Arrangement.requireValid(habits);
    conversion = new Conversion(habits);
    scale = new LengthScale(habits);
  }

  /**
   * Reads a scan.
   *
   * @param components 2 for both in-plane components, or 1 for the vertical one alone
   */
  public Scan read(Path file, int components) {
    if (components != 1 && components != 2) {
      throw new IllegalArgumentException("a scan has 1 or 2 components, not " + components);
    }
    return Formats.use(file, habits, contents -> scan(contents, components));
  }

  private Scan scan(Contents contents, int components) throws IOException {
    ArrayTable.describe(contents, habits);
    Optional<PointTable> table = PointTable.of(contents);
    Displacements file =
        table.isPresent()
            ? TableDisplacements.read(table.get(), components, habits, contents)
            : new DisplacementArrays(contents, habits).read();
    int[] shape = {file.placement().down().count(), file.placement().across().count()};
    if (Arrays.stream(shape)
        .anyMatch(n -> n < Displacements.SMALLEST || n > Displacements.LARGEST)) {
      throw Displacements.wrongSize(shape);
    }
    List<Displacements.Component> images = choose(file, components, contents);
    String unit =
        images.stream()
            .map(Displacements.Component::unit)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    LengthScale.Lengths lengths = scale.apply(file, unit, contents::note);
    int size = shape[0] * shape[1];
    double[] values = new double[components * size];
    for (int channel = 0; channel < components; channel++) {
      Displacements.Component image = images.get(channel);
      double factor =
          lengths.factor() * (image.unit().isEmpty() ? 1 : Units.between(image.unit(), unit));
      ScanReader.requireFinite(image.image());
      System.arraycopy(image.times(factor).image().values(), 0, values, channel * size, size);
    }
    conversion.applySigns(values, components, contents::note);
    shareHoles(values, size, contents);
    for (Setting<?> other : List.of(Habits.RESAMPLE, Habits.ORIGIN)) {
      if (habits.find(other).isPresent()) {
        contents.note("did not apply --" + other.name() + ": this model takes the scan's own grid");
      }
    }
    String[] channels = components == 2 ? new String[] {"u", "v"} : new String[] {"v"};
    double area = lengths.placement().x().length() * lengths.placement().y().length();
    if (!(area > 0) || Double.isInfinite(area)) {
      throw new BadFile("has coordinates too large or too small to compute with; use another unit");
    }
    FieldSpec spec = FieldSpec.image(lengths.placement().grid(), lengths.unit(), channels);
    return new Scan(
        Field.of(spec, values), lengths.placement(), lengths.toScale(), contents.notes());
  }

  private static List<Displacements.Component> choose(
      Displacements file, int components, Contents contents) throws BadFile {
    Displacements.Component right = file.right();
    Displacements.Component up = file.up();
    if (components == 2) {
      if (right == null || up == null) {
        throw new BadFile(
            "holds one component of the displacement, but this model takes both; export u and v together,"
                + " or use a model of the axial component alone, such as ultrasound");
      }
      return List.of(right, up);
    }
    if (up == null) {
      throw new BadFile(
          "holds only the horizontal displacement, but this model takes the vertical (axial) one;"
              + " if the axial direction runs from left to right, give --transpose");
    }
    if (right != null) {
      contents.note("used the vertical component alone");
    }
    return List.of(up);
  }

  /** A point counts as measured only if all its components are. */
  private static void shareHoles(double[] values, int size, Contents contents) throws BadFile {
    int measured = 0;
    for (int point = 0; point < size; point++) {
      int last = values.length - size + point;
      if (Double.isNaN(values[point]) || Double.isNaN(values[last])) {
        values[point] = Double.NaN;
        values[last] = Double.NaN;
      } else {
        measured++;
      }
    }
    if (measured == 0) {
      throw new BadFile(
          "has no measured point: every value is NaN or marked as bad"
              + contents.notes().stream()
                  .filter(note -> note.startsWith(QualityColumns.LEFT_OUT))
                  .map(note -> "; " + note)
                  .collect(Collectors.joining()));
    }
  }
}
