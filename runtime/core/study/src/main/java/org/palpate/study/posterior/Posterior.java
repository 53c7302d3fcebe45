package org.palpate.study.posterior;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Painter;
import org.palpate.api.Quantity;
import org.palpate.api.Settings;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.recipe.PosteriorSampler;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;
import org.palpate.study.anysize.AnySizeSampler;
import org.palpate.study.anysize.WindowSamples;
import org.palpate.study.dataset.Unknowns;
import org.palpate.study.dataset.Values;
import org.palpate.study.encoding.ScanScale;
import org.palpate.study.file.Keys;
import org.palpate.study.file.StoredStudy;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.normalization.Normalization;
import org.palpate.study.normalization.ParametersToField;
import org.palpate.study.store.Floats;

/** A model that is loaded and ready to answer scans. Several threads may ask at once. */
public final class Posterior implements AutoCloseable {
  /** Takes samples in physical units, in order. */
  @FunctionalInterface
  public interface Sink {
    void accept(Field sample) throws IOException;
  }

  private final Model model;
  private final String id;
  private final Normalization scales;
  private final Settings defaults;
  private final List<String> notes;
  private final List<Quantity> quantities = new ArrayList<>();
  private final @Nullable Painter painter;
  // A model has one of these two.
  private final @Nullable PosteriorSampler sampler;
  private final @Nullable AnySizeSampler anySize;

  /** Builds the model's network. That needs its architecture, and to paint fields its prior. */
  public Posterior(Model model, Catalog catalog) {
    this.model = model;
    id = model.id();
    scales = model.normalization();
    StoredStudy study = model.study();
    defaults = study.sample();
    notes = new ArrayList<>(model.info().caveats());
    FieldSpec x = scales.field().spec();
    painter =
        scales.painting() == null ? null : Unknowns.painter(study.prior(catalog).orElseThrow(), x);
    if (scales.anySize().isPresent()) {
      // Its results list inclusions in place of the prior's quantities, which assume one grid.
      WindowResult.warmUp();
      anySize = model.anySizeSampler(catalog);
      sampler = null;
      return;
    }
    anySize = null;
    try {
      study
          .prior(catalog)
          .ifPresent(prior -> quantities.addAll(Quantities.of(study.infer(), prior, x)));
    } catch (InputException e) {
      if (study.infer() == Keys.Infer.PARAMETERS) {
        quantities.addAll(Quantities.entries(x, name -> ""));
      } else {
        notes.add("No quantities are reported, since the prior defines them: " + e.getMessage());
      }
    }
    if (!quantities.isEmpty() && !model.info().stretches().isEmpty()) {
      notes.add(
          "On simulated specimens the samples alone misjudged the uncertainty of "
              + String.join(", ", model.info().stretches().keySet())
              + ". The reported intervals are corrected for that; samples.npy is not.");
    }
    sampler = model.sampler(catalog);
  }

  /** The model behind it. */
  public Model model() {
    return model;
  }

  /** The numbers that its prior reports. */
  public List<Quantity> quantities() {
    return List.copyOf(quantities);
  }

  /** The correction that a quantity's values in the samples need. */
  public IntervalCorrection stretch(Quantity quantity) {
    return model.info().stretches().getOrDefault(quantity.name(), IntervalCorrection.NONE);
  }

  /** Reads a scan, and refuses one that this model cannot answer. */
  public static ScanToAnswer read(Model model, Path scan, Path folder, Settings habits) {
    ScanScale expected = model.normalization().scan();
    if (model.normalization().anySize().isPresent()) {
      return ScanToAnswer.readAnySize(scan, folder, habits, expected.spec().channels().size());
    }
    ScanToAnswer toAnswer = ScanToAnswer.read(scan, folder, habits, expected.spec());
    if (toAnswer.holes() > 0 && !expected.takesHoles()) {
      throw new InputException(
          "%s: %d of its values are NaN, and this model was not trained for holes. Add {type: missing, points: SHARE} (or patches, or lines) to the study's noise list, and train again"
              .formatted(scan, toAnswer.holes()));
    }
    requireLoad(model.normalization(), toAnswer);
    return toAnswer;
  }

  /**
   * The first release's {@link #read}.
   *
   * @deprecated It stays for programs that were written against that release.
   */
  @Deprecated
  public static Question ask(Model model, Path scan, Path folder, Settings habits) {
    return Question.of(read(model, scan, folder, habits));
  }

  /**
   * Answers what {@link #ask} has read.
   *
   * @deprecated It stays for programs that were written against the first release.
   */
  @Deprecated
  public Summary answer(Question asked, Request request, @Nullable Study study, Progress progress)
      throws IOException, InterruptedException {
    return answer(asked.toAnswer(), request, study, progress);
  }

  private static void requireLoad(Normalization scales, ScanToAnswer toAnswer) {
    if (!scales.invariance().reduce(toAnswer.scan()).deformed()) {
      throw new InputException(
          toAnswer.file()
              + ": it shows no load: apart from any rigid motion, nothing has moved. Check that the two frames differ, and that this is the right array");
    }
  }

  /** Draws samples; sample i depends only on the scan, the seed and i. */
  public void sample(Field scan, Request request, Sink sink)
      throws IOException, InterruptedException {

    if (anySize != null) {
      WindowSamples drawn =
          anySize.sample(scan, true, count(request), steps(request), request.seedOrDefault());
      Interpolation toScan = new Interpolation(drawn.grid(), scan.spec().requireGrid());
      FieldSpec spec =
          new FieldSpec(
              scales.field().spec().channels(), scan.spec().grid(), "", FieldSpec.Kind.LOG);
      for (float[] sample : drawn.logRatios()) {
        double[] logs = toScan.apply(Floats.widened(sample));
        sink.accept(Field.generate(spec, i -> Math.exp(logs[i])));
      }
      return;
    }
    ParametersToField painting = scales.painting();
    AtomicInteger drawn = new AtomicInteger();
    Objects.requireNonNull(sampler)
        .sample(
            scales.encode(scan),
            count(request),
            steps(request),
            request.seedOrDefault(),
            values ->
                sink.accept(
                    painting == null || painter == null
                        ? scales.field().decode(values)
                        : painting.paint(
                            painter,
                            values,
                            Seeds.random(
                                request.seedOrDefault(), "paint", drawn.getAndIncrement()))));
  }

  /**
   * Samples a scan's posterior and writes its folder.
   *
   * @param study with one, some samples go back through its forward model
   */
  public Summary answer(
      ScanToAnswer toAnswer, Request request, @Nullable Study study, Progress progress)
      throws IOException, InterruptedException {

    if (anySize != null) {
      return answerAnySize(anySize, toAnswer, request, study);
    }
    requireLoad(scales, toAnswer);
    Findings findings = new Findings();
    findings.warnings.addAll(scales.warnings(toAnswer.scan()));
    scales.invariance().note(toAnswer.scan()).ifPresent(findings.notes::add);
    findings.notes.addAll(notes);
    findings.figures.put(Summary.STEPS, (double) steps(request));
    int count = count(request);
    try (ResultFolder result =
        new ResultFolder(
            toAnswer, request, count, scales.field().spec(), quantities, this::stretch)) {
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

  private Summary answerAnySize(
      AnySizeSampler drawing, ScanToAnswer toAnswer, Request request, @Nullable Study study)
      throws IOException, InterruptedException {
    if (study != null) {
      throw new InputException(
          "--study needs a model of one grid; this one knows neither the edges nor the load of a scan, so no forward model can repeat it");
    }
    WindowSamples samples;
    try {
      samples =
          drawing.sample(
              toAnswer.scan(),
              toAnswer.toScale(),
              count(request),
              steps(request),
              request.seedOrDefault());
    } catch (InputException e) {
      throw new InputException(toAnswer.file() + ": " + e.getMessage(), e);
    }
    return WindowResult.write(
        toAnswer, request, samples.noting(notes), model.info().name(), id, steps(request));
  }

  private int steps(Request request) {
    return scales
        .recipe()
        .stepsFor(Objects.requireNonNullElse(request.steps(), scales.samplerSteps(defaults)));
  }

  private int count(Request request) {
    return Objects.requireNonNullElse(request.count(), defaults.get(Keys.SAMPLES));
  }

  @Override
  public void close() {
    if (sampler != null) {
      sampler.close();
    }
    if (anySize != null) {
      anySize.close();
    }
  }
}
