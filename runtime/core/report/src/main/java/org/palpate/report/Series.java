package org.palpate.report;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One line, band or set of bars in a chart. */
final class Series {
  /** How it is drawn, from back to front. */
  enum Form {
    BAND,
    BARS,
    REFERENCE,
    LINE
  }

  private final Form form;
  private final String label;
  private final int rgb;
  private final double[] x;
  private final double[] y;
  private final double[] lower;

  /** Bars have one more x than y. Only a band has lower values that differ from y. */
  Series(Form form, String label, int rgb, double[] x, double[] y, double[] lower) {
    if (x.length != y.length + (form == Form.BARS ? 1 : 0) || lower.length != y.length) {
      throw new IllegalArgumentException("the arrays of \"" + label + "\" differ in length");
    }
    this.form = form;
    this.label = label;
    this.rgb = rgb;
    this.x = x.clone();
    this.y = y.clone();
    this.lower = lower.clone();
  }

  Form form() {
    return form;
  }

  String label() {
    return label;
  }

  DoubleStream xs() {
    return Arrays.stream(x);
  }

  DoubleStream ys() {
    return Stream.of(y, lower, form == Form.BARS ? new double[] {0} : y)
        .flatMapToDouble(Arrays::stream);
  }

  void draw(Canvas canvas, Rectangle2D box, Axis across, Axis up) {
    double[] left = Arrays.stream(x).map(value -> across.x(box, value)).toArray();
    double[] top = Arrays.stream(y).map(value -> up.y(box, value)).toArray();
    switch (form) {
      case LINE -> drawLine(canvas, left, top);
      case REFERENCE -> canvas.dash(path(left, top), rgb);
      case BARS -> drawBars(canvas, left, top, floored(box, up, 0));
      case BAND ->
          drawBand(canvas, left, top, Arrays.stream(lower).map(v -> floored(box, up, v)).toArray());
    }
  }

  /** Draws its symbol in a legend, 20 pixels wide from this point. */
  void drawKey(Canvas canvas, double left, double middle) {
    Line2D line = new Line2D.Double(left, middle, left + 20, middle);
    if (form == Form.REFERENCE) {
      canvas.dash(line, rgb);
    } else {
      canvas.stroke(line, rgb, form == Form.LINE ? 2 : 10);
    }
  }

  private void drawLine(Canvas canvas, double[] left, double[] top) {
    canvas.stroke(path(left, top), rgb, left.length > 300 ? 1.2f : 2);
    for (int i = 0; i < left.length; i++) {
      if (shows(left, top, i) && !shows(left, top, i - 1) && !shows(left, top, i + 1)) {
        canvas.fill(new Ellipse2D.Double(left[i] - 3, top[i] - 3, 6, 6), rgb);
      }
    }
  }

  private void drawBars(Canvas canvas, double[] left, double[] top, double base) {
    for (int i = 0; i < top.length; i++) {
      double width = left[i + 1] - left[i];
      if (shows(left, top, i)) {
        canvas.fill(
            new Rectangle2D.Double(
                left[i] + 0.1 * width,
                Math.min(base, top[i]),
                0.8 * width,
                Math.abs(base - top[i])),
            rgb);
      }
    }
  }

  private void drawBand(Canvas canvas, double[] left, double[] top, double[] bottom) {
    Path2D band = new Path2D.Double();
    for (int i = 1; i < left.length; i++) {
      if (Double.isFinite(
          left[i - 1] + left[i] + top[i - 1] + top[i] + bottom[i - 1] + bottom[i])) {
        band.moveTo(left[i - 1], top[i - 1]);
        band.lineTo(left[i], top[i]);
        band.lineTo(left[i], bottom[i]);
        band.lineTo(left[i - 1], bottom[i - 1]);
        band.closePath();
      }
    }
    canvas.fill(band, rgb);
  }

  /** A value's place, or the bottom edge for one that a log axis cannot reach. */
  private static double floored(Rectangle2D box, Axis up, double value) {
    return up.spacing() == Axis.Spacing.LOG && value <= 0 ? box.getMaxY() : up.y(box, value);
  }

  /** A line through the points, broken where one cannot be shown. */
  private static Path2D path(double[] left, double[] top) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < left.length; i++) {
      if (shows(left, top, i) && shows(left, top, i - 1)) {
        path.lineTo(left[i], top[i]);
      } else if (shows(left, top, i)) {
        path.moveTo(left[i], top[i]);
      }
    }
    return path;
  }

  private static boolean shows(double[] left, double[] top, int i) {
    return i >= 0 && i < top.length && Double.isFinite(left[i] + top[i]);
  }
}
