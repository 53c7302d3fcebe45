package org.palpate.study.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diagnostics.calibration.CalibrationResult;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.training.LossPoint;
import org.palpate.study.Text;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.encoding.Moments;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Source;
import org.palpate.study.file.Study;
import org.palpate.study.model.ModelInfo;
import org.palpate.study.normalization.Normalization;

/** Looks for the cause of a failed check in the run, and says what to change. */
final class CheckAdvice {
  private static final int MOST_SCANS = 200;
  private static final int FEWEST_CASES = 10;

  /** Below this ratio of signal to noise, over the whole scan, even the exact answer is vague. */
  private static final double WEAK_SIGNAL = 1;

  private static final double OVERFITTED = 1.25;

  private final Study study;
  private final ModelInfo info;
  private final Normalization normalization;
  private final NoisyPairs unseen;
  private final CalibrationResult result;

  private CheckAdvice(Run run, CalibrationResult result) throws IOException, InterruptedException {
    study = run.study();
    info = run.train().info();
    normalization = run.train().normalization();
    unseen = run.unseen();
    this.result = result;
  }

  /** The result with advice after its verdict, unless it passed. */
  static CalibrationResult addTo(CalibrationResult result, Run run)
      throws IOException, InterruptedException {
    if (result.passed() || result.cases() < FEWEST_CASES) {
      return result;
    }
    CheckAdvice advice = new CheckAdvice(run, result);
    List<String> causes = new ArrayList<>();
    advice.weakSignal().ifPresent(causes::add);
    advice.linearScales(run).ifPresent(causes::add);
    advice.fewSamplerSteps().ifPresent(causes::add);
    if (causes.isEmpty()) {
      causes.add(advice.overfitting().or(advice::onlyQuantities).orElseGet(advice::undertrained));
    }
    advice.parametersFirst().ifPresent(causes::add);
    return result.advising(String.join(" ", causes));
  }

  private Optional<String> weakSignal() {
    if (result.skill().passed() || normalization.anySize().isPresent()) {
      return Optional.empty();
    }
    int size = normalization.scan().spec().size();
    Moments signal = new Moments(size);
    Moments noise = new Moments(size);
    for (int i = 0; i < Math.min(MOST_SCANS, unseen.count()); i++) {
      double[] clean = seen(unseen.scanner().beforeNoise(unseen.pairs().y(i)));
      double[] scan = seen(unseen.scan(i, Seeds.random(study.seed(), "advice", i)));
      signal.add(clean);
      noise.add(IntStream.range(0, size).mapToDouble(k -> scan[k] - clean[k]).toArray());
    }
    double ratio =
        Math.sqrt(
            IntStream.range(0, size)
                .filter(k -> signal.variance(k) > 0)
                .mapToDouble(k -> signal.variance(k) / noise.variance(k))
                .sum());
    if (ratio == 0) {
      return Optional.of(
          "All held-out specimens give the same measurement, so no training can help. Check that the forward model uses the field that it is given.");
    }
    return ratio >= WEAK_SIGNAL
        ? Optional.empty()
        : Optional.of(
            "The noise hides the specimen: over the whole scan, the signal is %s times the noise. No training can help. Check the level under `noise` and its unit, or raise the load."
                .formatted(Text.number(ratio)));
  }

  private double[] seen(Field scan) {
    double[] values = normalization.invariance().apply(scan).values();
    return normalization.scan().numbers().transforms().apply(values);
  }

  /** An earlier release did not choose scales, and a study can turn the choice off. */
  private Optional<String> linearScales(Run run) throws IOException, InterruptedException {
    if (normalization.anySize().isPresent() || normalization.hasChosenScales()) {
      return Optional.empty();
    }
    String better = normalization.scalesIfChosen(study, run.sampledPairs());
    if (better.equals(normalization.scales())) {
      return Optional.empty();
    }
    return Optional.of(
        "The model sees values on a linear scale that need another (%s). %s"
            .formatted(
                better,
                study.train().get(Keys.CHOOSE_SCALES)
                    ? "Remove normalization.zip, model.zip and checkpoints/ from the run, and train again."
                    : "Set train.choose-scales to true."));
  }

  private Optional<String> fewSamplerSteps() {
    int used = normalization.samplerSteps(study.sample().settings());
    int usual = normalization.namedRecipe().tuning().samplerSteps();
    return 2 * used > usual
        ? Optional.empty()
        : Optional.of(
            "The study samples with %d steps, where this model's default is %d. Remove sample.steps and check again; that needs no training."
                .formatted(used, usual));
  }

  private Optional<String> overfitting() {
    LossPoint end = info.end();
    boolean rose = info.chosenStep() < Training.CLEARLY_EARLY * end.step();
    return rose || end.heldOut() > OVERFITTED * end.training()
        ? Optional.of(
            "The network fits its %s pairs better than new ones (a loss of %s against %s), so longer training will not help. Raise generate.count."
                .formatted(
                    Text.count(info.pairs()),
                    Text.number(end.training()),
                    Text.number(end.heldOut())))
        : Optional.empty();
  }

  private Optional<String> onlyQuantities() {
    boolean pixelsPass =
        result.pixels().passed() && result.joint().passed() && result.skill().passed();
    return pixelsPass && normalization.sampled().spec().grid() != null
        ? Optional.of(
            "The pixels pass, and only numbers that are measured from whole images fail. If those are what you need, sample them directly with `infer: parameters`.")
        : Optional.empty();
  }

  private Optional<String> parametersFirst() {
    FieldSpec sampled = normalization.sampled().spec();
    boolean paints =
        sampled.grid() != null
            && study.source() instanceof Source.Simulated simulated
            && simulated
                .prior()
                .call((prior, settings) -> prior.painter(settings, sampled))
                .isPresent();
    return paints && result.pixels().passed() && !result.joint().passed()
        ? Optional.of(
            "Or let the prior make whole fields, with `infer: field-from-parameters` and the architecture mlp.")
        : Optional.empty();
  }

  private String undertrained() {
    boolean unsuited =
        normalization.sampled().spec().grid() == null && study.architecture().type().equals("unet");
    return "The network does about as well on new pairs as on its own, so more pairs will help little. Raise train.steps above %s%s."
        .formatted(
            Text.count(info.end().step()),
            unsuited ? ", and use the architecture mlp, which is made for vectors" : "");
  }
}
