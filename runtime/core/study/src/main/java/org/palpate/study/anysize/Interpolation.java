package org.palpate.study.anysize;

import org.palpate.api.Grid;

/**
 * Carries images from one grid of nodes to another over the same rectangle, with the cubic filters
 * of Mitchell and Netravali (1988).
 *
 * <p>On a grid that is no finer, the filter is Catmull and Rom's, which keeps the values at the
 * nodes. On one twice as fine or more it is the B-spline, because the variance of an interpolated
 * sample would otherwise dip between the nodes, and show the cells in the standard deviation.
 */
public final class Interpolation {
  private static final int TAPS = 4;

  /** The four old nodes behind each new one, along one axis, and their weights. */
  private static final class Taps {
    final int[] nodes;
    final double[] weights;
    final int[] nearest;

    Taps(int from, int to) {
      nodes = new int[TAPS * to];
      weights = new double[TAPS * to];
      nearest = new int[to];
      double b = Math.max(0, Math.min(1, (to - 1.0) / (from - 1) - 1));
      for (int i = 0; i < to; i++) {
        double place = i * (from - 1.0) / (to - 1);
        nearest[i] = (int) Math.round(place);
        for (int k = 0; k < TAPS; k++) {
          int node = (int) place - 1 + k;
          nodes[TAPS * i + k] = Math.max(0, Math.min(from - 1, node));
          weights[TAPS * i + k] = weight(Math.abs(place - node), b, (1 - b) / 2);
        }
      }
    }

    /** The value stays within the range of its four nodes, so that a sharp edge gets no halo. */
    double at(int index, double[] values, int start, int stride) {
      double sum = 0;
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int k = TAPS * index; k < TAPS * (index + 1); k++) {
        double value = values[start + stride * nodes[k]];
        sum += weights[k] * value;
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
      return sum < least ? least : sum > most ? most : sum;
    }
  }

  private final Grid from;
  private final Grid to;
  private final Taps down;
  private final Taps across;

  public Interpolation(Grid from, Grid to) {
    this.from = from;
    this.to = to;
    down = new Taps(from.rows(), to.rows());
    across = new Taps(from.columns(), to.columns());
  }

  /** Their equation 8. */
  private static double weight(double x, double b, double c) {
    return x < 1
        ? ((12 - 9 * b - 6 * c) * x * x * x + (-18 + 12 * b + 6 * c) * x * x + (6 - 2 * b)) / 6
        : ((-b - 6 * c) * x * x * x
                + (6 * b + 30 * c) * x * x
                + (-12 * b - 48 * c) * x
                + (8 * b + 24 * c))
            / 6;
  }

  /** An image on the new grid. Beside a NaN, a point takes its nearest node's value. */
  public double[] apply(double[] image) {
    int columns = to.columns();
    double[] wide = new double[from.rows() * columns];
    for (int i = 0; i < wide.length; i++) {
      wide[i] = across.at(i % columns, image, i / columns * from.columns(), 1);
    }
    double[] values = new double[to.pixels()];
    for (int row = 0, point = 0; row < to.rows(); row++) {
      for (int column = 0; column < columns; column++, point++) {
        double value = down.at(row, wide, column, columns);
        values[point] = Double.isNaN(value) ? image[nearest(point)] : value;
      }
    }
    return values;
  }

  /** The old grid's node that is nearest to a point of the new one. */
  public int nearest(int point) {
    return down.nearest[point / to.columns()] * from.columns()
        + across.nearest[point % to.columns()];
  }
}
