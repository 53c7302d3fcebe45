package org.palpate.diagnostics.screen;

import java.util.function.UnaryOperator;
import org.palpate.api.FieldSpec;

/**
 * All that a screen has learned of the training scans.
 *
 * @param shiftLimit the evidence beyond which an otherwise familiar scan has a {@link Shift}
 */
record ScreenState(
    FieldSpec spec,
    Features features,
    TrainingScans trainingScans,
    UsualRanges ranges,
    double shiftLimit) {
  private static final String SHIFT_LIMIT = "shift";
  private static final int VERSION = 1;

  static ScreenState restore(
      FieldSpec spec, StoredScreen stored, UnaryOperator<double[]> transform) {
    double version = stored.get("version", 1)[0];
    if (version != VERSION) {
      throw StoredScreen.invalid(
          "version", "is " + version + ", but this Palpate reads " + VERSION);
    }
    Features features = Features.restore(spec, transform, stored);
    TrainingScans trainingScans = TrainingScans.restore(stored, features.count());
    UsualRanges ranges = UsualRanges.restore(stored);
    return new ScreenState(
        spec,
        features,
        trainingScans,
        ranges,
        stored.arrays().containsKey(SHIFT_LIMIT)
            ? stored.positive(SHIFT_LIMIT, 1)[0]
            : Shift.limit(trainingScans, ranges));
  }

  StoredScreen store() {
    StoredScreen stored = new StoredScreen();
    stored.put("version", VERSION);
    features.store(stored);
    trainingScans.store(stored);
    ranges.store(stored);
    stored.put(SHIFT_LIMIT, shiftLimit);
    return stored;
  }

  /** How far a scan is from the training, noise aside: above 1, it is unfamiliar. */
  double relativeMisfit(double[] scan, ScanStatistics statistics) {
    if (!admitsSize(statistics.size())) {
      return Double.POSITIVE_INFINITY;
    }
    Tiles tiles = features.of(scan);
    return tiles.present() == 0
        ? Double.POSITIVE_INFINITY
        : ranges.relativeMisfit(
            trainingScans.misfit(
                tiles, UsualRanges.allowance(statistics.roughness(), ranges.level())));
  }

  /** A phase has no size: whole turns may be added to it. */
  boolean admitsSize(double size) {
    return spec.kind() == FieldSpec.Kind.PHASE || ranges.size().admits(size);
  }
}
