package org.palpate.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/**
 * Ranks the truth at each uncertain pixel: one where truth and samples do not all tie. That choice
 * treats the truth like any sample, so it keeps the ranks of a right sampler uniform, and it keeps
 * the pixels of which a sampler is sure and wrong.
 */
final class PixelCheck {
  private final RankTally tally = new RankTally();
  private final Errors errors = new Errors();
  private long uncertain;
  private long all;

  void add(FieldSpec spec, double[] truth, List<double[]> samples, Ties ties) {
    List<Rank> ranks = new ArrayList<>();
    double[] column = new double[samples.size()];
    for (int i = 0; i < truth.length; i++) {
      double lowest = truth[i];
      double highest = truth[i];
      for (int s = 0; s < column.length; s++) {
        column[s] = samples.get(s)[i];
        lowest = Math.min(lowest, column[s]);
        highest = Math.max(highest, column[s]);
      }
      double tolerance = ties.tolerance(i / spec.pixels());
      if (highest - lowest > tolerance) {
        ranks.add(Rank.of(truth[i], column, tolerance));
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

  RankTally tally() {
    return tally;
  }

  Errors errors() {
    return errors;
  }

  double uncertainShare() {
    return uncertain / (double) Math.max(1, all);
  }
}
