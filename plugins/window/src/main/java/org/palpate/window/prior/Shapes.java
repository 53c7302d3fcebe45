package org.palpate.window.prior;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import org.palpate.api.Grid;

/**
 * Random shapes. Each is given by about how deep inside it every pixel lies; outside is negative.
 */
final class Shapes {
  private static final int BAND_STEPS = 48;

  private Shapes() {}

  static double[] depths(Grid grid, double radius, RandomGenerator random) {
    double kind = random.nextDouble();
    if (kind < 0.48) {
      return ellipse(grid, radius, random);
    }
    if (kind < 0.8) {
      return band(grid, radius, random);
    }
    return kind < 0.94 ? blobs(grid, radius, random) : layer(grid, radius, random);
  }

  /** The section of a ball, somewhat flattened or drawn out, on the middle column. */
  static double[] ball(Grid grid, double radius, RandomGenerator random) {
    double x0 = grid.x(Bodies.axisColumn(grid));
    double y0 = random.nextDouble(0.1, 0.9) * grid.height();
    double stretch = Math.exp(0.2 * random.nextGaussian());
    return over(grid, (x, y) -> radius - Math.hypot((x - x0) / stretch, (y - y0) * stretch));
  }

  /** Half of the ellipses have an uneven outline. */
  private static double[] ellipse(Grid grid, double radius, RandomGenerator random) {
    double x0 = random.nextDouble(0.05, 0.95) * grid.width();
    double y0 = random.nextDouble(0.05, 0.95) * grid.height();
    double stretch = Math.exp(0.3 * random.nextGaussian());
    double angle = random.nextDouble(Math.PI);
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] depth =
        over(
            grid,
            (x, y) -> {
              double along = (cos * (x - x0) + sin * (y - y0)) / stretch;
              double across = (cos * (y - y0) - sin * (x - x0)) * stretch;
              return radius - Math.sqrt(along * along + across * across);
            });
    if (random.nextBoolean()) {
      double amplitude = random.nextDouble(0.3) * radius;
      double[] bumps =
          Bodies.smooth(grid, random.nextDouble(0.3, 0.9) * share(grid, radius), random);
      Arrays.setAll(depth, i -> depth[i] + amplitude * bumps[i]);
    }
    return depth;
  }

  /** The points near a path whose curvature changes at random. */
  private static double[] band(Grid grid, double radius, RandomGenerator random) {
    double halfWidth = Math.max(random.nextDouble(0.15, 0.5) * radius, grid.columnSpacing());
    double step = random.nextDouble(2, 9) * radius / BAND_STEPS;
    double[] xs = new double[BAND_STEPS];
    double[] ys = new double[BAND_STEPS];
    double heading = random.nextDouble(2 * Math.PI);
    double bending = random.nextDouble(1.5) * step / radius;
    double turn = random.nextGaussian();
    for (int k = 1; k < BAND_STEPS; k++) {
      turn = 0.95 * turn + 0.31 * random.nextGaussian();
      heading += bending * turn;
      xs[k] = xs[k - 1] + step * Math.cos(heading);
      ys[k] = ys[k - 1] + step * Math.sin(heading);
    }
    double x0 = random.nextDouble(0.15, 0.85) * grid.width() - xs[BAND_STEPS / 2];
    double y0 = random.nextDouble(0.15, 0.85) * grid.height() - ys[BAND_STEPS / 2];
    return over(
        grid,
        (x, y) -> {
          double nearest = Double.POSITIVE_INFINITY;
          for (int k = 0; k < BAND_STEPS; k++) {
            double dx = x - x0 - xs[k];
            double dy = y - y0 - ys[k];
            double square = dx * dx + dy * dy;
            nearest = square < nearest ? square : nearest;
          }
          return halfWidth - Math.sqrt(nearest);
        });
  }

  /** Where a smooth field is highest. */
  private static double[] blobs(Grid grid, double radius, RandomGenerator random) {
    double length = random.nextDouble(0.8, 1.2) * radius;
    double[] field = Bodies.smooth(grid, share(grid, length), random);
    double[] sorted = field.clone();
    Arrays.sort(sorted);
    // Small blobs cover less, or there would be hundreds of them.
    double covered = random.nextDouble(0.2, 1) * Math.min(0.3, 1.5 * share(grid, radius));
    double level = sorted[(int) ((1 - covered) * (sorted.length - 1))];
    return Arrays.stream(field).map(value -> (value - level) * length).toArray();
  }

  /** A slightly wavy layer across the specimen. Half of the layers are nearly level. */
  private static double[] layer(Grid grid, double radius, RandomGenerator random) {
    double angle = random.nextBoolean() ? 0.1 * random.nextGaussian() : random.nextDouble(Math.PI);
    double x0 = random.nextDouble() * grid.width();
    double y0 = random.nextDouble() * grid.height();
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] across = over(grid, (x, y) -> cos * (y - y0) - sin * (x - x0));
    double amplitude = random.nextDouble(0.3) * radius;
    double[] waves = Bodies.smooth(grid, 0.3, random);
    Arrays.setAll(across, i -> radius - Math.abs(across[i] + amplitude * waves[i]));
    return across;
  }

  private static double share(Grid grid, double length) {
    return length / Math.min(grid.width(), grid.height());
  }

  private static double[] over(Grid grid, DoubleBinaryOperator atPoint) {
    double[] values = new double[grid.pixels()];
    Arrays.setAll(
        values, i -> atPoint.applyAsDouble(grid.x(i % grid.columns()), grid.y(i / grid.columns())));
    return values;
  }
}
