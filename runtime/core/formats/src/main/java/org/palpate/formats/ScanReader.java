package org.palpate.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.NumericArray;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Arrangement;
import org.palpate.formats.habits.Conversion;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.points.PointColumns;
import org.palpate.formats.points.PointTable;
import org.palpate.formats.scan.Resampler;
import org.palpate.formats.scan.ShapeMismatch;

/**
 * Reads scans as one scanner saves them. It applies, in this order: the choice of array, complex
 * values, channel axis, pick, transpose, flip, crop, unit, resampling and sign.
 */
public final class ScanReader {
  /** A scanner's habits. All are optional. */
  public static final List<Setting<?>> SETTINGS =
      List.of(
          Habits.VAR,
          Habits.UNIT,
          Habits.SIGN,
          Habits.FLIP,
          Habits.TRANSPOSE,
          Habits.CHANNEL_AXIS,
          Habits.PICK,
          Habits.CROP,
          Habits.RESAMPLE,
          Habits.COMPLEX,
          Habits.DECIMAL,
          Habits.SKIP_ROWS,
          Habits.SKIP_COLUMNS,
          Habits.EMPTY_ROWS,
          Habits.EMPTY_COLUMNS,
          Habits.COLUMNS,
          Habits.Y_AXIS,
          Habits.SPACING,
          Habits.MIN_QUALITY);

  /**
   * A scan as the model takes it.
   *
   * @param notes every choice and conversion that was made, each a phrase to show the user
   */
  public record Scan(Field field, List<String> notes) {
    /** Copies the notes. */
    public Scan {
      notes = List.copyOf(notes);
    }
  }

  private final Settings habits;
  private final Arrangement arrangement;
  private final Conversion conversion;

  /** Refuses malformed habits with a {@link org.palpate.api.SettingException}. */
  public ScanReader(Settings habits) {
    this.habits = habits;
    arrangement = new Arrangement(habits);
    conversion = new Conversion(habits);
  }

  /** A scan in the shape and the unit that a model expects; NaN marks what was not measured. */
  public Scan read(Path file, FieldSpec expected) {
    return Formats.use(file, habits, contents -> scan(contents, expected));
  }

  /** A file's array after the habits that need no model; its axes of length 1 may remain. */
  public NumericArray read(Path file) {
    return read(file, note -> {});
  }

  /** The same, and hands over the notes. */
  public NumericArray read(Path file, Consumer<String> notes) {
    return Formats.use(
        file,
        habits,
        contents -> {
          StoredArray stored = contents.choose(habits.find(Habits.VAR).orElse(null));
          NumericArray array = arranged(stored, complexAs(Habits.Complex.CHANNELS), contents);
          int[] shape = Shapes.squeezed(array.shape());
          conversion.applySigns(array.values(), shape.length > 2 ? shape[0] : 1, contents::note);
          for (Setting<?> later : List.of(Habits.UNIT, Habits.RESAMPLE, Habits.SPACING)) {
            if (habits.find(later).isPresent()) {
              contents.note("did not apply --" + later.name() + ", which needs a model");
            }
          }
          contents.notes().forEach(notes);
          return array;
        });
  }

  /** The arrays of a file, as {@link Formats#list} gives them, under these habits for text. */
  public List<Formats.Entry> list(Path file) {
    return Formats.use(file, habits, Formats::entries);
  }

  private Scan scan(Contents contents, FieldSpec expected) throws IOException {
    StoredArray stored = choose(contents, expected);
    boolean phase = expected.kind() == FieldSpec.Kind.PHASE;
    Habits.Complex way = complexAs(phase ? Habits.Complex.PHASE : Habits.Complex.CHANNELS);
    NumericArray array = arranged(stored, way, contents);
    requireFinite(array);
    if (!stored.complex || way != Habits.Complex.PHASE) {
      Optional<String> stated = contents.table().flatMap(table -> table.unit(stored.name));
      conversion.toUnit(array.values(), stated, expected, contents::note);
    } else if (habits.find(Habits.UNIT).isPresent()) {
      contents.note("did not apply --unit: the phase of complex values is in radians");
    }
    if (habits.find(Habits.SPACING).isPresent()) {
      contents.note("did not apply --spacing: this model has a grid of its own");
    }
    boolean split = stored.complex && way == Habits.Complex.CHANNELS;
    double[] values = fitted(array, split, expected, contents).values();
    conversion.applySigns(values, expected.channels().size(), contents::note);
    if (phase) {
      Conversion.wrap(values, contents::note);
    }
    return new Scan(Field.of(expected, values), contents.notes());
  }

  /** A table of points has both components, and a model may take one. */
  private StoredArray choose(Contents contents, FieldSpec expected) throws BadFile {
    Optional<String> variable = habits.find(Habits.VAR);
    StoredArray stored = contents.choose(variable.orElse(null));
    if (variable.isPresent()
        || contents.table().isEmpty()
        || !stored.name.equals(PointTable.DISPLACEMENT)
        || expected.channels().size() > 1
        || habits.find(Habits.PICK).isPresent()) {
      return stored;
    }
    String channel = expected.channels().get(0);
    String key = PointColumns.key(channel);
    if (key.matches("v|[ud]y|vertical.*")) {
      return contents.choose("v");
    }
    if (key.matches("[ud]x|horizontal.*")) {
      return contents.choose("u");
    }
    throw new BadFile(
        "has both components, but the model takes one (%s); give --var v for the vertical or --var u for the horizontal"
            .formatted(channel));
  }

  private Habits.Complex complexAs(Habits.Complex usual) {
    return habits.find(Habits.COMPLEX).orElse(usual);
  }

  private NumericArray arranged(StoredArray stored, Habits.Complex way, Contents contents)
      throws IOException {
    NumericArray whole = stored.read();
    List<NumericArray> parts =
        stored.complex ? Conversion.parts(whole, way, contents::note) : List.of(whole);
    NumericArray first = arrangement.apply(parts.get(0), contents::note);
    if (parts.size() == 1) {
      return first;
    }
    double[] second = arrangement.apply(parts.get(1), repeated -> {}).values();
    double[] both = Arrays.copyOf(first.values(), 2 * second.length);
    System.arraycopy(second, 0, both, second.length, second.length);
    return new NumericArray(Shapes.prepend(2, first.shape()), both);
  }

  private NumericArray fitted(
      NumericArray array, boolean split, FieldSpec expected, Contents contents) throws BadFile {
    int[] wanted = Shapes.squeezed(expected.shape());
    int[] shape = Shapes.squeezed(array.shape());

    if (split && shape.length == (expected.grid() == null ? 2 : 4) && shape[0] == 2) {
      // Complex channels become twice as many real ones.
      shape = Shapes.rest(shape);
      shape[0] *= 2;
    }
    if (Arrays.equals(shape, wanted)) {
      return array;
    }
    Optional<Habits.Resample> method = habits.find(Habits.RESAMPLE);
    int channels = expected.channels().size();
    Grid grid = expected.grid();
    boolean images = channels == 1 ? shape.length == 2 : shape.length == 3 && shape[0] == channels;
    if (method.isEmpty() || grid == null || !images) {
      throw ShapeMismatch.of(shape, split, expected, contents.notes());
    }
    contents.note(
        "resampled %s to %s (%s); this changes the noise, in size or in how neighbours agree, so the uncertainty may be wrong"
            .formatted(
                NumericArray.describe(shape),
                NumericArray.describe(expected.shape()),
                Habits.word(method.get())));
    return new Resampler(method.get(), grid)
        .apply(new NumericArray(shape, array.values()), expected.kind() == FieldSpec.Kind.PHASE);
  }

  static void requireFinite(NumericArray array) throws BadFile {
    double[] values = array.values();
    int[] shape = Shapes.squeezed(array.shape());
    int[] strides = Shapes.strides(shape);
    for (int i = 0; i < values.length; i++) {
      if (Double.isInfinite(values[i])) {
        int place = i;
        throw new BadFile(
            "has an infinite value at %s, counted from 0; mark what was not measured with NaN"
                .formatted(
                    IntStream.range(0, shape.length)
                        .mapToObj(axis -> place / strides[axis] % shape[axis])
                        .toList()));
      }
    }
  }
}
