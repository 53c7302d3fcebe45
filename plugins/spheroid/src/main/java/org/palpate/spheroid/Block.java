package org.palpate.spheroid;

import java.util.Optional;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** The whole specimen: the field's window, and one uniform material around it. */
record Block(Grid window, Span across, Span down, Optional<Double> givenSurround) {
  static final Setting<Double> WIDTH = length("block-width", "The whole block's width").above(0);
  static final Setting<Double> HEIGHT = length("block-height", "The whole block's height").above(0);
  static final Setting<Double> WINDOW_LEFT =
      length("window-left", "From the block's left edge to the window's; by default it is centred")
          .atLeast(0)
          .optional();
  static final Setting<Double> WINDOW_TOP =
      length("window-top", "From the block's top edge to the window's; by default it is centred")
          .atLeast(0)
          .optional();
  static final Setting<Double> SURROUND =
      Setting.number("surround", "The modulus around the window; by default its edge's median")
          .above(0)
          .optional();

  static Block of(Settings settings, FieldSpec x) {
    Grid grid = x.requireGrid();
    if (x.channels().size() != 1) {
      throw new InputException(
          "padded-compression needs one channel, the modulus, but the field has " + x.channels());
    }
    if (grid.rows() < 2 || grid.columns() < 2) {
      throw new InputException("padded-compression needs a field of at least 2 × 2 pixels");
    }
    double left = start(settings, WINDOW_LEFT, WIDTH, grid.width());
    double top = start(settings, WINDOW_TOP, HEIGHT, grid.height());
    boolean cells = grid.at() == Grid.Site.CELLS;
    return new Block(
        grid,
        new Span(settings.get(WIDTH), left, grid.columnSpacing(), grid.columns(), cells),
        new Span(settings.get(HEIGHT), top, grid.rowSpacing(), grid.rows(), cells),
        settings.find(SURROUND));
  }

  /** The modulus outside this field's window. */
  double surround(Field field) {
    return givenSurround.orElseGet(() -> medianOfEdge(field));
  }

  /** The modulus at a pixel, which may lie outside the window. */
  double modulus(Field field, double surround, int row, int column) {
    boolean inside = row >= 0 && row < window.rows() && column >= 0 && column < window.columns();
    return inside ? field.get(row * window.columns() + column) : surround;
  }

  private double medianOfEdge(Field field) {
    int columns = window.columns();
    IntStream ends =
        IntStream.range(0, columns).flatMap(i -> IntStream.of(i, field.size() - 1 - i));
    IntStream sides =
        IntStream.range(1, window.rows() - 1)
            .flatMap(row -> IntStream.of(row * columns, (row + 1) * columns - 1));
    double[] edge = IntStream.concat(ends, sides).mapToDouble(field::get).sorted().toArray();
    return edge[edge.length / 2];
  }

  private static double start(
      Settings settings, Setting<Double> start, Setting<Double> size, double window) {
    double spare = settings.get(size) - window;
    if (spare < 0) {
      throw size.invalid("must be at least the window's, " + window);
    }
    double given = settings.find(start).orElse(spare / 2);
    if (given > spare + Span.ROUNDING * window) {
      throw start.invalid("puts the window outside the block: it can be at most " + spare);
    }
    return given;
  }

  private static Setting<Double> length(String name, String help) {
    return Setting.number(name, help).unit("length-unit");
  }
}
