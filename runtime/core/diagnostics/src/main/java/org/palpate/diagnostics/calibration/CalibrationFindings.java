package org.palpate.diagnostics.calibration;

import static org.palpate.diagnostics.Numerals.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.palpate.diagnostics.calibration.CalibrationResult.Coverage;
import org.palpate.diagnostics.calibration.CalibrationResult.Joint;
import org.palpate.diagnostics.calibration.CalibrationResult.Marginal;
import org.palpate.diagnostics.calibration.CalibrationResult.Skill;

/** Judges the parts of a calibration, and gathers what it finds in plain words. */
final class CalibrationFindings {
  private static final int FEWEST_CASES = 10;
  private static final int AMPLE_CASES = 100;

  /** About how often a right sampler may fail by chance. */
  private static final double FALSE_ALARMS = 0.02;

  /** The levels of one histogram go together; they count as this many separate tests. */
  private static final int TESTS_PER_HISTOGRAM = 5;

  private final int cases;
  private final double z;
  private final List<String> findings = new ArrayList<>();
  private boolean ignoresScan;

  CalibrationFindings(int cases, int histograms) {
    this.cases = cases;
    double tail = FALSE_ALARMS / (2 * TESTS_PER_HISTOGRAM * histograms);
    z = -new NormalDistribution(null, 0, 1).inverseCumulativeProbability(tail);
    if (cases < FEWEST_CASES) {
      findings.add(
          "A check needs at least " + FEWEST_CASES + " cases, and this one had " + cases + ".");
    }
  }

  /** The standard errors that any one test may be off by. */
  double z() {
    return z;
  }

  Marginal judge(
      String name,
      String unit,
      boolean constant,
      double tolerance,
      RankHistogram tally,
      Errors errors) {
    int before = findings.size();
    List<Coverage> coverage = tally.central(z);
    Optional<Coverage> worst = worst(coverage);
    if (tally.isBiased(z)) {
      double rank = tally.meanRank();
      findings.add(
          "The samples of %s are biased: %s of them lie %s the truth, where half should."
              .formatted(name, percent(Math.max(rank, 1 - rank)), rank > 0.5 ? "below" : "above"));
    }
    worst.ifPresent(
        at ->
            findings.add(
                "The intervals of %s are %s: those of %s hold the truth %s of the time."
                    .formatted(name, fault(at), percent(at.level()), percent(at.observed()))));
    return new Marginal(
        name,
        unit,
        findings.size() == before,
        tally.cases(),
        constant,
        tolerance,
        coverage,
        tally.histogram(),
        tally.meanRank(),
        errors.error(),
        errors.spread());
  }

  void judge(Joint joint) {
    worst(joint.coverage())
        .ifPresent(
            at ->
                findings.add(
                    "Taken as whole fields (TARP), the samples are %s: regions that hold %s of them hold the truth %s of the time."
                        .formatted(fault(at), percent(at.level()), percent(at.observed()))));
  }

  void judge(Skill skill) {
    if (!skill.passed() && cases >= FEWEST_CASES) {
      ignoresScan = true;
      findings.add(
          "The sampler seems to ignore the scan: its samples are nearer their own truth than another case's only %s of the time, which guessing could achieve."
              .formatted(percent(skill.recognition())));
    }
  }

  void judgeBroken(int broken) {
    if (broken > 0) {
      findings.add("In " + broken + " of the cases the samples hold values that are not finite.");
    }
  }

  List<String> findings() {
    return List.copyOf(findings);
  }

  String summary() {
    if (cases < FEWEST_CASES) {
      return "Undecided: there are too few cases to tell whether the uncertainty is right. One pair in twenty is held out, so raise generate.count.";
    }
    if (ignoresScan && findings.size() == 1) {
      return "Failed: on "
          + cases
          + " unseen cases the intervals hold, but the samples say no more than the prior.";
    }
    if (!findings.isEmpty()) {
      return "Failed: on "
          + cases
          + " unseen cases the posteriors do not match the truths, so do not take their"
          + " uncertainty at face value.";
    }
    return "Passed: on "
        + cases
        + " unseen cases the credible intervals hold the truth about as often as they claim, and"
        + " the samples follow the scan."
        + (cases < AMPLE_CASES ? " So few cases show only gross faults." : "");
  }

  private static String fault(Coverage coverage) {
    return coverage.observed() < coverage.level() ? "overconfident" : "too wide";
  }

  /** The failed level that is furthest off, in standard deviations of one case. */
  private static Optional<Coverage> worst(List<Coverage> coverage) {
    return coverage.stream()
        .filter(at -> !at.passes())
        .max(
            Comparator.comparingDouble(
                at ->
                    Math.abs(at.observed() - at.level())
                        / Math.sqrt(at.level() * (1 - at.level()))));
  }
}
