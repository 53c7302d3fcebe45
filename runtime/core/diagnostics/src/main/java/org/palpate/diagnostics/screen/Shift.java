package org.palpate.diagnostics.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.palpate.api.FieldSpec;

/**
 * A constant that was added to each channel of a scan. One far below the noise can spoil an answer,
 * since it is the same at every point; for that reason it can be found, too.
 *
 * @param amounts for each channel, in the scan's unit
 * @param without the scan once it is taken off
 * @param ambiguous true when another unit, sign or orientation explains the scan as well
 */
record Shift(List<Double> amounts, Diagnosis.Reading without, boolean ambiguous) {
  private static final int FEWEST_PIXELS = 16;
  private static final int MOST_CHANNELS = 4;

  /** Independent noise alone passes this evidence in under one scan of a thousand. */
  private static final double LEAST_EVIDENCE = 20;

  /** The limit as a multiple of the most evidence that sound scans show, the rarest aside. */
  private static final double MARGIN = 2;

  /** In a vector or a tiny image, nearly any fault would pass for a shift. */
  static boolean canShow(FieldSpec spec) {
    return spec.kind() == FieldSpec.Kind.LINEAR
        && spec.pixels() >= FEWEST_PIXELS
        && spec.channels().size() <= MOST_CHANNELS;
  }

  /** The evidence beyond which a scan counts as shifted, given that of sound scans. */
  static double limit(DoubleStream sound) {
    return Math.max(LEAST_EVIDENCE, MARGIN * Span.of(sound, 1).high());
  }

  /** The limit of a screen that stored none. Theory gives one only for independent noise. */
  static double limit(TrainingScans trainingScans, UsualRanges ranges) {
    return trainingScans.isRuledByIndependentNoise(ranges.level().low())
        ? 1.5 * LEAST_EVIDENCE
        : Float.MAX_VALUE;
  }

  /** The shift that explains a scan, if one does; {@code other} is its best reading without. */
  static Optional<Shift> find(ScreenState known, double[] scan, Diagnosis.Reading other) {
    FieldSpec spec = known.spec();
    if (!canShow(spec) || other.statistics().holes() == 1) {
      return Optional.empty();
    }
    TrainingScans.Offsets found = offsets(known, scan);
    if (!(found.evidence() > LEAST_EVIDENCE)) {
      return Optional.empty();
    }
    double[] left = new double[scan.length];
    Arrays.setAll(left, i -> scan[i] - found.amounts().get(i / spec.pixels()));
    Diagnosis.Reading without = Diagnosis.asGiven(known, left);
    boolean clear =
        found.evidence() > known.shiftLimit() || !Diagnosis.asGiven(known, scan).isFamiliar();
    if (!clear || !without.isFamiliar()) {
      return Optional.empty();
    }
    if (other.correction().steps() == 0 || !other.isFamiliar()) {
      return Optional.of(new Shift(found.amounts(), without, false));
    }
    TrainingScans.Offsets corrected = offsets(known, other.correction().apply(spec, scan));
    double lead = corrected.distance() + corrected.evidence() - found.distance();
    // Other units have other noise, so their distances do not compare.
    boolean rescaled = other.correction().scale() != 1;
    double limit = Math.min(known.shiftLimit(), Math.max(LEAST_EVIDENCE, found.distance()));
    return !rescaled && lead < -limit
        ? Optional.empty()
        : Optional.of(
            new Shift(
                found.amounts(), without, rescaled ? corrected.evidence() < limit : lead < limit));
  }

  private static TrainingScans.Offsets offsets(ScreenState known, double[] scan) {
    double level = UsualRanges.allowance(Roughness.of(known.spec(), scan), known.ranges().level());
    return known
        .trainingScans()
        .offsets(known.features().of(scan), known.spec().channels().size(), level);
  }
}
