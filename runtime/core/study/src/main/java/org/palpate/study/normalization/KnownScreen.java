package org.palpate.study.normalization;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.Text;
import org.palpate.study.dataset.NoisyPairs;

/**
 * Compares a scan with the training scans whose known values are nearest to its own. The ordinary
 * screen looks at all training scans together, so it would pass a scan under a wrongly stated load.
 */
public final class KnownScreen {

  static final KnownScreen NONE = new KnownScreen(new float[0]);

  private static final int MOST_SCANS = 4000;
  private static final int NEIGHBOURS = 200;
  private static final int FEWEST_NEIGHBOURS = 50;

  // A feature may pass the neighbours' range by this share of it, and then by a little more.
  private static final double MARGIN = 0.25;
  private static final double SLACK = 0.05;

  /** What is measured on a scan. */
  private enum Feature {
    SIZE("the size of its values (root mean square)", true),
    MEAN("the mean of its values over their size", false),
    STEP("the difference between neighbouring values (root mean square)", true);

    private final String words;
    private final boolean logarithmic;

    Feature(String words, boolean logarithmic) {
      this.words = words;
      this.logarithmic = logarithmic;
    }

    String shown(double value) {
      return Text.number(logarithmic ? Math.exp(value) : value);
    }
  }

  /** For each scan, its encoded known values and then its features. */
  private final float[] rows;

  KnownScreen(float[] rows) {
    this.rows = rows;
  }

  static KnownScreen fit(
      NoisyPairs scans, Function<Map<String, Double>, float[]> encode, long seed) {
    int count = Math.min(MOST_SCANS, scans.count());
    int known = encode.apply(scans.pairs().numbers(0)).length;
    FloatBuffer rows = FloatBuffer.allocate(count * (known + Feature.values().length));
    for (int i = 0; i < count; i++) {
      rows.put(encode.apply(scans.pairs().numbers(i)));
      features(scans.scan(i, Seeds.random(seed, "known screen", i)))
          .values()
          .forEach(v -> rows.put(v.floatValue()));
    }
    return new KnownScreen(rows.array());
  }

  float[] rows() {
    return rows.clone();
  }

  /** What sets the scan apart from its neighbours, if anything does. */
  Optional<String> fault(Field scan, float[] known) {
    int width = known.length + Feature.values().length;
    int count = rows.length / width;
    if (count < FEWEST_NEIGHBOURS) {
      return Optional.empty();
    }
    List<Integer> nearest =
        IntStream.range(0, count)
            .mapToObj(row -> row * width)
            .sorted(Comparator.comparingDouble(start -> distance(start, known)))
            .limit(Math.max(FEWEST_NEIGHBOURS, Math.min(NEIGHBOURS, count / 10)))
            .toList();
    int column = known.length;
    for (var measured : features(scan).entrySet()) {
      int at = column++;
      DoubleSummaryStatistics usual =
          nearest.stream().mapToDouble(start -> rows[start + at]).summaryStatistics();
      double margin = MARGIN * (usual.getMax() - usual.getMin()) + SLACK;
      double value = measured.getValue();
      // A root mean square may be near zero by chance, so its logarithm has a long lower tail.
      boolean small =
          measured.getKey().logarithmic
              ? Math.exp(value + SLACK)
                      < (1 + MARGIN) * Math.exp(usual.getMin()) - MARGIN * Math.exp(usual.getMax())
                  || value < usual.getMin() - 4 * margin
              : value < usual.getMin() - margin;
      if (small || value > usual.getMax() + margin) {
        Feature feature = measured.getKey();
        return Optional.of(
            "%s is %s, where training scans with such values have %s to %s"
                .formatted(
                    feature.words,
                    feature.shown(value),
                    feature.shown(usual.getMin()),
                    feature.shown(usual.getMax())));
      }
    }
    return Optional.empty();
  }

  private double distance(int start, float[] known) {
    return IntStream.range(0, known.length)
        .mapToDouble(k -> Math.pow(rows[start + k] - known[k], 2))
        .sum();
  }

  /** A feature that a scan lacks is NaN, which passes every comparison. */
  private static Map<Feature, Double> features(Field scan) {
    double[] values = scan.values();
    int line = scan.spec().grid() == null ? values.length : scan.spec().columns();
    double size = Math.sqrt(mean(Arrays.stream(values).map(v -> v * v)));
    double step =
        Math.sqrt(
            mean(
                IntStream.range(0, values.length)
                    .filter(i -> i % line > 0)
                    .mapToDouble(i -> Math.pow(values[i] - values[i - 1], 2))));
    return new EnumMap<>(
        Map.of(
            Feature.SIZE,
            Math.log(size),
            Feature.MEAN,
            mean(Arrays.stream(values)) / size,
            Feature.STEP,
            Math.log(step)));
  }

  private static double mean(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).average().orElse(Double.NaN);
  }
}
