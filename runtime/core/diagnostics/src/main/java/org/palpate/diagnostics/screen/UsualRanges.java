package org.palpate.diagnostics.screen;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What simulated scans are like: the spans of their {@link ScanStatistics} and of their misfits.
 */
record UsualRanges(Span size, Span holes, Span level, Span spikiness, List<Span> misfits) {
  private static final double SIZE_MARGIN = 2;
  private static final double HOLES_MARGIN = 1.25;
  private static final double LEVEL_MARGIN = 1.12;
  private static final double SPIKINESS_MARGIN = 1.2;

  /**
   * The spans of these scans, which come from {@code cases} specimens. A few specimens show little
   * of the prior's tails, so the margins grow as they get fewer.
   */
  static UsualRanges of(List<ScanStatistics> scans, List<double[]> misfits, int cases) {
    double widening = 1 + 4.0 / cases;

    return new UsualRanges(
        span(scans, ScanStatistics::size, SIZE_MARGIN * widening),
        span(scans, ScanStatistics::holes, HOLES_MARGIN * widening),
        span(scans, scan -> scan.roughness().level(), LEVEL_MARGIN * widening),
        span(scans, scan -> scan.roughness().spikiness(), SPIKINESS_MARGIN * widening),
        IntStream.range(0, TrainingScans.SCORES)
            .mapToObj(i -> withMargin(span(misfits, misfit -> misfit[i], 1), cases))
            .toList());
  }

  static UsualRanges restore(StoredScreen stored) {
    return new UsualRanges(
        Span.restore(stored, "size"),
        Span.restore(stored, "holes"),
        Span.restore(stored, "level"),
        Span.restore(stored, "spikiness"),
        IntStream.range(0, TrainingScans.SCORES)
            .mapToObj(i -> Span.restore(stored, "misfit" + i))
            .toList());
  }

  void store(StoredScreen stored) {
    size.store(stored, "size");
    holes.store(stored, "holes");
    level.store(stored, "level");
    spikiness.store(stored, "spikiness");
    for (int i = 0; i < misfits.size(); i++) {
      misfits.get(i).store(stored, "misfit" + i);
    }
  }

  /** The worst of a scan's misfits as a multiple of its limit: above 1, the scan is unfamiliar. */
  double relativeMisfit(double[] misfit) {
    double worst = 0;
    for (int i = 0; i < misfit.length; i++) {
      Span span = misfits.get(i);
      worst = Math.max(worst, misfit[i] / (Math.max(1, span.high()) * span.margin()));
    }
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }

  /**
   * The noise level to allow for in a scan's misfit. Smoothing lowers the roughness but not the
   * noise of a tile, so it is never less than in training.
   */
  static double allowance(Roughness roughness, Span level) {
    return Double.isNaN(roughness.level())
        ? level.typical()
        : Math.max(roughness.level(), level.low());
  }

  /** The longer a misfit's tail, the further it reaches past the few cases that show it. */
  private static Span withMargin(Span misfit, int cases) {
    double tail = Math.max(1, misfit.high()) / Math.max(1, misfit.typical());
    double doubt = 30.0 / cases;
    double margin = Math.max(1 + doubt, Math.pow(tail, Math.min(1, doubt)));
    return new Span(misfit.low(), misfit.typical(), misfit.high(), margin);
  }

  private static <T> Span span(List<T> items, ToDoubleFunction<T> measure, double margin) {
    return Span.of(items.stream().mapToDouble(measure), margin);
  }
}
