package org.palpate.study.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.recipe.Bounds;
import org.palpate.study.dataset.Dataset;

/** Maps each channel of x to [−1, 1] and back; a field of kind log by its logarithm. */
public record FieldScale(FieldSpec spec, List<Channel> channels) {
  private static final double MARGIN = 0.25;

  /**
   * One channel's range in the training pairs, and the range that samples are kept in.
   *
   * @param floor equal to {@code low} where many draws sit exactly on it, and else some way below
   */
  public record Channel(double low, double high, double floor, double ceiling) {
    private float scaled(double distance) {
      return high > low ? (float) (2 * distance / (high - low)) : 0;
    }
  }

  public static FieldScale fit(Dataset pairs) {
    FieldSpec spec = pairs.fieldSpec();
    int count = spec.channels().size();
    List<Extreme> lows = Stream.generate(Extreme::new).limit(count).toList();
    List<Extreme> highs = Stream.generate(Extreme::new).limit(count).toList();
    for (int pair = 0; pair < pairs.count(); pair++) {
      double[] values = pairs.x(pair).values();
      for (int c = 0; c < count; c++) {
        DoubleSummaryStatistics range =
            Arrays.stream(values, c * spec.pixels(), (c + 1) * spec.pixels()).summaryStatistics();
        lows.get(c).add(-warp(spec, range.getMin()));
        highs.get(c).add(warp(spec, range.getMax()));
      }
    }
    List<Channel> channels = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      double low = -lows.get(c).value;
      double high = highs.get(c).value;
      double floor = low - lows.get(c).margin(high - low, pairs.count());
      // A modulus that is never negative in the prior is never negative in a sample.
      boolean positive = spec.kind() != FieldSpec.Kind.LOG && low > 0;
      channels.add(
          new Channel(
              low,
              high,
              positive ? Math.max(floor, low / 2) : floor,
              high + highs.get(c).margin(high - low, pairs.count())));
    }
    return new FieldScale(spec, channels);
  }

  /** The same, with samples kept strictly within the range that was seen. */
  public FieldScale withoutMargins() {
    return new FieldScale(
        spec, channels.stream().map(c -> new Channel(c.low, c.high, c.low, c.high)).toList());
  }

  /** The network's shape for x. */
  public TensorShape shape() {
    return new TensorShape(channels.size(), spec.rows(), spec.columns());
  }

  /** The range that samples are kept in, as the network sees it. */
  public Bounds bounds() {
    return new Bounds(
        channels.stream().map(c -> -1 - c.scaled(c.low - c.floor)).toList(),
        channels.stream().map(c -> 1 + c.scaled(c.ceiling - c.high)).toList());
  }

  /** A field as the network sees it. A constant channel is zero. */
  public float[] encode(Field field) {
    float[] values = new float[field.size()];
    int pixels = spec.pixels();
    for (int c = 0; c < channels.size(); c++) {
      Channel range = channels.get(c);
      double middle = (range.low + range.high) / 2;
      double gain = range.high > range.low ? 2 / (range.high - range.low) : 0;
      for (int i = c * pixels; i < (c + 1) * pixels; i++) {
        values[i] = (float) ((warp(spec, field.get(i)) - middle) * gain);
      }
    }
    return values;
  }

  /** A sample in physical units. */
  public Field decode(float[] values) {
    int pixels = spec.pixels();
    return Field.generate(
        spec,
        i -> {
          Channel range = channels.get(i / pixels);
          double value = range.low + (values[i] + 1) / 2.0 * (range.high - range.low);
          if (pixels == 1) {
            // Mirrored at a bound, an entry's overshoot does not pile up on it.
            value += 2 * (Math.max(0, range.floor - value) - Math.max(0, value - range.ceiling));
          }
          double kept = Math.max(range.floor, Math.min(range.ceiling, value));
          return spec.kind() == FieldSpec.Kind.LOG ? Math.exp(kept) : kept;
        });
  }

  private static double warp(FieldSpec spec, double value) {
    return spec.kind() == FieldSpec.Kind.LOG ? Math.log(value) : value;
  }

  /** A running maximum, and how many draws reach it. */
  private static final class Extreme {
    private double value = Double.NEGATIVE_INFINITY;
    private int reached;

    void add(double candidate) {
      reached = candidate > value ? 1 : candidate == value ? reached + 1 : reached;
      value = Math.max(value, candidate);
    }

    double margin(double range, int draws) {
      return reached > 1 + draws / 20 ? 0 : MARGIN * range;
    }
  }
}
