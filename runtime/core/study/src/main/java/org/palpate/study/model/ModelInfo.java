package org.palpate.study.model;

import java.util.List;
import java.util.Map;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.diffusion.engine.WeightSpec;
import org.palpate.diffusion.training.LossPoint;
import org.palpate.study.Origin;
import org.palpate.study.file.AbsolutePaths;
import org.palpate.study.file.Identity;

/**
 * What a model says about itself.
 *
 * @param history the loss curve
 * @param chosenStep the step whose averaged weights the model holds
 * @param caveats what every answer of this model should mention
 * @param corrections the corrections of those quantities that need one
 * @param provenance the releases, libraries and machine that made it
 * @param plugins the jar behind each service, by its key in the study
 */
public record ModelInfo(
    String name,
    Identity identity,
    int pairs,
    List<WeightSpec> layout,
    List<LossPoint> history,
    int chosenStep,
    List<String> caveats,
    Map<String, IntervalCorrection> corrections,
    Map<String, String> provenance,
    Map<String, Origin> plugins) {

  /** A caveat may quote a solver's message, whose paths must not travel with the model. */
  public ModelInfo {
    caveats = caveats.stream().map(AbsolutePaths::shortened).toList();
  }

  ModelInfo named(String other) {
    return new ModelInfo(
        other,
        identity,
        pairs,
        layout,
        history,
        chosenStep,
        caveats,
        corrections,
        provenance,
        plugins);
  }

  /** The end of the training. */
  public LossPoint end() {
    return history.get(history.size() - 1);
  }
}
