package org.palpate.study.posterior;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Painter;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.diffusion.engine.PosteriorSampler;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Unknowns;
import org.palpate.study.dataset.Values;
import org.palpate.study.file.Keys;
import org.palpate.study.file.StoredStudy;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.normalization.Normalization;
import org.palpate.study.normalization.NumberScales;
import org.palpate.study.normalization.ParametersToField;
import org.palpate.study.result.Findings;
import org.palpate.study.result.FixedQuantities;
import org.palpate.study.result.ParameterCsv;
import org.palpate.study.result.Quantities;
import org.palpate.study.result.ResultFolder;
import org.palpate.study.result.SampleStatistics;
import org.palpate.study.result.SampledNumbers;

/** Answers with a model whose scans all lie on the grid of its study. */
final class FixedGridAnswerer implements Answerer {
  private final Model model;
  private final String id;
  private final Normalization scales;
  private final List<String> notes;
  private final List<Quantity> quantities = new ArrayList<>();
  private final Map<String, Double> fixed = new HashMap<>();
  private final List<String> sampledParameters;
  private final @Nullable Painter painter;
  private final PosteriorSampler sampler;

  FixedGridAnswerer(Model model, Catalog catalog) {
    this.model = model;
    id = model.id();
    scales = model.normalization();
    StoredStudy study = model.study();
    notes = new ArrayList<>(model.info().caveats());
    FieldSpec x = scales.field().spec();
    sampledParameters =
        study.infer() == Keys.Infer.FIELD ? List.of() : scales.sampled().spec().channels();
    painter =
        scales.parametersToField() == null
            ? null
            : Unknowns.painter(study.prior(catalog).orElseThrow(), x);
    try {
      quantities.addAll(
          study
              .prior(catalog)
              .map(prior -> Quantities.of(study.infer(), prior, x))
              .orElseGet(() -> Quantities.orEntries(List.of(), x)));
      study
          .prior(catalog)
          .flatMap(prior -> FixedQuantities.note(prior, quantities))
          .ifPresent(notes::add);
      study.prior(catalog).ifPresent(prior -> fixed.putAll(prior.call(Prior::fixedQuantities)));
    } catch (InputException e) {
      if (study.infer() == Keys.Infer.PARAMETERS) {
        quantities.addAll(Quantities.entries(x, name -> ""));
      } else {
        notes.add("No quantities are reported, since the prior defines them: " + e.getMessage());
      }
    }
    quantities.retainAll(scales.numbers().without(quantities));
    if (!(quantities.isEmpty() && scales.numbers().inferred().isEmpty())
        && !model.info().corrections().isEmpty()) {
      notes.add(
          "On simulated specimens the samples alone misjudged the uncertainty of "
              + String.join(", ", model.info().corrections().keySet())
              + ". The reported intervals are corrected for that; samples.npy is not.");
    }
    sampler = model.sampler(catalog);
  }

  @Override
  public List<Quantity> quantities() {
    return List.copyOf(quantities);
  }

  @Override
  public void sample(
      Field scan, Map<String, Double> numbers, Request request, JointSample.Sink sink)
      throws IOException, InterruptedException {
    AtomicInteger drawn = new AtomicInteger();
    sampler.sample(
        scales.encode(scan, numbers),
        request.countFor(model),
        request.stepsFor(model),
        request.seedOrDefault(),
        values ->
            sink.accept(
                decode(
                    values,
                    numbers,
                    Seeds.random(request.seedOrDefault(), "paint", drawn.getAndIncrement()))));
  }

  private JointSample decode(float[] values, Map<String, Double> given, RandomGenerator random) {
    NumberScales numbers = scales.numbers();
    Field drawn = numbers.withKnownEntries(scales.sampled().decode(values), given);
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (int i = 0; i < sampledParameters.size(); i++) {
      parameters.put(sampledParameters.get(i), drawn.get(i));
    }
    parameters.putAll(numbers.decode(values, drawn));
    numbers.known().forEach(n -> parameters.put(n.key(), Painter.value(given, n.key())));
    ParametersToField painting = scales.parametersToField();
    return new JointSample(
        painting == null || painter == null ? drawn : painting.paint(painter, drawn, random),
        parameters);
  }

  @Override
  public Summary answer(
      ScanToAnswer toAnswer, Request request, @Nullable Study study, Progress progress)
      throws IOException, InterruptedException {
    requireLoad(scales, toAnswer);
    Findings findings = new Findings();
    Map<String, Double> known =
        KnownValues.byKey(toAnswer.file().toString(), scales.numbers(), toAnswer.numbers());
    findings.known.putAll(NumberScales.byName(scales.numbers().known(), known));
    findings.fixed.putAll(fixed);
    findings.warnings.addAll(scales.warnings(toAnswer.scan(), known));
    scales.invariance().note(toAnswer.scan()).ifPresent(findings.notes::add);
    findings.notes.addAll(notes);
    findings.figures.put(Summary.STEPS, (double) request.stepsFor(model));
    int count = request.countFor(model);
    try (ResultFolder result =
        new ResultFolder(
            toAnswer,
            request,
            count,
            scales.field().spec(),
            quantities,
            quantity -> Posterior.stretch(model, quantity.name()))) {
      AtomicInteger done = new AtomicInteger();
      SampledNumbers numbers = new SampledNumbers(sampledParameters, scales.numbers().inferred());
      List<JointSample> first = new ArrayList<>();
      sample(
          toAnswer.scan(),
          known,
          request,
          sample -> {
            if (Values.fault(sample.field(), false) != null
                || !sample.parameters().values().stream().allMatch(Double::isFinite)) {
              throw new InputException(
                  toAnswer.file()
                      + ": its values are so far from the training scans that the network overflows. "
                      + String.join(" ", findings.warnings));
            }
            result.add(sample.field());
            numbers.add(sample.parameters());
            if (first.size() < Residual.SOLVES) {
              first.add(sample);
            }
            progress.advance(
                "sample",
                done.incrementAndGet() / (double) count,
                ScanToAnswer.nameOf(toAnswer.file()));
          });
      SampleStatistics statistics = result.statistics();
      numbers.report(findings, toAnswer.numbers(), name -> Posterior.stretch(model, name));
      // Where the samples are the parameters themselves, the table would only repeat them.
      if (painter != null || !scales.numbers().inferred().isEmpty()) {
        result.writeText(ParameterCsv.FILE, numbers.table());
      }
      if (study != null) {
        Residual.measure(study, scales, toAnswer.scan(), first, findings);
      }
      return result.finish(model.info().name(), id, statistics.mean(), statistics.std(), findings);
    }
  }

  static void requireLoad(Normalization scales, ScanToAnswer toAnswer) {
    if (!scales.invariance().reduce(toAnswer.scan()).deformed()) {
      throw new InputException(
          toAnswer.file()
              + ": it shows no load: apart from any rigid motion, nothing has moved. Check that the two frames differ, and that this is the right array");
    }
  }

  @Override
  public void close() {
    sampler.close();
  }
}
