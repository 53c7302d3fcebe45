package org.palpate.study.anysize;

import java.util.Optional;
import org.palpate.api.Field;

/**
 * Tells whether a scan's two components were misread. The network has seen such scans in training,
 * and gives the odds that this is one. Those of the other readings say more than that alone.
 */
final class MisreadingCheck {
  // All of these are logarithms of odds. A scan below the first is not tried in other readings.
  private static final double SOUND = -5;
  private static final double MISREAD = Math.log(9);
  // Another reading must be this much sounder, or a little where the turn speaks for it too.
  private static final double MARGIN = 2;
  private static final double MARGIN_WITH_TURN = 0.5;

  /** The network's judgement. */
  @FunctionalInterface
  interface LogOdds {
    double of(Field scan) throws InterruptedException;
  }

  private MisreadingCheck() {}

  /**
   * The warning with its remedy, if one is due.
   *
   * @param given the log odds that the scan, as it is, was misread
   */
  static Optional<String> warning(Field scan, Strain strain, double given, LogOdds odds)
      throws InterruptedException {
    if (given < SOUND) {
      return Optional.empty();
    }
    Misreading best = Misreading.SWAPPED;
    double least = Double.POSITIVE_INFINITY;
    for (Misreading way : Misreading.values()) {
      double undone = odds.of(way.apply(scan));
      if (undone < least) {
        best = way;
        least = undone;
      }
    }
    if (given - least > (looksSwapped(strain) ? MARGIN_WITH_TURN : MARGIN)) {
      return Optional.of(
          "The scan fits an elastic body better if "
              + best.explanation
              + ". Until that is ruled out, do not use this answer.");
    }
    return given > MISREAD
        ? Optional.of(
            "The two components do not fit together as an elastic body's would, so do not use this answer. Check the units of both, and that the specimen stayed flat and in its plane.")
        : Optional.empty();
  }

  /**
   * The network does not see the rigid turn, and so cannot judge an even strain. With its
   * components swapped, the stretch (−νε, ε) reads as the shear (1 − ν)ε/2 with the turn (1 +
   * ν)ε/2. True simple shear has the two alike.
   */
  private static boolean looksSwapped(Strain strain) {
    double shear = Math.abs(strain.usual[Strain.XY]);
    double normal = Math.hypot(strain.usual[Strain.XX], strain.usual[Strain.YY]);
    return Math.abs(strain.turn) > 1.4 * shear && normal < shear;
  }
}
