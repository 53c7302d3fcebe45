package org.palpate.diagnostics.screen;

import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/**
 * Reduces a scan to at most a thousand numbers: its departure from the mean scan, averaged over
 * tiles. Averaging keeps what a specimen does to a scan and removes most of the noise. The mean is
 * taken off first, or a hole on a slope would shift its tile's average.
 */
final class Features {
  private static final int TILES_PER_CHANNEL = 196;
  private static final int MOST_TILES = 1024;
  private static final int LARGEST_MEAN = 1 << 18;

  private final FieldSpec spec;
  private final UnaryOperator<double[]> transform;
  private final Tiling coarse;
  private final Tiling fine;
  private final double[] mean;
  private final double[] scales;

  private Features(FieldSpec spec, UnaryOperator<double[]> transform) {
    this.transform = transform;
    this.spec = spec;
    int channels = spec.channels().size() * (spec.kind() == FieldSpec.Kind.PHASE ? 2 : 1);
    coarse = new Tiling(channels, spec.rows(), spec.columns(), TILES_PER_CHANNEL, MOST_TILES);
    fine = new Tiling(channels, spec.rows(), spec.columns(), LARGEST_MEAN, LARGEST_MEAN);
    mean = new double[fine.count()];
    scales = new double[coarse.count()];
    Arrays.fill(scales, 1);
  }

  /** Centres on these measurements. A vector's entries may differ in size, so it scales them. */
  static Features fit(
      FieldSpec spec, UnaryOperator<double[]> transform, Supplier<Stream<Field>> measurements) {
    Features features = new Features(spec, transform);
    double[] counts = new double[features.mean.length];
    for (Iterator<Field> each = measurements.get().iterator(); each.hasNext(); ) {
      Tiles tiles = features.fine.average(features.linear(each.next().values()));
      for (int i = 0; i < counts.length; i++) {
        if (tiles.measured()[i] > 0) {
          features.mean[i] += (tiles.values()[i] - features.mean[i]) / ++counts[i];
        }
      }
    }
    if (spec.grid() == null) {
      double[][] rows =
          measurements.get().map(m -> features.of(m.values()).values()).toArray(double[][]::new);
      Arrays.setAll(features.scales, i -> spread(rows, i));
      double largest = Arrays.stream(features.scales).max().orElse(0);
      double fallback = largest > 0 ? largest : 1;
      Arrays.setAll(features.scales, i -> features.scales[i] > 0 ? features.scales[i] : fallback);
    }
    return features;
  }

  static Features restore(FieldSpec spec, UnaryOperator<double[]> transform, StoredScreen stored) {
    Features features = new Features(spec, transform);
    System.arraycopy(
        stored.get("mean", features.mean.length), 0, features.mean, 0, features.mean.length);
    System.arraycopy(
        stored.positive("scales", features.count()), 0, features.scales, 0, features.count());
    return features;
  }

  void store(StoredScreen stored) {
    stored.put("mean", mean);
    stored.put("scales", scales);
  }

  int count() {
    return coarse.count();
  }

  /** The error that storing the mean in single precision may put into a feature. */
  double rounding() {
    double largest = Arrays.stream(mean).map(Math::abs).max().orElse(0);
    return 1e-6 * largest / Arrays.stream(scales).max().orElse(1);
  }

  Tiles of(double[] scan) {
    double[] departure = linear(scan);
    for (int i = 0; i < departure.length; i++) {
      departure[i] -= mean[fine.tileOf(i)];
    }
    Tiles tiles = coarse.average(departure);
    Arrays.setAll(tiles.values(), i -> tiles.values()[i] / scales[i]);
    return tiles;
  }

  /** New values that can be averaged and subtracted. */
  private double[] linear(double[] scan) {
    return switch (spec.kind()) {
      case LINEAR -> transform.apply(scan.clone());
      case LOG -> Arrays.stream(scan).map(Math::log).toArray();
      case PHASE -> spec.pixels() == 1 ? phasors(scan) : slopes(scan);
    };
  }

  private static double[] phasors(double[] phase) {
    double[] parts = new double[2 * phase.length];
    for (int i = 0; i < phase.length; i++) {
      parts[i] = Math.cos(phase[i]);
      parts[phase.length + i] = Math.sin(phase[i]);
    }
    return parts;
  }

  /** A phase's steps to the right, then downward: unlike the phase, they do not wrap. */
  private double[] slopes(double[] phase) {
    int rows = spec.rows();
    int columns = spec.columns();
    double[] steps = new double[2 * phase.length];
    for (int line = 0; line < phase.length / columns; line++) {
      int below = line % rows + 1 < rows ? columns : 0;
      for (int i = line * columns, end = i + columns; i < end; i++) {
        steps[i] = Roughness.wrap(phase[Math.min(i + 1, end - 1)] - phase[i]);
        steps[phase.length + i] = Roughness.wrap(phase[i + below] - phase[i]);
      }
    }
    return steps;
  }

  private static double spread(double[][] rows, int column) {
    return Math.sqrt(
        Arrays.stream(rows).mapToDouble(row -> row[column] * row[column]).average().orElse(0));
  }
}
