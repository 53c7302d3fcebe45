package org.palpate.report;

import java.util.ArrayList;
import java.util.List;

/**
 * Builds a line chart or a histogram. A series with an empty label stays out of the legend, and a
 * value that the axes cannot show leaves a gap.
 */
public final class Chart {
  // Okabe and Ito's palette, which colour-blind readers can tell apart.
  private static final int[] COLOURS = {
    Canvas.BLUE, Canvas.ORANGE, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9
  };

  private final String title;
  private final List<Series> series = new ArrayList<>();
  private String xLabel = "";
  private String yLabel = "";
  private boolean logY;
  private int coloursUsed;

  /** An empty chart. */
  public Chart(String title) {
    this.title = title;
  }

  /** Labels the horizontal and the vertical axis. */
  public Chart axes(String x, String y) {
    xLabel = x;
    yLabel = y;
    return this;
  }

  /** Makes the vertical axis logarithmic. */
  public Chart logY() {
    logY = true;
    return this;
  }

  /** Adds a line through these points. */
  public Chart line(String label, double[] x, double[] y) {
    series.add(new Series(Series.Form.LINE, label, nextColour(), x, y, y));
    return this;
  }

  /** Adds a dashed line between two points. */
  public Chart reference(String label, double x1, double y1, double x2, double y2) {
    double[] y = {y1, y2};
    series.add(new Series(Series.Form.REFERENCE, label, Canvas.INK, new double[] {x1, x2}, y, y));
    return this;
  }

  /** Shades the area between two lines. */
  public Chart band(String label, double[] x, double[] low, double[] high) {
    series.add(new Series(Series.Form.BAND, label, Canvas.PALE_BLUE, x, high, low));
    return this;
  }

  /** Adds bars between these edges, of which there is one more than of heights. */
  public Chart bars(String label, double[] edges, double[] heights) {
    series.add(new Series(Series.Form.BARS, label, nextColour(), edges, heights, heights));
    return this;
  }

  /** Draws the chart. */
  public Picture picture(String name, String caption) {
    return new Sheet().add(List.of(panel()), 1).picture(name, caption);
  }

  Panel panel() {
    return new ChartPanel(title, xLabel, yLabel, logY, List.copyOf(series));
  }

  private int nextColour() {
    return COLOURS[coloursUsed++ % COLOURS.length];
  }
}
