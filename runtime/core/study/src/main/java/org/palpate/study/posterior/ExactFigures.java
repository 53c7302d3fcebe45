package org.palpate.study.posterior;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the summary of an exact answer adds.
 *
 * @param effectiveSize how many independent samples the weighted draws are worth
 * @param logEvidence the natural logarithm of the scan's probability density under the study
 * @param logEvidenceError its standard error
 * @param explainsScan false when even the best draw misses the scan by more than the noise allows
 * @param parameters the prior's named parameters, except those that it fixes
 * @param network null when no network has answered the same scan
 */
@JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
public record ExactFigures(
    double effectiveSize,
    int solves,
    double logEvidence,
    double logEvidenceError,
    boolean explainsScan,
    Map<String, Summary.Estimate> parameters,
    @Nullable NetworkError network) {

  /**
   * How far the network's answer is from the exact one.
   *
   * @param meanRmse the root mean square difference of the means, in the field's unit
   * @param stdRmse the same for the standard deviations
   * @param distance the difference of the means, in exact standard deviations; null if those are 0
   * @param spread the network's standard deviation over the exact one; null likewise
   */
  @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
  public record NetworkError(
      double meanRmse, double stdRmse, @Nullable Double distance, @Nullable Double spread) {}
}
