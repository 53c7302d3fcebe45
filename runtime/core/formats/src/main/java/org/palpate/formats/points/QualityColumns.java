package org.palpate.formats.points;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Settings;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;

/** Finds the points of a table that its tracker marks as failed or as poorly matched. */
public final class QualityColumns {
  /** How a note about such points starts. */
  public static final String LEFT_OUT = "treated as missing:";

  private static final double USUAL_MIN_QUALITY = 0.7;

  /** A column whose median is below this is a cost, such as a sum of squared differences. */
  private static final double COST = 0.3;

  /** How a column marks a point as bad. */
  private enum Mark {
    MINUS_ONE,
    ZERO,
    NOT_POSITIVE,
    NOT_ZERO,
    NOT_ONE,
    /** Programs differ in whether 0 or 1 is good, so the commoner of the two is. */
    RARER,
    LOW
  }

  private final List<String> names;
  private final double minQuality;
  private final boolean minQualityStated;
  private final boolean usesCorrelation;
  private final Map<Integer, Mark> marks = new TreeMap<>();

  /**
   * Recognizes the columns by their names.
   *
   * @param takesHoles false for a model that may refuse holes; a low correlation then makes one
   *     only on request
   */
  public QualityColumns(List<String> names, Settings habits, boolean takesHoles) {
    this.names = names;
    minQuality = habits.find(Habits.MIN_QUALITY).orElse(USUAL_MIN_QUALITY);
    minQualityStated = habits.find(Habits.MIN_QUALITY).isPresent();
    usesCorrelation = takesHoles || minQualityStated;
    List<String> keys = names.stream().map(ColumnNames::key).toList();
    boolean openPiv = keys.contains("flags") && keys.contains("mask");
    for (int column = 0; column < keys.size(); column++) {
      Mark mark = mark(keys.get(column), openPiv);
      if (mark != null && (minQuality > 0 || mark != Mark.RARER)) {
        marks.put(column, mark);
      }
    }
  }

  private static @Nullable Mark mark(String key, boolean openPiv) {
    return switch (key) {
      case "sigma", "match", "gamma" -> Mark.MINUS_ONE;
      case "valid", "isvalid", "validity", "validflag", "validmask", "vtkvalidpointmask" ->
          Mark.ZERO;
      case "chc" -> Mark.NOT_POSITIVE;
      case "invalid", "masked", "ismasked", "outlier", "outliers", "isoutlier", "failed", "bad" ->
          Mark.NOT_ZERO;
      case "vectortype" -> Mark.NOT_ONE;
      case "status", "roi" -> Mark.RARER;
      case "flag", "flags", "mask" -> openPiv ? Mark.NOT_ZERO : Mark.RARER;
      default ->
          key.matches(
                  "(?:peak|max)?(?:corr(?:elation)?(?:coeff?(?:icient)?|value|peak)?|z?n?cc|rho|quality)")
              ? Mark.LOW
              : null;
    };
  }

  /** The columns that {@link #bad} needs. */
  public List<Integer> columns() {
    return List.copyOf(marks.keySet());
  }

  /** The number that the word false stands for in a column. */
  double falseIn(int column) {
    return marks.get(column) == Mark.MINUS_ONE ? -1 : 0;
  }

  /**
   * The points to leave out.
   *
   * @param values a column's value at each point
   * @param moved the points that have a displacement, and one other than zero
   */
  public BitSet bad(IntFunction<double[]> values, BitSet moved, Consumer<String> notes) {
    BitSet bad = new BitSet();
    marks.forEach(
        (column, mark) -> {
          double[] own = values.apply(column);
          String name = BadFile.quote(names.get(column));
          if (mark == Mark.LOW && !usesCorrelation) {
            long low = Arrays.stream(own).filter(value -> value < minQuality).count();
            if (low > 0 && isQuality(own)) {
              notes.accept(
                  "kept %s points whose %s is below %s; --min-quality leaves them out"
                      .formatted(low, name, minQuality));
            }
            return;
          }
          if (mark == Mark.LOW && !isQuality(own)) {
            notes.accept(
                "did not use " + name + ", which is no quality from 0 (worst) to 1 (best)");
            return;
          }
          Mark rule = mark == Mark.RARER ? rarer(own, moved) : mark;
          int[] found = IntStream.range(0, own.length).filter(i -> isBad(rule, own[i])).toArray();
          Arrays.stream(found).forEach(bad::set);
          if (found.length > 0) {
            notes.accept(
                (LEFT_OUT + " %s point%s whose %s is %s")
                        .formatted(found.length, found.length == 1 ? "" : "s", name, describe(rule))
                    + (mark == Mark.RARER
                        ? "; if those are the good ones, name the column %s; --min-quality 0 keeps all"
                            .formatted(rule == Mark.ZERO ? "'invalid'" : "'valid'")
                        : ""));
          }
        });
    return bad;
  }

  /** The points that have a displacement, and one other than zero. */
  public static BitSet moved(double[] displacement) {
    BitSet moved = new BitSet();
    IntStream.range(0, displacement.length)
        .filter(point -> Math.abs(displacement[point]) > 0)
        .forEach(moved::set);
    return moved;
  }

  private boolean isQuality(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    // Interpolating a correlation's peak can lift it a little above 1.
    return minQualityStated
        || (Arrays.stream(known).allMatch(value -> value < 1.1)
            && 2
                    * Arrays.stream(known)
                        .filter(value -> value != 0 && Math.abs(value) < COST)
                        .count()
                < Arrays.stream(known).filter(value -> value != 0).count());
  }

  private static Mark rarer(double[] values, BitSet moved) {
    long zeros = moved.stream().filter(point -> values[point] == 0).count();
    long others = moved.stream().filter(point -> Math.abs(values[point]) > 0).count();
    return zeros >= others ? Mark.NOT_ZERO : Mark.ZERO;
  }

  private boolean isBad(Mark mark, double value) {
    return switch (mark) {
      case MINUS_ONE -> value == -1;
      case ZERO -> value == 0;
      case NOT_POSITIVE -> value <= 0;
      case NOT_ONE -> Math.abs(value - 1) > 0;
      case NOT_ZERO, RARER -> Math.abs(value) > 0;
      case LOW -> minQuality > 0 && value < minQuality;
    };
  }

  private String describe(Mark mark) {
    return switch (mark) {
      case MINUS_ONE -> "−1";
      case ZERO -> "0";
      case NOT_ONE -> "not 1";
      case NOT_POSITIVE -> "not positive";
      case NOT_ZERO, RARER -> "not 0";
      case LOW -> "below " + Units.plain(minQuality) + " (--min-quality)";
    };
  }
}
