package org.palpate.report;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.Grid;

/**
 * One channel of an image on its physical axes, above its colour bar.
 *
 * @param side the length of the image's longer side
 * @param withYAxis false beside an image on the same grid
 */
record ImagePanel(
    String title,
    Field field,
    int channel,
    ColourScale scale,
    int side,
    boolean withYAxis,
    MapAxis across,
    MapAxis down,
    List<Outline> outlines)
    implements Panel {
  private static final int TOP = 28;
  private static final int GAP = 12;
  // Only a strip thinner than this loses its true aspect ratio.
  private static final int THINNEST = 8;

  ImagePanel(String title, Field field, int channel, ColourScale scale, int side) {
    this(
        title,
        field,
        channel,
        scale,
        side,
        true,
        gridAxis(field, true),
        gridAxis(field, false),
        List.of());
  }

  /** A grid's own x runs from its left edge, and its y from its bottom edge. */
  private static MapAxis gridAxis(Field field, boolean x) {
    Grid grid = field.spec().requireGrid();
    return x
        ? new MapAxis(Numerals.labelled("x", grid.unit()), 0, grid.width())
        : new MapAxis(Numerals.labelled("y", grid.unit()), grid.height(), 0);
  }

  @Override
  public Panel after(Panel neighbour) {
    return neighbour instanceof ImagePanel other && other.grid().equals(grid())
        ? new ImagePanel(title, field, channel, scale, side, false, across, down, outlines)
        : this;
  }

  @Override
  public int width() {
    return left() + barWidth() + GAP;
  }

  @Override
  public int height() {
    return TOP + length(grid().height()) + 106;
  }

  @Override
  public void draw(Canvas canvas) {
    Grid grid = grid();
    Rectangle2D box = box();
    Rectangle2D bar = new Rectangle2D.Double(left(), box.getMaxY() + 46, barWidth(), 10);
    centred(canvas, title, TextStyle.TITLE, 12);
    int[] colours =
        IntStream.range(0, grid.pixels())
            .map(i -> scale.rgb(field.get(channel * grid.pixels() + i)))
            .toArray();
    int rows = grid.rows();
    int columns = grid.columns();
    boolean nodes = grid.at() == Grid.Site.NODES;
    canvas.shade(
        box, (x, y) -> colours[index(y, rows, nodes) * columns + index(x, columns, nodes)]);
    outlines.forEach(outline -> outline.draw(canvas, box));
    across.across().drawBelow(canvas, box);
    centred(canvas, across.label(), TextStyle.LABEL, box.getMaxY() + 30);
    if (withYAxis) {
      yAxis().drawLeft(canvas, box, down.label());
    }
    canvas.shade(bar, (x, y) -> scale.map().rgb(x));
    scale.axis().drawBelow(canvas, bar);
    centred(canvas, barLabel(), TextStyle.LABEL, bar.getMaxY() + 30);
  }

  /** Where the image lies in the panel. */
  Rectangle2D box() {
    int width = length(grid().width());
    int inset = (barWidth() - width) / 2;
    return new Rectangle2D.Double(left() + inset, TOP, width, length(grid().height()));
  }

  /** The channel's name, cut short if need be so that the unit always shows. */
  private String barLabel() {
    String unit = field.spec().unit();
    double room = barWidth() + GAP - TextStyle.LABEL.width(Numerals.labelled("", unit));
    return Numerals.labelled(TextStyle.LABEL.fit(field.spec().channels().get(channel), room), unit);
  }

  private void centred(Canvas canvas, String text, TextStyle style, double y) {
    canvas.text(
        style.fit(text, barWidth() + GAP + 1), style, box().getCenterX(), y, Canvas.Anchor.MIDDLE);
  }

  /** The nearest pixel. Those on an edge show only their inner half when they are nodes. */
  private static int index(double share, int count, boolean nodes) {
    return (int) (nodes ? share * (count - 1) + 0.5 : share * count);
  }

  private int left() {
    return withYAxis ? yAxis().marginLeft(length(grid().height())) : GAP;
  }

  private int barWidth() {
    return Math.max(170, length(grid().width()));
  }

  private int length(double extent) {
    double longer = Math.max(grid().width(), grid().height());
    return Math.max(THINNEST, (int) Math.round(side * extent / longer));
  }

  private Axis yAxis() {
    return down.upward();
  }

  private Grid grid() {
    return field.spec().requireGrid();
  }
}
