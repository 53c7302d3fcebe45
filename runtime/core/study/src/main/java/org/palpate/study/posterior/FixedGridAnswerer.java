package org.palpate.study.posterior;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Painter;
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
import org.palpate.study.normalization.ParametersToField;
import org.palpate.study.result.Findings;
import org.palpate.study.result.FixedQuantities;
import org.palpate.study.result.Quantities;
import org.palpate.study.result.ResultFolder;
import org.palpate.study.result.SampleStatistics;

/** Answers with a model whose scans all lie on the grid of its study. */
final class FixedGridAnswerer implements Answerer {
  private final Model model;
  private final String id;
  private final Normalization scales;
  private final List<String> notes;
  private final List<Quantity> quantities = new ArrayList<>();
  private final @Nullable Painter painter;
  private final PosteriorSampler sampler;

  FixedGridAnswerer(Model model, Catalog catalog) {
    this.model = model;
    id = model.id();
    scales = model.normalization();
    StoredStudy study = model.study();
    notes = new ArrayList<>(model.info().caveats());
    FieldSpec x = scales.field().spec();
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
    } catch (InputException e) {
      if (study.infer() == Keys.Infer.PARAMETERS) {
        quantities.addAll(Quantities.entries(x, name -> ""));
      } else {
        notes.add("No quantities are reported, since the prior defines them: " + e.getMessage());
      }
    }
    if (!quantities.isEmpty() && !model.info().corrections().isEmpty()) {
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
  public void sample(Field scan, Request request, Posterior.Sink sink)
      throws IOException, InterruptedException {
    ParametersToField painting = scales.parametersToField();
    AtomicInteger drawn = new AtomicInteger();
    sampler.sample(
        scales.encode(scan),
        request.countFor(model),
        request.stepsFor(model),
        request.seedOrDefault(),
        values ->
            sink.accept(
                painting == null || painter == null
                    ? scales.field().decode(values)
                    : painting.paint(
                        painter,
                        values,
                        Seeds.random(request.seedOrDefault(), "paint", drawn.getAndIncrement()))));
  }

  @Override
  public Summary answer(
      ScanToAnswer toAnswer, Request request, @Nullable Study study, Progress progress)
      throws IOException, InterruptedException {
    requireLoad(scales, toAnswer);
    Findings findings = new Findings();
    findings.warnings.addAll(scales.warnings(toAnswer.scan()));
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
            quantity -> Posterior.stretch(model, quantity))) {
      AtomicInteger done = new AtomicInteger();
      sample(
          toAnswer.scan(),
          request,
          sample -> {
            if (Values.fault(sample, false) != null) {
              throw new InputException(
                  toAnswer.file()
                      + ": its values are so far from the training scans that the network overflows. "
                      + String.join(" ", findings.warnings));
            }
            result.add(sample);
            progress.advance(
                "sample",
                done.incrementAndGet() / (double) count,
                ScanToAnswer.nameOf(toAnswer.file()));
          });
      SampleStatistics statistics = result.statistics();
      if (study != null) {
        Residual.measure(study, scales, toAnswer.scan(), statistics.first(), findings);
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
