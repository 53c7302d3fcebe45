package org.palpate.study.encoding;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.diagnostics.PrincipalAxes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.store.Floats;

/**
 * A large scan as a short vector: its coordinates along the directions in which noise-free scans
 * vary, and the logarithm of what is left, which tells the noise level. A small network trains on
 * these many times faster than one on the pixels.
 */
public final class ScanAxes {
  private static final int MOST_ROWS = 2000;
  private static final int ROW_VALUES = 1 << 25;
  private static final int AXIS_VALUES = 1 << 22;
  private static final int TRIAL_SCANS = 500;
  // An axis whose variance is nearly all noise would cost time and tell nothing.
  private static final double LEAST_SIGNAL = 0.02;
  private static final int FEWEST = 16;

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
    Moments signal = moments(first, pairs.count(), clean, all);
    Moments total =
        moments(
            first,
            pairs.count(),
            i -> scale.encode(pairs.scan(i, Seeds.random(seed, "axes", i + 1L))),
            all);
    int kept = count;
    while (kept > FEWEST && signal.variance(kept - 1) < LEAST_SIGNAL * total.variance(kept - 1)) {
      kept--;
    }
    float[] gains = new float[kept];
    for (int k = 0; k < kept; k++) {
      // An axis gets unit variance if it is all signal, and less if it is mostly noise.
      double larger = Math.max(signal.variance(k), total.variance(k));
      gains[k] =
          larger > 1e-10 * total.variance(0) ? (float) (Math.sqrt(signal.variance(k)) / larger) : 0;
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

  private static Moments moments(int from, int to, IntFunction<float[]> scans, float[][] axes) {
    Moments moments = new Moments(axes[0].length);
    IntStream.range(from, to)
        .parallel()
        .mapToObj(i -> Floats.widened(PrincipalAxes.project(scans.apply(i), axes)))
        .forEachOrdered(moments::add);
    return moments;
  }
}
