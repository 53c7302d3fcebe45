package org.palpate.report;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.palpate.api.Field;

/** A short vector as bars. Each value is also written out, since their scales may differ. */
record BarsPanel(String title, Field vector) implements Panel {
  private static final int NAMES = 110;
  private static final int BARS = 110;
  private static final int ROW = 26;

  @Override
  public int width() {
    return NAMES + BARS + 110;
  }

  @Override
  public int height() {
    return 40 + ROW * vector.size();
  }

  @Override
  public void draw(Canvas canvas) {
    String heading = TextStyle.TITLE.fit(Numerals.labelled(title, vector.spec().unit()), width());
    canvas.text(heading, TextStyle.TITLE, width() / 2.0, 12, Canvas.Anchor.MIDDLE);
    Rectangle2D box = new Rectangle2D.Double(NAMES + 10, 30, BARS, ROW * vector.size());
    Axis axis =
        Axis.spanning(
            DoubleStream.concat(Arrays.stream(vector.values()), DoubleStream.of(0)), false);
    double zero = axis.x(box, 0);
    for (int i = 0; i < vector.size(); i++) {
      double y = box.getY() + (i + 0.5) * ROW;
      String name = TextStyle.LABEL.fit(vector.spec().channels().get(i), NAMES);
      canvas.text(name, TextStyle.LABEL, NAMES, y, Canvas.Anchor.END);
      double x = axis.x(box, vector.get(i));
      if (Double.isFinite(x)) {
        canvas.fill(
            new Rectangle2D.Double(Math.min(x, zero), y - 7, Math.abs(x - zero), 14), Canvas.BLUE);
      }
      String value = Numerals.rounded(vector.get(i), 4);
      canvas.text(value, TextStyle.TICK, box.getMaxX() + 8, y, Canvas.Anchor.START);
    }
    canvas.line(zero, box.getY(), zero, box.getMaxY(), Canvas.MUTED);
  }
}
