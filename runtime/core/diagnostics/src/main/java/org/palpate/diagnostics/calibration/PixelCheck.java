package org.palpate.diagnostics.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/**
 * Ranks the truth at each uncertain pixel: one where truth and samples spread widely. That choice
 * treats the truth like any sample, so it keeps the ranks of a right sampler uniform, and it keeps
 * the pixels of which a sampler is sure and wrong.
 */
final class PixelCheck {
  /** Pixels far surer than a case's least sure would dilute the ranks with near ties. */
  private static final double SHARE_OF_WIDEST = 0.1;

  private final RankHistogram tally = new RankHistogram();
  private final Errors errors = new Errors();
  private long uncertain;
  private long all;

  void add(FieldSpec spec, double[] truth, List<double[]> samples, Ties ties) {
    double[] ranges = ranges(truth, samples);
    List<Rank> ranks = new ArrayList<>();
    for (int start = 0; start < truth.length; start += spec.pixels()) {
      int end = start + spec.pixels();
      double tolerance = ties.tolerance(start / spec.pixels());
      double widest = Arrays.stream(ranges, start, end).max().orElse(0);
      for (int i = start; i < end; i++) {
        if (ranges[i] > Math.max(tolerance, SHARE_OF_WIDEST * widest)) {
          int pixel = i;
          double[] column = samples.stream().mapToDouble(sample -> sample[pixel]).toArray();
          ranks.add(Rank.of(truth[i], column, tolerance));
        }
      }
    }
    tally.add(ranks);
    uncertain += ranks.size();
    all += truth.length;
  }

  /** Errors are in the physical unit, and over all pixels. */
  void addErrors(Field truth, List<Field> samples) {
    double[] column = new double[samples.size()];
    for (int i = 0; i < truth.size(); i++) {
      int pixel = i;
      Arrays.setAll(column, s -> samples.get(s).get(pixel));
      errors.add(truth.get(i), column);
    }
  }

  RankHistogram tally() {
    return tally;
  }

  Errors errors() {
    return errors;
  }

  double uncertainShare() {
    return uncertain / (double) Math.max(1, all);
  }

  private static double[] ranges(double[] truth, List<double[]> samples) {
    double[] lowest = truth.clone();
    double[] highest = truth.clone();
    for (double[] sample : samples) {
      Arrays.setAll(lowest, i -> Math.min(lowest[i], sample[i]));
      Arrays.setAll(highest, i -> Math.max(highest[i], sample[i]));
    }
    return IntStream.range(0, truth.length).mapToDouble(i -> highest[i] - lowest[i]).toArray();
  }
}
