package org.palpate.study.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.dataset.NoisyPairs;

/**
 * Prepares a scan for the network: after any {@link ScanTransforms}, the dataset's mean image is
 * taken off, and each channel is divided by what is left's standard deviation. A phase first
 * becomes {@link PhaseParts}, which have no jumps. Where training scans had holes, further channels
 * mark what was measured.
 */
public final class ScanScale {
  /**
   * All but the mean image.
   *
   * @param floor the least value of a scan of kind log, which noise could push below zero
   * @param transforms what is applied to a scan before anything else
   */
  public record Numbers(
      FieldSpec spec,
      List<Double> deviations,
      boolean holes,
      double floor,
      ScanTransforms transforms) {
    /** Refuses transforms that do not fit the spec. */
    public Numbers {
      if (!transforms.channels().isEmpty()
          && transforms.channels().size() != spec.channels().size()) {
        throw new IllegalArgumentException("its scales do not fit its scans");
      }
    }
  }

  private final Numbers numbers;
  private final float[] mean;

  public ScanScale(Numbers numbers, float[] mean) {
    this.numbers = numbers;
    this.mean = mean;
  }

  /** Only says what a scan must look like, for a recipe that prepares scans by itself. */
  public static ScanScale unfitted(FieldSpec spec) {
    return new ScanScale(
        new Numbers(
            spec, Collections.nCopies(spec.channels().size(), 1.0), true, 0, ScanTransforms.NONE),
        new float[0]);
  }

  /** With {@code byRange}, each channel is scaled to [0, 1] instead, as the paper does. */
  public static ScanScale fit(
      NoisyPairs scans, ScanTransforms transforms, long seed, boolean byRange) {
    FieldSpec spec = scans.pairs().scanSpec();
    double floor =
        spec.kind() != FieldSpec.Kind.LOG
            ? 0
            : IntStream.range(0, scans.count())
                    .mapToObj(scans::clean)
                    .flatMapToDouble(field -> Arrays.stream(field.values()))
                    .filter(value -> value > 0)
                    .min()
                    .orElse(1)
                / 10;
    int parts = spec.kind() == FieldSpec.Kind.PHASE ? PhaseParts.count(spec) : 1;
    int size = spec.size() * parts;
    Moments moments = new Moments(size);
    List<DoubleSummaryStatistics> ranges =
        Stream.generate(DoubleSummaryStatistics::new).limit(size / spec.pixels()).toList();
    for (int i = 0; i < scans.count(); i++) {
      double[] values =
          unfold(scans.scan(i, Seeds.random(seed, "normalize", i)), transforms, floor, parts);
      moments.add(values);
      for (int at = 0; byRange && at < size; at++) {
        if (!Double.isNaN(values[at])) {
          ranges.get(at / spec.pixels()).accept(values[at]);
        }
      }
    }
    float[] mean = new float[size];
    List<Double> deviations = new ArrayList<>();
    for (int start = 0; start < size; start += spec.pixels()) {
      double variance = 0;
      double largest = 0;
      for (int i = start; i < start + spec.pixels(); i++) {
        mean[i] = (float) moments.mean(i);
        variance += moments.variance(i) / spec.pixels();
        largest = Math.max(largest, Math.abs(mean[i]));
      }
      double deviation = Math.sqrt(variance);
      DoubleSummaryStatistics range = ranges.get(start / spec.pixels());
      if (range.getCount() > 0) {
        Arrays.fill(mean, start, start + spec.pixels(), (float) range.getMin());
        deviation = range.getMax() - range.getMin();
      }
      // A constant channel tells nothing, and its rounding errors must not be blown up.
      deviations.add(deviation > 0 ? deviation : Math.max(largest, 1));
    }
    boolean holes = IntStream.range(0, size).anyMatch(i -> moments.count(i) < scans.count());
    return new ScanScale(new Numbers(spec, deviations, holes, floor, transforms), mean);
  }

  /** What a scan must look like. */
  public FieldSpec spec() {
    return numbers.spec;
  }

  /** True when NaN is taken as "not measured". */
  public boolean takesHoles() {
    return numbers.holes;
  }

  /** The network's shape for y. */
  public TensorShape shape() {
    int masks = numbers.holes ? spec().channels().size() : 0;
    return new TensorShape(numbers.deviations.size() + masks, spec().rows(), spec().columns());
  }

  /** A scan as the network sees it. */
  public float[] encode(Field scan) {
    // A stored model keeps the parts that it was trained on.
    int parts = numbers.deviations.size() / spec().channels().size();
    double[] values = unfold(scan, numbers.transforms, numbers.floor, parts);
    float[] encoded = new float[shape().size()];
    int pixels = spec().pixels();
    for (int c = 0; c < numbers.deviations.size(); c++) {
      double gain = 1 / numbers.deviations.get(c);
      for (int i = c * pixels; i < (c + 1) * pixels; i++) {
        encoded[i] =
            Double.isNaN(values[i])
                ? 0
                : (float) ((values[i] - (mean.length == 0 ? 0 : mean[i])) * gain);
      }
    }
    for (int i = 0; values.length + i < encoded.length; i++) {
      encoded[values.length + i] = Double.isNaN(values[i]) ? 1 : 0;
    }
    return encoded;
  }

  public Numbers numbers() {
    return numbers;
  }

  public float[] mean() {
    return mean;
  }

  private static double[] unfold(Field scan, ScanTransforms transforms, double floor, int parts) {
    double[] values = scan.values();
    return switch (scan.spec().kind()) {
      case LINEAR -> transforms.apply(values);
      case LOG -> Arrays.stream(values).map(value -> Math.log(Math.max(value, floor))).toArray();
      case PHASE -> PhaseParts.of(scan.spec(), values, parts);
    };
  }
}
