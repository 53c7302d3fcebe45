package org.palpate.report;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Series on shared axes, above their legend. */
record ChartPanel(String title, String xLabel, String yLabel, boolean logY, List<Series> series)
    implements Panel {
  private static final int WIDTH = 540;
  private static final int TOP = 30;
  private static final int PLOT = 230;
  private static final int LEGEND_ROW = 19;
  private static final int KEY = 44;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public int height() {
    return TOP + PLOT + 46 + LEGEND_ROW * legend().size();
  }

  @Override
  public void draw(Canvas canvas) {
    Axis across = Axis.spanning(series.stream().flatMapToDouble(Series::xs), false);
    Axis up = Axis.spanning(series.stream().flatMapToDouble(Series::ys), logY).padded();
    int left = up.marginLeft(PLOT);
    Rectangle2D box = new Rectangle2D.Double(left, TOP, WIDTH - left - 14, PLOT);
    for (Axis.Tick tick : up.ticksUp(PLOT)) {
      double y = up.y(box, tick.value());
      canvas.line(box.getX(), y, box.getMaxX(), y, Canvas.FAINT);
    }
    series.stream()
        .sorted(Comparator.comparing(Series::form))
        .forEach(one -> one.draw(canvas, box, across, up));
    canvas.stroke(box, Canvas.MUTED, 1);
    across.drawBelow(canvas, box);
    up.drawLeft(canvas, box, yLabel);
    centred(canvas, box, title, TextStyle.TITLE, 12);
    centred(canvas, box, xLabel, TextStyle.LABEL, box.getMaxY() + 31);
    double y = box.getMaxY() + 54;
    for (List<Series> row : legend()) {
      double x = box.getCenterX() - keysWidth(row) / 2 + 9;
      for (Series one : row) {
        one.drawKey(canvas, x, y);
        canvas.text(label(one), TextStyle.LABEL, x + 26, y, Canvas.Anchor.START);
        x += keysWidth(List.of(one));
      }
      y += LEGEND_ROW;
    }
  }

  private List<List<Series>> legend() {
    List<List<Series>> rows = new ArrayList<>();
    List<Series> row = new ArrayList<>();
    for (Series one : series.stream().filter(s -> !s.label().isEmpty()).toList()) {
      if (rows.isEmpty() || keysWidth(row) + keysWidth(List.of(one)) > WIDTH - 70) {
        row = new ArrayList<>();
        rows.add(row);
      }
      row.add(one);
    }
    return rows;
  }

  private static double keysWidth(List<Series> row) {
    return row.stream().mapToDouble(one -> KEY + TextStyle.LABEL.width(label(one))).sum();
  }

  private static String label(Series one) {
    return TextStyle.LABEL.fit(one.label(), WIDTH - 70 - KEY);
  }

  private static void centred(
      Canvas canvas, Rectangle2D box, String text, TextStyle style, double y) {
    canvas.text(style.fit(text, box.getWidth()), style, box.getCenterX(), y, Canvas.Anchor.MIDDLE);
  }
}
