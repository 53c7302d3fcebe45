package org.palpate.diagnostics.calibration;

import java.util.List;

/**
 * How well a sampler's uncertainty matches its errors. Every number is finite.
 *
 * @param version of this layout, for readers of the stored result
 * @param passed true when there are no findings
 * @param verdict the outcome in a sentence or two
 * @param findings one sentence for each fault
 * @param cases the number of cases added
 * @param samples the smallest number of samples in a case
 * @param pixels over the pixels, or a vector's entries, that are uncertain
 * @param uncertainShare the share of such pixels
 */
public record CalibrationResult(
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

  /** The same with more sentences after the verdict. */
  public CalibrationResult advising(String advice) {
    return new CalibrationResult(
        version,
        passed,
        verdict + " " + advice,
        findings,
        cases,
        samples,
        pixels,
        uncertainShare,
        quantities,
        joint,
        skill);
  }

  /**
   * How often credible regions of one level held the truth.
   *
   * @param low with {@code high}, the range of {@code observed} that passes
   */
  public record Coverage(double level, double observed, double low, double high) {
    boolean passes() {
      return low <= observed && observed <= high;
    }
  }

  /**
   * The central credible intervals of one quantity, or of all pixels.
   *
   * @param cases those that had anything to test; with none, the lists are empty
   * @param constant true for a quantity that the prior all but fixes
   * @param tolerance differences up to this are ties; for pixels, that of the first channel, and a
   *     difference of natural logarithms if the field's kind is log
   * @param ranks the share of truths in each of equal bins of rank among the samples, lowest first;
   *     flat when all is well
   * @param meanRank ½ when all is well, and more when the samples are too low
   * @param error the root mean square error of the posterior mean
   * @param spread the error that the samples' standard deviation predicts
   */
  public record Marginal(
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
      double spread) {}

  /** The TARP test of the whole field: expected coverage against credibility level. */
  public record Joint(boolean passed, List<Coverage> coverage) {}

  /**
   * Whether the samples depend on the scan. Those of the prior would pass every other test.
   *
   * @param recognition how often the samples lie nearer their own truth than another case's: ½ for
   *     a sampler that ignores the scan
   * @param needed the least recognition that chance does not explain
   */
  public record Skill(boolean passed, double recognition, double needed) {}
}
