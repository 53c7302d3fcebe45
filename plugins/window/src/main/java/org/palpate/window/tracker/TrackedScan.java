package org.palpate.window.tracker;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Medians;
import org.palpate.api.SmoothNoise;

/** A displacement image that a noise model changes in place. */
final class TrackedScan {
  // Differences over several cells are hardly inflated by noise that is there already.
  private static final int SPAN = 5;

  final int rows;
  final int columns;
  final double[][] components;
  private final FieldSpec spec;

  TrackedScan(Field scan) {
    spec = scan.spec();
    rows = spec.rows();
    columns = spec.columns();
    double[] values = scan.values();
    components = new double[spec.channels().size()][];
    Arrays.setAll(
        components, c -> Arrays.copyOfRange(values, c * spec.pixels(), (c + 1) * spec.pixels()));
  }

  /** One cell's usual stretch: the median of the largest difference between neighbours. */
  double stretch() {
    double[] sizes = new double[((rows - SPAN + 1) / 2) * ((columns - SPAN + 1) / 2)];
    int count = 0;
    for (int row = 0; row + SPAN < rows; row += 2) {
      for (int column = 0; column + SPAN < columns; column += 2) {
        int at = row * columns + column;
        for (double[] u : components) {
          double down = Math.abs(u[at + SPAN * columns] - u[at]);
          // One component alone is read along its own direction.
          double across = components.length == 1 ? 0 : Math.abs(u[at + SPAN] - u[at]);
          sizes[count] = Math.max(sizes[count], Math.max(down, across) / SPAN);
        }
        count++;
      }
    }
    double median = Medians.of(sizes);
    return Double.isNaN(median) ? 0 : median;
  }

  double[] smoothNoise(double length, RandomGenerator random) {
    return SmoothNoise.draw(rows, columns, length, length, random);
  }

  /** The pixels of a random patch with an uneven outline, of about this radius. */
  boolean[] patch(double radius, RandomGenerator random) {
    double row = random.nextDouble(rows);
    double column = random.nextDouble(columns);
    double stretch = Math.exp(0.4 * random.nextGaussian());
    double[] bumps = smoothNoise(Math.max(1.5, radius / 2), random);
    boolean[] inside = new boolean[rows * columns];
    for (int i = 0; i < inside.length; i++) {
      int r = i / columns;
      double down = (r - row) * stretch;
      double across = (i % columns - column) / stretch;
      inside[i] = Math.sqrt(down * down + across * across) < radius * (1 + 0.25 * bumps[i]);
    }
    return inside;
  }

  Field toField() {
    int pixels = spec.pixels();
    return Field.generate(spec, i -> components[i / pixels][i % pixels]);
  }
}
