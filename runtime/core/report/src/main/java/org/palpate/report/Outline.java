package org.palpate.report;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.palpate.api.Grid;

/** A named contour on a map, in shares of the map's width and height. */
public final class Outline {
  /** A picture shows no more nodes than this along a side. */
  private static final int MOST_NODES = 300;

  private static final int WHITE = 0xffffff;

  private final String name;
  private final boolean drawnByUser;
  private final Path2D path = new Path2D.Double();

  private Outline(String name, boolean drawnByUser) {
    this.name = name;
    this.drawnByUser = drawnByUser;
  }

  /**
   * The contour around some nodes of a grid, by marching squares.
   *
   * @param inside for each node, a number that is positive inside and negative outside
   */
  public static Outline of(
      String name, Grid grid, IntToDoubleFunction inside, boolean drawnByUser) {
    Outline outline = new Outline(name, drawnByUser);
    int[] rows = shown(grid.rows());
    int[] columns = shown(grid.columns());
    for (int r = 1; r < rows.length; r++) {
      for (int c = 1; c < columns.length; c++) {
        outline.trace(
            grid,
            inside,
            new int[] {rows[r - 1], rows[r - 1], rows[r], rows[r]},
            new int[] {columns[c - 1], columns[c], columns[c], columns[c - 1]});
      }
    }
    return outline;
  }

  private static int[] shown(int count) {
    int shown = Math.min(count, MOST_NODES);
    return IntStream.range(0, shown).map(i -> i * (count - 1) / (shown - 1)).toArray();
  }

  /** Joins, in pairs, the places where the sides of one cell cross zero. */
  private void trace(Grid grid, IntToDoubleFunction inside, int[] rows, int[] columns) {
    boolean open = false;
    for (int from = 0; from < 4; from++) {
      int to = (from + 1) % 4;
      double a = inside.applyAsDouble(rows[from] * grid.columns() + columns[from]);
      double b = inside.applyAsDouble(rows[to] * grid.columns() + columns[to]);
      if ((a > 0) != (b > 0)) {
        double along = a / (a - b);
        double x = (columns[from] + along * (columns[to] - columns[from])) / (grid.columns() - 1);
        double y = (rows[from] + along * (rows[to] - rows[from])) / (grid.rows() - 1);
        if (open) {
          path.lineTo(x, y);
        } else {
          path.moveTo(x, y);
        }
        open = !open;
      }
    }
  }

  boolean drawnByUser() {
    return drawnByUser;
  }

  /** An inclusion's name stands above it and a region's below, since the two often coincide. */
  void draw(Canvas canvas, Rectangle2D box) {
    if (path.getCurrentPoint() == null) {
      return;
    }
    Shape shape =
        path.createTransformedShape(
            new AffineTransform(box.getWidth(), 0, 0, box.getHeight(), box.getX(), box.getY()));
    int colour = drawnByUser ? Canvas.GREEN : Canvas.INK;
    canvas.stroke(shape, WHITE, 2.4f);
    canvas.stroke(shape, colour, 1.2f);
    Rectangle2D bounds = shape.getBounds2D();
    String label = TextStyle.LABEL.fit(name, Math.max(30, box.getWidth() / 2));
    double half = TextStyle.LABEL.width(label) / 2 + 3;
    double x = Math.max(box.getX() + half, Math.min(box.getMaxX() - half, bounds.getCenterX()));
    double wanted = drawnByUser ? bounds.getMaxY() + 10 : bounds.getY() - 10;
    double y = Math.max(box.getY() + 8, Math.min(box.getMaxY() - 8, wanted));
    Rectangle2D tag = new Rectangle2D.Double(x - half, y - 7, 2 * half, 14);
    canvas.fill(tag, WHITE);
    canvas.stroke(tag, colour, 0.8f);
    canvas.text(label, TextStyle.LABEL, x, y, Canvas.Anchor.MIDDLE);
  }
}
