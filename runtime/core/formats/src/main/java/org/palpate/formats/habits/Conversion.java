package org.palpate.formats.habits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.palpate.api.FieldSpec;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.bytes.BadFile;

/** The habits that change a scan's values: complex numbers, unit and sign. */
public final class Conversion {
  /** Float32 rounds π up by less than this. */
  private static final double ROUNDING = 1e-6;

  private final Settings habits;
  private final int[] signs;

  /** Refuses a malformed setting at once. */
  public Conversion(Settings habits) {
    this.habits = habits;
    signs =
        Stream.of(habits.find(Habits.SIGN).orElse("1").split(",", -1))
            .mapToInt(Conversion::sign)
            .toArray();
  }

  private static int sign(String word) {
    if (!word.strip().matches("[+-]?1(?:\\.0)?")) {
      throw Habits.SIGN.invalid("must be 1 or -1, or one of these for each channel, such as 1,-1");
    }
    return word.contains("-") ? -1 : 1;
  }

  /** The real arrays that stand for a complex one, whose first axis holds its two parts. */
  public static List<NumericArray> parts(
      NumericArray pairs, Habits.Complex way, Consumer<String> notes) {
    notes.accept(
        way == Habits.Complex.CHANNELS
            ? "split the complex values into channels: real parts, then imaginary parts"
            : "took the complex values' %s%s"
                .formatted(
                    Habits.word(way),
                    way == Habits.Complex.REAL || way == Habits.Complex.IMAGINARY ? " part" : ""));
    DoubleBinaryOperator real = (re, im) -> re;
    DoubleBinaryOperator imaginary = (re, im) -> im;
    List<DoubleBinaryOperator> parts =
        switch (way) {
          case CHANNELS -> List.of(real, imaginary);
          case PHASE -> List.of((re, im) -> Math.atan2(im + 0.0, re));
          case MAGNITUDE -> List.of(Math::hypot);
          case REAL -> List.of(real);
          case IMAGINARY -> List.of(imaginary);
        };
    double[] values = pairs.values();
    List<NumericArray> arrays = new ArrayList<>();
    for (DoubleBinaryOperator part : parts) {
      double[] own = new double[values.length / 2];
      Arrays.setAll(own, i -> part.applyAsDouble(values[i], values[own.length + i]));
      arrays.add(new NumericArray(Shapes.rest(pairs.shape()), own));
    }
    return arrays;
  }

  /**
   * Converts values, in place, to the model's unit.
   *
   * @param stated the unit that the file names, if it does
   */
  public void toUnit(
      double[] values, Optional<String> stated, FieldSpec expected, Consumer<String> notes)
      throws BadFile {
    boolean bareAngle = expected.kind() == FieldSpec.Kind.PHASE && expected.unit().isEmpty();
    String target = bareAngle ? "rad" : expected.unit();
    Optional<String> given = habits.find(Habits.UNIT);
    if (given.isEmpty() && (stated.isEmpty() || target.isEmpty())) {
      return;
    }
    String unit = given.or(() -> stated).orElseThrow();
    OptionalDouble factor = Units.factor(unit, target);
    if (factor.isEmpty() && given.isPresent()) {
      throw Habits.UNIT.invalid(
          target.isEmpty()
              ? "must be a plain factor, such as 0.001: the model's scans have no unit"
              : "%s does not convert to the model's %s; give a unit of the same kind, or an amount such as '0.02 %s'"
                  .formatted(BadFile.quote(unit), target, target));
    }
    if (factor.isEmpty()) {
      throw new BadFile(
          "is in %s, but the model takes %s; say how much one of them is, as in --unit '0.02 %s'"
              .formatted(BadFile.quote(unit), target, target));
    }
    if (factor.getAsDouble() != 1) {
      Arrays.setAll(values, i -> values[i] * factor.getAsDouble());
      notes.accept(
          "converted from %s%s (× %s)"
              .formatted(
                  unit,
                  target.isEmpty() ? "" : " to " + target,
                  Units.plain(factor.getAsDouble())));
    }
  }

  /** Reverses signs in place. */
  public void applySigns(double[] values, int channels, Consumer<String> notes) throws BadFile {
    if (signs.length != 1 && signs.length != channels) {
      throw new BadFile(
          "has %s channel%s, but --sign gives %s signs"
              .formatted(channels, channels == 1 ? "" : "s", signs.length));
    }
    int each = values.length / signs.length;
    for (int channel = 0; channel < signs.length; channel++) {
      if (signs[channel] < 0) {
        for (int i = channel * each; i < (channel + 1) * each; i++) {
          values[i] = 0 - values[i];
        }
        notes.accept("reversed the sign" + (signs.length == 1 ? "" : " of channel " + channel));
      }
    }
  }

  /** Wraps angles to (−π, π] in place. */
  public static void wrap(double[] values, Consumer<String> notes) {
    long outside = Arrays.stream(values).filter(v -> Math.abs(v) > Math.PI + ROUNDING).count();
    for (int i = 0; i < values.length; i++) {
      double wrapped = Math.IEEEremainder(values[i], 2 * Math.PI);
      values[i] = wrapped <= -Math.PI ? Math.PI : wrapped;
    }
    if (outside > 0) {
      notes.accept("wrapped " + outside + " values to (−π, π]; for degrees, give --unit deg");
    }
  }
}
