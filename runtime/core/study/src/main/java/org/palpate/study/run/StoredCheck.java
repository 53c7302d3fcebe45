package org.palpate.study.run;

import java.util.List;
import org.palpate.diagnostics.calibration.CalibrationResult;
import org.palpate.study.store.Conversions;

/** The keys of {@code check.json}; {@link CalibrationResult} says what they mean. */
record StoredCheck(
    int version,
    boolean passed,
    String verdict,
    List<String> findings,
    int cases,
    int samples,
    Marginal pixels,
    double uncertainShare,
    List<Marginal> quantities,
    Joint joint,
    Skill skill) {
  record Coverage(double level, double observed, double low, double high) {
    static Coverage of(CalibrationResult.Coverage c) {
      return new Coverage(c.level(), c.observed(), c.low(), c.high());
    }

    CalibrationResult.Coverage restore() {
      return new CalibrationResult.Coverage(level, observed, low, high);
    }
  }

  record Marginal(
      String name,
      String unit,
      boolean passed,
      int cases,
      boolean constant,
      double tolerance,
      List<Coverage> coverage,
      List<Double> ranks,
      double meanRank,
      double error,
      double spread) {
    static Marginal of(CalibrationResult.Marginal m) {
      return new Marginal(
          m.name(),
          m.unit(),
          m.passed(),
          m.cases(),
          m.constant(),
          m.tolerance(),
          Conversions.each(m.coverage(), Coverage::of),
          m.ranks(),
          m.meanRank(),
          m.error(),
          m.spread());
    }

    CalibrationResult.Marginal restore() {
      return new CalibrationResult.Marginal(
          name,
          unit,
          passed,
          cases,
          constant,
          tolerance,
          Conversions.each(coverage, Coverage::restore),
          ranks,
          meanRank,
          error,
          spread);
    }
  }

  record Joint(boolean passed, List<Coverage> coverage) {}

  record Skill(boolean passed, double recognition, double needed) {}

  static StoredCheck of(CalibrationResult r) {
    return new StoredCheck(
        r.version(),
        r.passed(),
        r.verdict(),
        r.findings(),
        r.cases(),
        r.samples(),
        Marginal.of(r.pixels()),
        r.uncertainShare(),
        Conversions.each(r.quantities(), Marginal::of),
        new Joint(r.joint().passed(), Conversions.each(r.joint().coverage(), Coverage::of)),
        new Skill(r.skill().passed(), r.skill().recognition(), r.skill().needed()));
  }

  CalibrationResult restore() {
    return new CalibrationResult(
        version,
        passed,
        verdict,
        findings,
        cases,
        samples,
        pixels.restore(),
        uncertainShare,
        Conversions.each(quantities, Marginal::restore),
        new CalibrationResult.Joint(
            joint.passed, Conversions.each(joint.coverage, Coverage::restore)),
        new CalibrationResult.Skill(skill.passed, skill.recognition, skill.needed));
  }
}
