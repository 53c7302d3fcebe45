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
import org.palpate.formats.scan.ArrayTable;
import org.palpate.formats.scan.ChosenScan;
import org.palpate.formats.scan.OnModelGrid;

/**
 * Reads scans as one scanner saves them. It applies, in this order: the choice of array, complex
 * values, channel axis, pick, the file's own orientation, transpose, flip, crop, unit, placing on
 * the model's grid and sign.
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
          Habits.ORIGIN,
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

  private final Conversion conversion;

  /** Refuses malformed habits with a {@link org.palpate.api.SettingException}. */
  public ScanReader(Settings habits) {
    this.habits = habits;
    Arrangement.requireValid(habits);
    conversion = new Conversion(habits);
  }

  /** A scan in the shape and the unit that a model expects; NaN marks what was not measured. */
  public Scan read(Path file, FieldSpec expected) {
    return Formats.use(file, habits, expected, contents -> scan(contents, expected));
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
          NumericArray array =
              arranged(stored, complexAs(Habits.Complex.CHANNELS), images -> images, contents);
          int[] shape = Shapes.squeezed(array.shape());
          conversion.applySigns(array.values(), shape.length > 2 ? shape[0] : 1, contents::note);
          for (Setting<?> later :
              List.of(Habits.UNIT, Habits.RESAMPLE, Habits.SPACING, Habits.ORIGIN)) {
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
    ArrayTable.describe(contents, habits);
    ChosenScan chosen = ChosenScan.of(contents, habits, expected);
    OnModelGrid grid = new OnModelGrid(chosen, expected, habits, contents);
    StoredArray stored = chosen.array();
    boolean phase = expected.kind() == FieldSpec.Kind.PHASE;
    Habits.Complex way = complexAs(phase ? Habits.Complex.PHASE : Habits.Complex.CHANNELS);
    Optional<NumericArray> scattered = grid.scattered();
    NumericArray array =
        scattered.isPresent() ? scattered.get() : arranged(stored, way, chosen::upright, contents);
    requireFinite(array);
    if (!stored.complex || way != Habits.Complex.PHASE) {
      Optional<String> stated = Optional.of(chosen.unit()).filter(unit -> !unit.isEmpty());
      conversion.toUnit(array.values(), stated, expected, contents::note);
    } else if (habits.find(Habits.UNIT).isPresent()) {
      contents.note("did not apply --unit: the phase of complex values is in radians");
    }

    boolean split = stored.complex && way == Habits.Complex.CHANNELS;
    double[] values = grid.fitted(array, split).values();
    chosen.makeUpPositive(values, expected.channels().size(), contents::note);
    conversion.applySigns(values, expected.channels().size(), contents::note);
    if (phase) {
      Conversion.wrap(values, contents::note);
    }
    return new Scan(Field.of(expected, values), contents.notes());
  }

  private Habits.Complex complexAs(Habits.Complex usual) {
    return habits.find(Habits.COMPLEX).orElse(usual);
  }

  /** Turns an array's images upright. */
  @FunctionalInterface
  private interface Turn {
    NumericArray apply(NumericArray stored) throws BadFile;
  }

  private NumericArray arranged(
      StoredArray stored, Habits.Complex way, Turn upright, Contents contents) throws IOException {
    NumericArray whole = stored.read();
    List<NumericArray> parts =
        stored.complex ? Conversion.parts(whole, way, contents::note) : List.of(whole);
    NumericArray first = arranged(parts.get(0), upright, contents);
    if (parts.size() == 1) {
      return first;
    }
    double[] second = arranged(parts.get(1), upright, contents).values();
    double[] both = Arrays.copyOf(first.values(), 2 * second.length);
    System.arraycopy(second, 0, both, second.length, second.length);
    return new NumericArray(Shapes.prepend(2, first.shape()), both);
  }

  private NumericArray arranged(NumericArray part, Turn upright, Contents contents) throws BadFile {
    NumericArray chosen = Arrangement.choosing(habits).apply(part, contents::note);
    return Arrangement.planar(habits).apply(upright.apply(chosen), contents::note);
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
