package org.palpate.study.encoding;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/**
 * The transform of each channel of a scan.
 *
 * @param channels one for each channel, or none if all are linear
 */
public record ScanTransforms(List<Transform> channels) {
  /** Leaves every scan as it is. */
  public static final ScanTransforms NONE = new ScanTransforms(List.of());

  private static final int MOST_SCANS = 10_000;
  private static final int FEWEST_SCANS = 200;
  private static final int MOST_ENTRIES = 1 << 20;
  private static final int MOST_PIXELS = 1 << 25;

  /** Copies the list. */
  public ScanTransforms {
    channels =
        channels.stream().allMatch(Transform.LINEAR::equals) ? List.of() : List.copyOf(channels);
  }

  /** Chooses them from scans with their noise. The kinds log and phase have their own. */
  public static ScanTransforms fit(FieldSpec spec, int available, IntFunction<Field> scans) {
    if (spec.kind() != FieldSpec.Kind.LINEAR) {
      return NONE;
    }
    int affordable = (spec.pixels() == 1 ? MOST_ENTRIES : MOST_PIXELS) / spec.size();
    int count = Math.min(available, Math.min(MOST_SCANS, Math.max(FEWEST_SCANS, affordable)));
    int channels = spec.channels().size();
    double[][] means = new double[channels][count];
    double[][] deviations = new double[channels][count];
    IntStream.range(0, count)
        .parallel()
        .forEach(
            i -> {
              Field scan = scans.apply(i);
              for (int c = 0; c < channels; c++) {
                means[c][i] = moment(scan, c, 0, false);
                deviations[c][i] = Math.sqrt(moment(scan, c, means[c][i], true));
              }
            });
    return new ScanTransforms(
        IntStream.range(0, channels)
            .parallel()
            .mapToObj(
                c ->
                    spec.pixels() == 1
                        ? TransformChoice.forNumbers(means[c], false)
                        : TransformChoice.forScanImage(means[c], deviations[c]))
            .toList());
  }

  /** A scan's values on the new scales. */
  public double[] apply(double[] values) {
    if (channels.isEmpty()) {
      return values;
    }
    double[] transformed = new double[values.length];
    int pixels = values.length / channels.size();
    for (int i = 0; i < values.length; i++) {
      transformed[i] = channels.get(i / pixels).apply(values[i]);
    }
    return transformed;
  }

  /**
   * What the screen applies. It judges an image's noise in the scan's own unit, so only a vector is
   * transformed.
   */
  public UnaryOperator<double[]> forScreen(FieldSpec spec) {
    return spec.pixels() == 1 ? this::apply : UnaryOperator.identity();
  }

  /** The mean of a channel's measured values less a centre, or of the squares of those. */
  private static double moment(Field scan, int channel, double centre, boolean squared) {
    int pixels = scan.spec().pixels();
    double sum = 0;
    int measured = 0;
    for (int i = channel * pixels; i < (channel + 1) * pixels; i++) {
      double value = scan.get(i) - centre;
      if (!Double.isNaN(value)) {
        sum += squared ? value * value : value;
        measured++;
      }
    }
    return sum / measured;
  }
}
