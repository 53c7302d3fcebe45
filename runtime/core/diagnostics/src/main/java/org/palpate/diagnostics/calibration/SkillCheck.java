package org.palpate.diagnostics.calibration;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.palpate.diagnostics.calibration.CalibrationResult.Skill;

/**
 * Tests whether each case's samples lie nearer to their own truth than to the truths of the cases
 * before it. If the sampler ignores the scan, that happens only half of the time.
 */
final class SkillCheck {
  private static final int OTHER_TRUTHS = 8;

  /** Guessing passes about once in 300 checks. */
  private static final double STANDARD_ERRORS = 2.7;

  private final Deque<double[]> otherTruths = new ArrayDeque<>();
  private double wins;
  private double varianceOfGuessing;
  private int rounds;

  void add(double[] truth, List<double[]> samples, Ties ties) {
    if (!otherTruths.isEmpty()) {
      double own = distance(truth, samples, ties);
      double[] others = otherTruths.stream().mapToDouble(d -> distance(d, samples, ties)).toArray();
      int count = others.length;
      double beaten = (1 - Rank.of(own, others, 0).middle()) * (count + 1) - 0.5;
      wins += beaten / count;
      varianceOfGuessing += (count + 2) / (12.0 * count);
      rounds++;
    }
    otherTruths.addLast(truth);
    if (otherTruths.size() > OTHER_TRUTHS) {
      otherTruths.removeFirst();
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
  private static double distance(double[] field, List<double[]> samples, Ties ties) {
    return samples.stream()
        .mapToDouble(sample -> ties.distance(field, sample))
        .sorted()
        .limit(Math.max(1, samples.size() / 5))
        .average()
        .orElseThrow();
  }
}
