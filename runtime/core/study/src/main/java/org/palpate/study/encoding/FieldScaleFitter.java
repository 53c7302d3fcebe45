package org.palpate.study.encoding;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/** Collects one channel of x over a dataset, and works out how a {@link FieldScale} maps it. */
final class FieldScaleFitter {
  /**
   * How far samples may go beyond the dataset where the prior allows it, as a share of its range.
   */
  private static final double MARGIN = 0.25;

  private static final int MOST_RANKS = 16;
  private static final int MOST_DRAWS = 20_000;
  private static final int MOST_VALUES = 1 << 21;

  private final FieldSpec spec;
  private final Extreme least = new Extreme();
  private final Extreme greatest = new Extreme();
  private int draws;

  // For each of the first draws: its least value, its greatest, and one at a random pixel.
  private final double[] minima;
  private final double[] maxima;
  private final double[] picks;

  private FieldScaleFitter(FieldSpec spec, int kept) {
    this.spec = spec;
    minima = new double[kept];
    maxima = new double[kept];
    picks = new double[kept];
  }

  static FieldScale fit(
      FieldSpec spec,
      int count,
      IntFunction<Field> fields,
      Map<String, Distribution> declared,
      boolean choose) {
    int channels = spec.channels().size();
    int kept = Math.min(count, Math.min(MOST_DRAWS, 1 + MOST_VALUES / channels));
    List<FieldScaleFitter> fitters =
        IntStream.range(0, channels).mapToObj(c -> new FieldScaleFitter(spec, kept)).toList();
    SplittableRandom random = new SplittableRandom(0);
    for (int pair = 0; pair < count; pair++) {
      double[] values = fields.apply(pair).values();
      for (int c = 0; c < channels; c++) {
        fitters.get(c).add(values, c * spec.pixels(), random.nextInt(spec.pixels()));
      }
    }
    return new FieldScale(
        spec,
        IntStream.range(0, channels)
            .parallel()
            .mapToObj(c -> fitters.get(c).channel(declared.get(spec.channels().get(c)), choose))
            .toList());
  }

  private void add(double[] values, int start, int pixel) {
    DoubleSummaryStatistics range =
        Arrays.stream(values, start, start + spec.pixels()).summaryStatistics();
    least.add(-range.getMin());
    greatest.add(range.getMax());
    if (draws < picks.length) {
      minima[draws] = range.getMin();
      maxima[draws] = range.getMax();
      picks[draws] = values[start + pixel];
    }
    draws++;
  }

  private FieldScale.Channel channel(@Nullable Distribution declared, boolean choose) {
    // The extremes are added, since they may come from draws that were not kept.
    double[] entry =
        draws == picks.length
            ? picks
            : DoubleStream.concat(
                    Arrays.stream(picks), DoubleStream.of(-least.value, greatest.value))
                .toArray();
    AllowedValues allowed = spec.pixels() == 1 ? AllowedValues.of(entry) : AllowedValues.ANY;
    if (!allowed.listed().isEmpty() && allowed.listed().size() <= MOST_RANKS) {
      int last = allowed.listed().size() - 1;
      return new FieldScale.Channel(
          new Transform.Ranks(allowed.listed()),
          0,
          last,
          new FieldScale.Limit(-0.5, false),
          new FieldScale.Limit(last + 0.5, false),
          allowed);
    }
    Transform transform = transform(entry, choose);
    double low = transform.apply(-least.value);
    double high = transform.apply(greatest.value);
    double floor = low;
    double ceiling = high;
    if (declared != null && spec.pixels() == 1) {
      // The logarithm of a bound below zero is NaN, which is no bound.
      double bottom = transform.apply(declared.quantile(0));
      floor =
          Math.max(low - MARGIN * (high - low), Double.isNaN(bottom) ? -Double.MAX_VALUE : bottom);
      ceiling = Math.min(high + MARGIN * (high - low), transform.apply(declared.quantile(1)));
    }
    return new FieldScale.Channel(
        transform,
        low,
        high,
        new FieldScale.Limit(floor, !allowed.isDiscrete() && !least.isCommon(draws)),
        new FieldScale.Limit(ceiling, !allowed.isDiscrete() && !greatest.isCommon(draws)),
        allowed);
  }

  private Transform transform(double[] entry, boolean choose) {
    if (spec.kind() != FieldSpec.Kind.LINEAR || !choose) {
      return Transform.statedBy(spec);
    }
    if (spec.pixels() == 1) {
      return TransformChoice.forNumbers(entry, true);
    }
    return least.value < 0
        ? TransformChoice.forPositiveImage(minima, maxima, picks)
        : Transform.LINEAR;
  }

  /** A running maximum, and how many draws reach it. */
  private static final class Extreme {
    private double value = Double.NEGATIVE_INFINITY;
    private int reached;

    void add(double candidate) {
      reached = candidate > value ? 1 : candidate == value ? reached + 1 : reached;
      value = Math.max(value, candidate);
    }

    boolean isCommon(int draws) {
      return reached > 1 + draws / 20;
    }
  }
}
