package org.palpate.report;

import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A range of values along a line, with round ticks.
 *
 * @param reversed true when the values fall from left to right, or from the bottom up
 */
record Axis(double low, double high, Spacing spacing, boolean reversed) {
  Axis(double low, double high, Spacing spacing) {
    this(low, high, spacing, false);
  }

  /** How values are laid out and labelled. */
  enum Spacing {
    LINEAR,
    LOG,
    ANGLE
  }

  record Tick(double value, String label) {}

  static final Axis PHASE = new Axis(-Math.PI, Math.PI, Spacing.ANGLE);
  private static final int[] ROUND = {1, 2, 5};
  // Keeps the width of a range finite.
  private static final double LARGEST = 1e300;

  /** The range of the values that can be shown; a single value gets some room on both sides. */
  static Axis spanning(DoubleStream values, boolean log) {
    DoubleSummaryStatistics range =
        values.filter(v -> Math.abs(v) < LARGEST && (!log || v > 0)).summaryStatistics();
    if (range.getCount() == 0) {
      return linear(0, 1);
    }
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    boolean constant = range.getMax() - range.getMin() <= Math.max(1e-12 * size, 1 / LARGEST);
    if (constant && size <= 1 / LARGEST) {
      return linear(0, 1);
    }
    double room = constant ? 0.1 * size : 0;
    return new Axis(
        range.getMin() - room, range.getMax() + room, log ? Spacing.LOG : Spacing.LINEAR);
  }

  /** A linear axis from its value at the left or the bottom to that at the other end. */
  static Axis between(double start, double end) {
    return new Axis(Math.min(start, end), Math.max(start, end), Spacing.LINEAR, end < start);
  }

  static Axis linear(double low, double high) {
    return new Axis(low, high, Spacing.LINEAR);
  }

  /** The same with a margin at both ends, except at an end that is zero. */
  Axis padded() {
    return spacing == Spacing.LOG
        ? new Axis(low / Math.pow(high / low, 0.04), high * Math.pow(high / low, 0.04), spacing)
        : linear(
            low == 0 ? 0 : low - 0.05 * (high - low), high == 0 ? 0 : high + 0.05 * (high - low));
  }

  /** How far along a value lies, from 0 to 1; not finite when it cannot be shown. */
  double share(double value) {
    if (!(Math.abs(value) < LARGEST)) {
      return Double.NaN;
    }
    return switch (spacing) {
      case LINEAR -> (value - low) / (high - low);
      case LOG -> (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low));
      case ANGLE -> (Math.IEEEremainder(value, 2 * Math.PI) - low) / (high - low);
    };
  }

  double x(Rectangle2D box, double value) {
    return box.getX() + along(value) * box.getWidth();
  }

  double y(Rectangle2D box, double value) {
    return box.getMaxY() - along(value) * box.getHeight();
  }

  private double along(double value) {
    return reversed ? 1 - share(value) : share(value);
  }

  /** Ticks whose labels fit side by side along this length. */
  List<Tick> ticksAcross(double length) {
    return ticks(length, tick -> Math.max(34, TextStyle.TICK.width(tick.label()) + 12));
  }

  /** Ticks whose labels fit above each other along this length. */
  List<Tick> ticksUp(double length) {
    return ticks(length, tick -> 30);
  }

  /** Draws the ticks under a box. */
  void drawBelow(Canvas canvas, Rectangle2D box) {
    for (Tick tick : ticksAcross(box.getWidth())) {
      double x = x(box, tick.value());
      // A label at an end moves inward, clear of the next panel.
      double inset = Math.max(0, TextStyle.TICK.width(tick.label()) / 2 - 9);
      double middle = Math.max(box.getX() + inset, Math.min(box.getMaxX() - inset, x));
      canvas.line(x, box.getMaxY(), x, box.getMaxY() + 4, Canvas.MUTED);
      canvas.text(tick.label(), TextStyle.TICK, middle, box.getMaxY() + 13, Canvas.Anchor.MIDDLE);
    }
  }

  /** Draws the ticks and a label in the {@link #marginLeft} of a box. */
  void drawLeft(Canvas canvas, Rectangle2D box, String label) {
    for (Tick tick : ticksUp(box.getHeight())) {
      double y = y(box, tick.value());
      canvas.line(box.getX() - 4, y, box.getX(), y, Canvas.MUTED);
      canvas.text(tick.label(), TextStyle.TICK, box.getX() - 7, y, Canvas.Anchor.END);
    }
    canvas.upward(
        TextStyle.LABEL.fit(label, box.getHeight() + 50),
        box.getX() - marginLeft(box.getHeight()) + 8,
        box.getCenterY());
  }

  int marginLeft(double length) {
    return 28 + (int) widest(ticksUp(length), tick -> TextStyle.TICK.width(tick.label()));
  }

  private List<Tick> ticks(double length, ToDoubleFunction<Tick> room) {
    List<Tick> ticks = List.of();
    for (int most = 12; most >= 1; most--) {
      List<Tick> fewer = ticks(most);
      if (fewer.isEmpty() || (fewer.size() < 2 && fit(ticks, 1.4 * length, room))) {
        break;
      }
      ticks = fewer;
      if (fit(ticks, length, room)) {
        break;
      }
    }
    return ticks;
  }

  private boolean fit(List<Tick> ticks, double length, ToDoubleFunction<Tick> room) {
    double needed = widest(ticks, room) / length;
    return IntStream.range(1, ticks.size())
        .allMatch(i -> share(ticks.get(i).value()) - share(ticks.get(i - 1).value()) >= needed);
  }

  /** Round ticks, with at most about this many steps between them. */
  List<Tick> ticks(int most) {
    if (spacing == Spacing.ANGLE) {
      return List.of(new Tick(low, "−π"), new Tick(0, "0"), new Tick(high, "π"));
    }
    return spacing == Spacing.LOG && high / low >= 5 ? powers(most) : multiples(most);
  }

  private List<Tick> multiples(int most) {
    double least = (high - low) / most * (1 - 1e-9);
    int exponent = (int) Math.floor(Math.log10(least));
    BigDecimal step =
        Arrays.stream(ROUND)
            .mapToObj(digit -> BigDecimal.valueOf(digit, -exponent))
            .filter(candidate -> candidate.doubleValue() >= least)
            .findFirst()
            .orElse(BigDecimal.valueOf(1, -exponent - 1));
    double slack = 1e-6 * (high - low);
    boolean plain = Numerals.isPlain(Math.max(Math.abs(low), Math.abs(high)));
    List<Tick> ticks = new ArrayList<>();
    BigDecimal value =
        BigDecimal.valueOf(low - slack).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (; value.doubleValue() <= high + slack; value = value.add(step)) {
      ticks.add(
          new Tick(
              value.doubleValue(), plain ? Numerals.plain(value) : Numerals.scientific(value)));
    }
    return ticks;
  }

  private List<Tick> powers(int most) {
    double decades = Math.log10(high) - Math.log10(low);
    int stride = (int) Math.ceil(decades / most);
    int[] digits = 3 * decades <= most ? ROUND : new int[] {1};
    boolean plain = Numerals.isPlain(low) && Numerals.isPlain(high);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high) + 1; power++) {
      for (int digit : digits) {
        BigDecimal value = BigDecimal.valueOf(digit, -power);
        if (power % stride == 0 && Math.abs(share(value.doubleValue()) - 0.5) <= 0.5 + 1e-6) {
          ticks.add(
              new Tick(
                  value.doubleValue(), plain ? Numerals.plain(value) : Numerals.scientific(value)));
        }
      }
    }
    return ticks;
  }

  private static double widest(List<Tick> ticks, ToDoubleFunction<Tick> width) {
    return ticks.stream().mapToDouble(width).max().orElse(0);
  }
}
