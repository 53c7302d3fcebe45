package org.palpate.study.exact;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.diagnostics.importance.WeightedPoints;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.Text;
import org.palpate.study.file.Chosen;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.file.StudyNumber;
import org.palpate.study.posterior.ExactFigures;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;
import org.palpate.study.result.Findings;
import org.palpate.study.result.ParameterCsv;
import org.palpate.study.result.Quantities;
import org.palpate.study.result.ResultFolder;

/**
 * Writes the folder of an exact answer: a network's files, with the parameters and the residual.
 */
final class ExactResult {

  private final ExactPosterior posterior;
  private final ExactPosterior.Found found;
  private final Unknown unknown;
  private final Request request;
  private final Study study;

  ExactResult(
      ExactPosterior posterior, ExactPosterior.Found found, Unknown unknown, Request request) {
    this.posterior = posterior;
    this.found = found;
    this.unknown = unknown;
    this.request = request;
    study = posterior.observations().get(0).study();
  }

  /**
   * Writes the folder of the first scan.
   *
   * @param findings what else there is to say; this adds to it
   */
  Summary write(String model, String modelId, @Nullable NetworkAnswer network, Findings findings)
      throws IOException, InterruptedException {
    ScanToAnswer toAnswer = posterior.observations().get(0).toAnswer();
    Chosen<Prior> prior = study.simulated().prior();
    List<Quantity> quantities = Quantities.of(unknown.infer(), prior, unknown.spec());
    WeightedStatistics statistics =
        new WeightedStatistics(
            posterior, found.weighted(), unknown, quantities, request.seedOrDefault());
    WeightedPoints weighted = found.weighted();
    ExactFigures figures =
        new ExactFigures(
            weighted.effectiveSize(),
            found.solves(),
            weighted.logEvidence(),
            weighted.logEvidenceError(),
            found.explainsScans(),
            statistics.parameters(this::unit),
            network == null ? null : network.against(statistics.mean(), statistics.std()));
    findings.exact = figures;
    findings.estimates.putAll(statistics.quantities(toAnswer.truth()));
    figures.parameters().forEach(findings.estimates::putIfAbsent);
    findings.fixed.putAll(prior.call(Prior::fixedQuantities));
    for (StudyNumber number : study.numbers()) {
      Summary.Estimate estimate = figures.parameters().get(number.name());
      if (estimate != null) {
        findings.estimates.put(number.name(), estimate);
        findings.fixed.remove(number.name());
      }
    }
    findings.parameterSamples.addAll(statistics.parameterSamples());
    findings.warnings.addAll(0, found.warnings());
    findings.notes.addAll(found.notes());
    describe(figures, findings.notes);
    List<Misfit> misfits = found.misfits();
    findings.residual = misfits.get(0).residual();
    findings.figures.put("residualRms", misfits.get(0).rms());
    findings.figures.put("noiseRms", misfits.get(0).noiseRms());
    int count = Objects.requireNonNullElse(request.count(), study.sample().get(Keys.SAMPLES));
    try (ResultFolder folder =
        new ResultFolder(
            toAnswer,
            request,
            count,
            unknown.spec(),
            List.of(),
            quantity -> IntervalCorrection.NONE)) {
      writeSamples(folder, count, statistics.parameterNames());
      for (int i = 1; i < misfits.size(); i++) {
        folder.write("residual-" + (i + 1), misfits.get(i).residual().toArray());
      }
      return folder.finish(model, modelId, statistics.mean(), statistics.std(), findings);
    }
  }

  private String unit(String name) {
    StudyNumber number =
        study.numbers().stream().filter(n -> n.name().equals(name)).findFirst().orElse(null);
    return number != null && number.owner() != StudyNumber.Owner.PRIOR
        ? number.unit()
        : Quantities.unit(study.simulated().prior(), number == null ? name : number.key());
  }

  private static void describe(ExactFigures figures, List<String> notes) {
    notes.add(
        String.format(
            Locale.ROOT,
            "The log evidence is %.2f ± %.2f.",
            figures.logEvidence(),
            figures.logEvidenceError()));
    ExactFigures.NetworkError network = figures.network();
    if (network != null && network.distance() != null && network.spread() != null) {
      notes.add(
          "The network's mean lies %s standard deviations from the exact one, and its spread is %s times the exact one."
              .formatted(Text.number(network.distance()), Text.number(network.spread())));
    }
  }

  /** The table of parameters has one row for each sample. */
  private void writeSamples(ResultFolder folder, int count, List<String> names)
      throws IOException, InterruptedException {
    ParameterCsv table = new ParameterCsv(names);
    RandomGenerator random = Seeds.random(request.seedOrDefault(), "exact samples", 0);
    for (int point : found.weighted().weights().resample(count, random)) {
      Draw draw = posterior.draw(found.weighted().points().get(point));
      folder.add(unknown.of(draw));
      table.add(names, draw.parameters());
    }
    if (!names.isEmpty()) {
      folder.writeText(ParameterCsv.FILE, table.text());
    }
  }
}
