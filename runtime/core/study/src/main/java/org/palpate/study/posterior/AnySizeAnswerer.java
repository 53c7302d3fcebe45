package org.palpate.study.posterior;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Quantity;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;
import org.palpate.study.anysize.AnySizeSampler;
import org.palpate.study.anysize.Interpolation;
import org.palpate.study.anysize.WindowSamples;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.result.WindowResult;
import org.palpate.study.store.Floats;

/** Answers with a model that takes scans of any size, on each scan's own points. */
final class AnySizeAnswerer implements Answerer {
  private final Model model;
  private final String id;
  private final AnySizeSampler sampler;

  AnySizeAnswerer(Model model, Catalog catalog) {
    this.model = model;
    id = model.id();
    WindowResult.warmUp();
    sampler = model.anySizeSampler(catalog);
  }

  /** The results list inclusions in place of the prior's quantities, which assume one grid. */
  @Override
  public List<Quantity> quantities() {
    return List.of();
  }

  @Override
  public void sample(
      Field scan, Map<String, Double> numbers, Request request, JointSample.Sink sink)
      throws IOException, InterruptedException {
    WindowSamples drawn =
        sampler.sample(
            scan, true, request.countFor(model), request.stepsFor(model), request.seedOrDefault());
    Interpolation toScan = new Interpolation(drawn.grid(), scan.spec().requireGrid());
    FieldSpec spec =
        new FieldSpec(
            model.normalization().field().spec().channels(),
            scan.spec().grid(),
            "",
            FieldSpec.Kind.LOG);
    for (float[] sample : drawn.logRatios()) {
      double[] logs = toScan.apply(Floats.widened(sample));
      sink.accept(new JointSample(Field.generate(spec, i -> Math.exp(logs[i])), Map.of()));
    }
  }

  @Override
  public Summary answer(
      ScanToAnswer toAnswer, Request request, @Nullable Study study, Progress progress)
      throws IOException, InterruptedException {
    if (study != null) {
      throw new InputException(
          "--study needs a model of one grid; this one knows neither the edges nor the load of a scan, so no forward model can repeat it");
    }
    WindowSamples samples;
    try {
      samples =
          sampler.sample(
              toAnswer.scan(),
              toAnswer.toScale(),
              request.countFor(model),
              request.stepsFor(model),
              request.seedOrDefault());
    } catch (InputException e) {
      throw new InputException(toAnswer.file() + ": " + e.getMessage(), e);
    }
    return WindowResult.write(
        toAnswer,
        request,
        samples.noting(model.info().caveats()),
        model.info().name(),
        id,
        request.stepsFor(model));
  }

  @Override
  public void close() {
    sampler.close();
  }
}
