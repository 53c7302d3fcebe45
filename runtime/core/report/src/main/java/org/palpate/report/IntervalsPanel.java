package org.palpate.report;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/** The posterior of a short vector. Each entry has its own axis, since their scales may differ. */
record IntervalsPanel(
    String title, Field mean, Field std, @Nullable Field truth, List<Field> samples)
    implements Panel {
  private static final int NAMES = 150;
  private static final int TRACK = 340;
  private static final int ROW = 52;
  private static final int TOP = 52;

  @Override
  public int width() {
    return NAMES + TRACK + 170;
  }

  @Override
  public int height() {
    return TOP + ROW * mean.size();
  }

  @Override
  public void draw(Canvas canvas) {
    double middle = NAMES + 14 + TRACK / 2.0;
    String heading = TextStyle.TITLE.fit(Numerals.labelled(title, mean.spec().unit()), TRACK);
    canvas.text(heading, TextStyle.TITLE, middle, 12, Canvas.Anchor.MIDDLE);
    String key =
        "dot: mean · band: ± 2 std"
            + (samples.isEmpty() ? "" : " · ticks: samples")
            + (truth == null ? "" : " · orange: truth");
    canvas.text(key, TextStyle.TICK, middle, 33, Canvas.Anchor.MIDDLE);
    for (int entry = 0; entry < mean.size(); entry++) {
      draw(canvas, entry, new Rectangle2D.Double(NAMES + 14, TOP + entry * ROW, TRACK, 22));
    }
  }

  private void draw(Canvas canvas, int entry, Rectangle2D box) {
    double centre = mean.get(entry);
    double spread = std.get(entry);
    double known = truth == null ? Double.NaN : truth.get(entry);
    double[] drawn = samples.stream().mapToDouble(sample -> sample.get(entry)).toArray();
    boolean log = mean.spec().kind() == FieldSpec.Kind.LOG;
    double low = log ? Math.max(0, centre - 2 * spread) : centre - 2 * spread;
    double high = centre + 2 * spread;
    DoubleStream shown =
        DoubleStream.concat(DoubleStream.of(centre, low, high, known), Arrays.stream(drawn));
    Axis axis = Axis.spanning(shown, false).padded();
    double y = box.getCenterY();

    String name = TextStyle.LABEL.fit(mean.spec().channels().get(entry), NAMES);
    canvas.text(name, TextStyle.LABEL, NAMES, y, Canvas.Anchor.END);
    String value = Numerals.beside(centre, spread) + " ± " + Numerals.rounded(spread, 2);
    canvas.text(
        TextStyle.TICK.fit(value, 146), TextStyle.TICK, box.getMaxX() + 12, y, Canvas.Anchor.START);
    canvas.line(box.getX(), box.getMaxY(), box.getMaxX(), box.getMaxY(), Canvas.MUTED);
    axis.drawBelow(canvas, box);

    double left = axis.x(box, low);
    canvas.fill(
        new Rectangle2D.Double(left, y - 7, axis.x(box, high) - left, 14), Canvas.PALE_BLUE);
    for (double sample : drawn) {
      double x = axis.x(box, sample);
      canvas.line(x, y + 2, x, y + 9, Canvas.BLUE);
    }
    double x = axis.x(box, known);
    canvas.stroke(new Line2D.Double(x, y - 11, x, y + 11), Canvas.ORANGE, 2.5f);
    canvas.fill(new Ellipse2D.Double(axis.x(box, centre) - 4, y - 4, 8, 8), Canvas.INK);
  }
}
