package org.palpate.report;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/** Each entry of a vector against each other, with its own histogram on the diagonal. */
record CornerPanel(List<Field> samples, @Nullable Field truth) implements Panel {
  static final int MOST_ENTRIES = 16;
  static final int FEWEST_SAMPLES = 20;

  private static final int LEFT = 76;
  private static final int BOTTOM = 44;
  // Room for two neighbours' outermost tick labels.
  private static final int GAP = 22;
  private static final int BINS = 24;

  @Override
  public int width() {
    return LEFT + entries() * (cell() + GAP);
  }

  @Override
  public int height() {
    return BOTTOM + entries() * (cell() + GAP);
  }

  @Override
  public void draw(Canvas canvas) {
    List<Axis> axes = IntStream.range(0, entries()).mapToObj(this::axis).toList();
    for (int row = 0; row < entries(); row++) {
      for (int column = 0; column <= row; column++) {
        Rectangle2D box =
            new Rectangle2D.Double(
                LEFT + column * (cell() + GAP), GAP + row * (cell() + GAP), cell(), cell());
        Axis across = axes.get(column);
        if (column == row) {
          histogram(canvas, box, across, column);
        } else {
          for (Field sample : samples) {
            canvas.fill(
                new Rectangle2D.Double(
                    across.x(box, sample.get(column)) - 0.6,
                    axes.get(row).y(box, sample.get(row)) - 0.6,
                    1.2,
                    1.2),
                Canvas.BLUE);
          }
        }
        if (truth != null) {
          double x = across.x(box, truth.get(column));
          canvas.line(x, box.getY(), x, box.getMaxY(), Canvas.ORANGE);
          if (column != row) {
            double y = axes.get(row).y(box, truth.get(row));
            canvas.line(box.getX(), y, box.getMaxX(), y, Canvas.ORANGE);
          }
        }
        canvas.stroke(box, Canvas.MUTED, 1);
        if (column == 0 && row > 0) {
          axes.get(row).drawLeft(canvas, box, name(row));
        }
        if (row == entries() - 1) {
          across.drawBelow(canvas, box);
          canvas.text(
              name(column),
              TextStyle.LABEL,
              box.getCenterX(),
              box.getMaxY() + 31,
              Canvas.Anchor.MIDDLE);
        }
      }
    }
  }

  private void histogram(Canvas canvas, Rectangle2D box, Axis across, int entry) {
    int[] counts = new int[BINS];
    samples.forEach(
        sample ->
            counts[
                Math.max(0, Math.min(BINS - 1, (int) (across.share(sample.get(entry)) * BINS)))]++);
    double unit = 0.92 * cell() / Arrays.stream(counts).max().orElseThrow();
    double width = box.getWidth() / BINS;
    for (int bin = 0; bin < BINS; bin++) {
      canvas.fill(
          new Rectangle2D.Double(
              box.getX() + bin * width,
              box.getMaxY() - unit * counts[bin],
              width,
              unit * counts[bin]),
          Canvas.BLUE);
    }
  }

  private Axis axis(int entry) {
    DoubleStream values =
        Stream.concat(samples.stream(), Stream.ofNullable(truth))
            .mapToDouble(field -> field.get(entry));
    return Axis.spanning(values, samples.get(0).spec().kind() == FieldSpec.Kind.LOG).padded();
  }

  private String name(int entry) {
    return TextStyle.LABEL.fit(samples.get(0).spec().channels().get(entry), cell());
  }

  private int entries() {
    return samples.get(0).size();
  }

  private int cell() {
    return entries() <= 3 ? 220 : entries() <= 6 ? 150 : 110;
  }
}
