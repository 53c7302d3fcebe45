package org.palpate.study.encoding;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.diagnostics.PrincipalAxes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.store.Floats;

/**
 * A large scan as a short vector: its coordinates along the directions in which noise-free scans
 * vary, and the logarithm of what is left, which tells the noise level. A small network trains on
 * these many times faster than one on the pixels.
 */
public final class ScanAxes {
  /** A checkpoint stores this, so that none goes on with axes that are weighted in another way. */
  public static final Constants WEIGHTING = Constants.NONE.with("axis-weighting", 2);

  private static final int MOST_ROWS = 2000;
  private static final int ROW_VALUES = 1 << 25;
  private static final int AXIS_VALUES = 1 << 22;
  private static final int TRIAL_SCANS = 500;
  // An axis whose variance is nearly all noise would cost time and tell nothing.
  private static final double LEAST_SIGNAL = 0.02;
  private static final int FEWEST = 16;
  private static final double LARGEST_SIZE = 2;
  private static final double LEAST_NOISE = 1e-10;

  private final float[][] axes;
  private final float[] gains;

  private ScanAxes(float[][] axes, float[] gains) {
    this.axes = axes;
    this.gains = gains;
  }

  public static ScanAxes fit(NoisyPairs pairs, ScanScale scale, int most, long seed) {
    int size = scale.shape().size();
    IntFunction<float[]> clean = i -> scale.encode(pairs.scanner().beforeNoise(pairs.pairs().y(i)));
    int used = Math.min(pairs.count(), Math.min(MOST_ROWS, Math.max(FEWEST, ROW_VALUES / size)));
    int count = Math.min(Math.min(most, used), Math.max(FEWEST, AXIS_VALUES / size));
    float[][] rows = IntStream.range(0, used).parallel().mapToObj(clean).toArray(float[][]::new);
    float[][] all = PrincipalAxes.of(rows, count, Seeds.random(seed, "axes", 0));
    // The last scans are used, since the axes fit the first ones better than they fit new ones.
    int first = Math.max(0, pairs.count() - TRIAL_SCANS);
    Moments signal = new Moments(count);
    Moments total = new Moments(count);
    Moments noise = new Moments(count);
    IntStream.range(first, pairs.count())
        .parallel()
        .mapToObj(
            i ->
                Stream.of(
                        clean.apply(i),
                        scale.encode(pairs.scan(i, Seeds.random(seed, "axes", i + 1L))))
                    .map(scan -> Floats.widened(PrincipalAxes.project(scan, all)))
                    .toList())
        .forEachOrdered(
            both -> {
              signal.add(both.get(0));
              total.add(both.get(1));
              noise.add(MathArrays.ebeSubtract(both.get(1), both.get(0)));
            });
    int kept = count;
    while (kept > FEWEST && signal.variance(kept - 1) < LEAST_SIGNAL * total.variance(kept - 1)) {
      kept--;
    }
    float[] gains = new float[kept];
    for (int k = 0; k < kept; k++) {
      // An axis is as large as what it tells, so that the network need not learn to ignore noise.
      double weight = LARGEST_SIZE * information(signal, noise, k) / information(signal, noise, 0);
      double larger = Math.max(signal.variance(k), total.variance(k));
      gains[k] =
          larger > 1e-10 * total.variance(0) && weight > 0
              ? (float) (Math.min(LARGEST_SIZE, weight) * Math.sqrt(signal.variance(k)) / larger)
              : 0;
    }
    return new ScanAxes(
        Stream.of(all).map(parts -> Arrays.copyOf(parts, gains.length)).toArray(float[][]::new),
        gains);
  }

  /** From {@link #flat} and {@link #gains}, for scans of this many values. */
  public static ScanAxes restore(float[] flat, float[] gains, int size) {
    if (flat.length != (long) size * gains.length) {
      throw new IllegalArgumentException("its scan axes do not fit its scans");
    }
    return new ScanAxes(
        IntStream.range(0, size)
            .mapToObj(i -> Arrays.copyOfRange(flat, i * gains.length, (i + 1) * gains.length))
            .toArray(float[][]::new),
        gains);
  }

  public TensorShape shape() {
    return new TensorShape(gains.length + 1, 1, 1);
  }

  public float[] encode(float[] scan) {
    return scaled(project(scan));
  }

  /** The coordinates, and last the mean square of what they leave. */
  public float[] project(float[] scan) {
    float[] projected = Arrays.copyOf(PrincipalAxes.project(scan, axes), gains.length + 1);
    double rest = 0;
    for (float value : scan) {
      rest += value * value;
    }
    for (float coordinate : projected) {
      rest -= coordinate * coordinate;
    }
    projected[gains.length] = (float) (Math.max(0, rest) / scan.length);
    return projected;
  }

  /** Brings a projection to the network's scale, in place. */
  public float[] scaled(float[] projected) {
    for (int k = 0; k < gains.length; k++) {
      projected[k] *= gains[k];
    }
    projected[gains.length] = (float) (Math.log(projected[gains.length] + 1e-4) / 4);
    return projected;
  }

  public float[] flat() {
    FloatBuffer flat = FloatBuffer.allocate(axes.length * gains.length);
    Stream.of(axes).forEach(flat::put);
    return flat.array();
  }

  public float[] gains() {
    return gains;
  }

  /** Shannon's ln(1 + signal/noise), with a floor under the noise for scans that have none. */
  private static double information(Moments signal, Moments noise, int axis) {
    return Math.log1p(
        signal.variance(axis) / (noise.variance(axis) + LEAST_NOISE * signal.variance(0)));
  }
}
