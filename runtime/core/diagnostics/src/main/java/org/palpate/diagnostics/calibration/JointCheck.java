package org.palpate.diagnostics.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.palpate.diagnostics.calibration.CalibrationResult.Coverage;
import org.palpate.diagnostics.calibration.CalibrationResult.Joint;

/**
 * Tests of accuracy with random points (TARP; Lemos, Coogan, Hezaveh and Perreault-Levasseur,
 * 2023): a ball around a reference point that holds a share of the samples should hold the truth as
 * often.
 *
 * <p>A reference may depend on the scan. Here it is a sample that is set aside, because a point
 * from the prior is about as far from one sharp image as from any other, and so tells little.
 */
final class JointCheck {
  private static final int REFERENCES = 4;

  /** Distances that differ by less than this share are ties. */
  private static final double TIE = 0.01;

  private final RankHistogram tally = new RankHistogram();
  private final SplittableRandom random;

  JointCheck(long seed) {
    random = new SplittableRandom(seed);
  }

  void add(double[] truth, List<double[]> samples, Ties ties) {
    List<Rank> ranks = new ArrayList<>();
    for (int i = 0; i < REFERENCES; i++) {
      int aside = random.nextInt(samples.size());
      double[] reference = samples.get(aside);
      double[] distances =
          IntStream.range(0, samples.size())
              .filter(s -> s != aside)
              .mapToDouble(s -> ties.distance(samples.get(s), reference))
              .toArray();
      double distance = Math.min(ties.distance(truth, reference), Double.MAX_VALUE);
      ranks.add(Rank.of(distance, distances, TIE * distance));
    }
    tally.add(ranks);
  }

  Joint result(double z) {
    List<Coverage> coverage = tally.cumulative(z);
    return new Joint(coverage.stream().allMatch(Coverage::passes), coverage);
  }
}
