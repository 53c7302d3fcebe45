package org.palpate.diagnostics.calibration;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.palpate.diagnostics.calibration.CalibrationResult.Skill;

/**
 * Asks each case's samples to pick their truth out of a line-up of the truths before it. A sampler
 * that ignores the scan can only guess.
 */
final class SkillCheck {
  private static final int DECOYS = 8;

  /** Guessing passes about once in 300 checks. */
  private static final double STANDARD_ERRORS = 2.7;

  private final Deque<double[]> decoys = new ArrayDeque<>();
  private double wins;
  private double varianceOfGuessing;
  private int rounds;

  void add(double[] truth, List<double[]> samples, Ties ties) {
    if (!decoys.isEmpty()) {
      double own = remoteness(truth, samples, ties);
      double[] others = decoys.stream().mapToDouble(d -> remoteness(d, samples, ties)).toArray();
      int count = others.length;
      double beaten = (1 - Rank.of(own, others, 0).middle()) * (count + 1) - 0.5;
      wins += beaten / count;
      varianceOfGuessing += (count + 2) / (12.0 * count);
      rounds++;
    }
    decoys.addLast(truth);
    if (decoys.size() > DECOYS) {
      decoys.removeFirst();
    }
  }

  Skill result() {
    if (rounds == 0) {
      return new Skill(false, 0.5, 1);
    }
    double needed = 0.5 + STANDARD_ERRORS * Math.sqrt(varianceOfGuessing) / rounds;
    return new Skill(wins / rounds > needed, wins / rounds, Math.min(1, needed));
  }

  /** The mean distance to the nearest fifth of the samples: the others may be in other modes. */
  private static double remoteness(double[] field, List<double[]> samples, Ties ties) {
    return samples.stream()
        .mapToDouble(sample -> ties.distance(field, sample))
        .sorted()
        .limit(Math.max(1, samples.size() / 5))
        .average()
        .orElseThrow();
  }
}
