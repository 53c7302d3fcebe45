package org.palpate.study.exact;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.diagnostics.importance.WeightedPoints;
import org.palpate.study.Text;

/** The warnings and the notes about a search for an exact posterior. */
final class ExactMessages {
  // With more failed solves than this share, the answer may lack a part of the posterior.
  private static final double FEW_FAILURES = 0.02;

  // The prior gives draws beyond this quantile too seldom to have produced the specimen.
  private static final double FAR_TAIL = 1e-5;

  final List<String> warnings = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  private final WeightedPoints weighted;
  private final int wanted;
  private final boolean enough;

  ExactMessages(WeightedPoints weighted, int wanted) {
    this.weighted = weighted;
    this.wanted = wanted;
    enough = weighted.effectiveSize() >= wanted;
  }

  void size(int solves, int fromDataset) {
    String size =
        "%s solves%s gave an effective sample size of %s"
            .formatted(
                Text.count(solves),
                fromDataset == 0 ? "" : " and the dataset's " + Text.count(fromDataset) + " draws",
                Text.count((long) weighted.effectiveSize()));
    if (enough) {
      notes.add(size + ".");
    } else {
      warnings.add(
          "%s, which is too few: an exact answer needs %s. The intervals may be too narrow, and a mode may be missing. Raise --solves."
              .formatted(size, Text.count(wanted)));
    }
  }

  void fit(List<Observation> observations, List<Misfit> misfits) {
    for (int i = 0; i < misfits.size(); i++) {
      Misfit misfit = misfits.get(i);
      String scan =
          misfits.size() == 1 ? "" : observations.get(i).toAnswer().file().getFileName() + ": ";
      if (misfit.isExplained()) {
        notes.add(scan + misfit.describe());
      } else {
        warnings.add(
            scan
                + misfit.describe()
                + (enough
                    ? " The study does not explain this scan, so do not trust the answer. Look at the residual, and check the loads, the noise and the prior."
                    : " Either the study does not explain this scan, or the search ended too early."));
      }
    }
    if (!observations.stream()
        .allMatch(observation -> observation.scanner().hasNormalizedLikelihood())) {
      notes.add(
          "The noise model's likelihood may leave out a constant, and then so does the log evidence.");
    }
  }

  void prior(PriorNumbers numbers) {
    if (numbers.hasOthers()) {
      (enough ? notes : warnings)
          .add(
              "The prior takes some random numbers that Palpate cannot choose, which makes the search slow. Take them all from the generator that the prior is given.");
    }
    double squares = 0;
    for (int i = 0; i < weighted.points().size(); i++) {
      double[] z = weighted.points().get(i).z();
      squares += weighted.weights().get(i) * MathArrays.linearCombination(z, z);
    }
    if (Gamma.regularizedGammaQ(numbers.dimension() / 2.0, squares / 2) < FAR_TAIL) {
      warnings.add(
          "The posterior lies at the very edge of the prior, so the specimen may lie outside it. Widen the prior.");
    }
  }

  void failures(List<String> causes, int solves) {
    if (!causes.isEmpty()) {
      (causes.size() > FEW_FAILURES * solves ? warnings : notes)
          .add(
              "%s of %s solves failed, and those specimens count as impossible. The last failure was: %s"
                  .formatted(
                      Text.count(causes.size()),
                      Text.count(solves),
                      causes.get(causes.size() - 1)));
    }
  }
}
