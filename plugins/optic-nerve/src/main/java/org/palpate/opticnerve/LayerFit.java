package org.palpate.opticnerve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.Settings;

/**
 * Finds background, retina, lamina and nerve near the axis of a field that may be noisy or blurred.
 * It fits four steps to the axis, within what the prior allows, and follows their edges outward.
 */
final class LayerFit {
  /** From the top: background, retina, lamina and nerve. Edge i is the top of layer i. */
  private static final int LAYERS = 4;

  private static final int RETINA = 1;
  private static final int LAMINA = 2;
  private static final int NERVE = 3;

  private static final double RARE = 0.01;
  private static final double SLACK = 0.25;
  private static final double SHARE_OF_NARROWEST_LAMINA = 0.6;
  private static final int AXIS_COLUMNS = 3;
  private static final int ROWS_A_COLUMN = 2;

  private record Rows(int fewest, int most) {}

  private record Answer(Field field, Layers layers) {}

  private final Grid grid;
  private final int band;
  private final Rows retina;
  private final Rows lamina;
  private final Rows centre;
  private volatile @Nullable Answer last;

  LayerFit(Settings settings, Grid grid) {
    this.grid = grid;
    double reach = SHARE_OF_NARROWEST_LAMINA * settings.get(Anatomy.LAMINA_RADIUS).quantile(RARE);
    band = (int) Math.min(grid.columns(), 1 + reach / grid.columnSpacing());
    retina = rows(settings.get(Anatomy.RETINA_THICKNESS));
    lamina = rows(settings.get(Anatomy.LAMINA_THICKNESS));
    Distribution height = settings.get(Anatomy.LAMINA_HEIGHT);
    int play = 1 + lamina.fewest() / 2;
    centre =
        new Rows(
            (int) Math.floor(grid.rows() * (1 - height.quantile(1 - RARE))) - play,
            (int) Math.ceil(grid.rows() * (1 - height.quantile(RARE))) + play);
  }

  /** Remembers the last field, so that several quantities pay for one fit. */
  Layers of(Field field) {
    Answer known = last;
    if (known != null && known.field().equals(field)) {
      return known.layers();
    }
    Layers layers = fit(field);
    last = new Answer(field, layers);
    return layers;
  }

  private Layers fit(Field field) {
    if (!Arrays.stream(field.values()).allMatch(Double::isFinite)) {
      return Layers.NONE;
    }
    Profile axis = profile(field, 0, Math.min(band, AXIS_COLUMNS));
    double[] start = fourSteps(axis);
    if (start.length == 0) {
      return Layers.NONE;
    }
    List<Profile> columns = IntStream.range(0, band).mapToObj(c -> profile(field, c, 1)).toList();
    double[] levels = levels(List.of(axis), new double[][] {start});
    // A blurred lamina can draw the faint top of the retina toward itself.
    start[RETINA] =
        axis.step(
            levels[0],
            levels[RETINA],
            start[LAMINA] - (retina.fewest() + retina.most()) / 2.0,
            (retina.most() - retina.fewest() + 1) / 2);
    levels = levels(columns, follow(columns, start, levels));
    double[][] edges = follow(columns, start, levels);
    levels = levels(columns, edges);
    double perRow = grid.rowSpacing() * cosineOfTilt(edges);
    return new Layers(
        levels[LAMINA],
        perRow * rowsOf(LAMINA, edges),
        levels[RETINA],
        perRow * rowsOf(RETINA, edges),
        levels[NERVE]);
  }

  /** The five edges with the least squared error; none if the window cannot hold the layers. */
  private double[] fourSteps(Profile axis) {
    int rows = grid.rows();
    double[] best = {};
    double most = Double.NEGATIVE_INFINITY;
    for (int top = 1; top < rows; top++) {
      int cover = Math.max(0, top - retina.fewest());
      for (int e = Math.max(0, top - retina.most()); e < top - retina.fewest(); e++) {
        if (above(axis, e, top) > above(axis, cover, top)) {
          cover = e;
        }
      }
      int first = Math.max(top + lamina.fewest(), 2 * centre.fewest() - top);
      int end = Math.min(Math.min(rows, top + lamina.most()), 2 * centre.most() - top);
      for (int bottom = first; bottom <= end; bottom++) {
        double explained =
            above(axis, cover, top) + axis.explained(top, bottom) + axis.explained(bottom, rows);
        if (explained > most) {
          most = explained;
          best = new double[] {0, cover, top, bottom, rows};
        }
      }
    }
    return best;
  }

  private static double above(Profile axis, int cover, int top) {
    return axis.explained(0, cover) + axis.explained(cover, top);
  }

  private static double[][] follow(List<Profile> columns, double[] start, double[] levels) {
    double[][] edges = new double[columns.size()][];
    for (int c = 0; c < edges.length; c++) {
      edges[c] = (c == 0 ? start : edges[c - 1]).clone();
      for (int i = RETINA; i <= NERVE; i++) {
        edges[c][i] = columns.get(c).step(levels[i - 1], levels[i], edges[c][i], ROWS_A_COLUMN);
      }
    }
    return edges;
  }

  private static double[] levels(List<Profile> columns, double[][] edges) {
    double[] levels = new double[LAYERS];
    Arrays.setAll(
        levels,
        i ->
            midmean(
                IntStream.range(0, edges.length)
                    .boxed()
                    .flatMapToDouble(c -> columns.get(c).core(edges[c][i], edges[c][i + 1]))));
    return levels;
  }

  private static double rowsOf(int layer, double[][] edges) {
    return Math.max(0, midmean(Arrays.stream(edges).mapToDouble(e -> e[layer + 1] - e[layer])));
  }

  private double cosineOfTilt(double[][] edges) {
    SimpleRegression middle = new SimpleRegression();
    for (int c = 0; c < edges.length; c++) {
      middle.addData(
          c * grid.columnSpacing(), (edges[c][LAMINA] + edges[c][NERVE]) / 2 * grid.rowSpacing());
    }
    return edges.length < AXIS_COLUMNS ? 1 : 1 / Math.hypot(1, middle.getSlope());
  }

  /** Each row's median over some columns, which count from the right edge. */
  private Profile profile(Field field, int first, int count) {
    double[] values = new double[grid.rows()];
    double[] row = new double[count];
    for (int r = 0; r < values.length; r++) {
      for (int c = 0; c < count; c++) {
        row[c] = field.get(0, r, grid.columns() - 1 - first - c);
      }
      Arrays.sort(row);
      values[r] = row[count / 2];
    }
    return new Profile(values);
  }

  private Rows rows(Distribution thickness) {
    double fewest = (1 - SLACK) * thickness.quantile(RARE) / grid.rowSpacing();
    double most = (1 + SLACK) * thickness.quantile(1 - RARE) / grid.rowSpacing();
    return new Rows(
        (int) Math.max(1, Math.min(grid.rows(), fewest)), (int) Math.min(grid.rows(), most + 1));
  }

  /** The mean of the middle half: as steady as a median, but it moves smoothly. NaN for none. */
  private static double midmean(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    int quarter = sorted.length / 4;
    return Arrays.stream(sorted, quarter, sorted.length - quarter).average().orElse(Double.NaN);
  }
}
