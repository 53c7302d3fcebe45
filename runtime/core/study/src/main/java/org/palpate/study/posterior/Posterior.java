package org.palpate.study.posterior;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.InputException;
import org.palpate.api.Quantity;
import org.palpate.api.Settings;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;
import org.palpate.study.encoding.ScanScale;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;

/** A model that is loaded and ready to answer scans. Several threads may use it at once. */
public final class Posterior implements AutoCloseable {
  /** Takes samples in physical units, in order. */
  @FunctionalInterface
  public interface Sink {
    void accept(Field sample) throws IOException;
  }

  private final Model model;
  private final Answerer answerer;

  /**
   * Builds the model's network. The catalog must have its architecture, and also its prior if the
   * model paints fields from parameters.
   */
  public Posterior(Model model, Catalog catalog) {
    this.model = model;
    answerer =
        model.normalization().anySize().isPresent()
            ? new AnySizeAnswerer(model, catalog)
            : new FixedGridAnswerer(model, catalog);
  }

  /** The model that was loaded. */
  public Model model() {
    return model;
  }

  /** The numbers that the model's prior measures on each sample. */
  public List<Quantity> quantities() {
    return answerer.quantities();
  }

  /** The correction that a quantity's values in the samples need. */
  public IntervalCorrection stretch(Quantity quantity) {
    return stretch(quantity.name());
  }

  /** The same for a quantity or an inferred number of this name. */
  public IntervalCorrection stretch(String name) {
    return stretch(model, name);
  }

  static IntervalCorrection stretch(Model model, String name) {
    return model.info().corrections().getOrDefault(name, IntervalCorrection.NONE);
  }

  /** Reads a scan, and refuses one that this model cannot answer. */
  public static ScanToAnswer read(Model model, Path scan, Path folder, Settings habits) {
    ScanScale expected = model.normalization().scan();
    KnownValues.require(
        scan.toString(), model.normalization().numbers(), KnownValues.given(scan, habits));
    if (model.normalization().anySize().isPresent()) {
      return ScanToAnswer.readAnySize(scan, folder, habits, expected.spec().channels().size());
    }
    ScanToAnswer toAnswer = ScanToAnswer.read(scan, folder, habits, expected.spec());
    if (toAnswer.holes() > 0 && !expected.takesHoles()) {
      throw new InputException(
          "%s: %d of its values are NaN, and this model was not trained for holes. Add {type: missing, points: SHARE} (or patches, or lines) to the study's noise list, and train again"
                  .formatted(scan, toAnswer.holes())
              + toAnswer.causesOfHoles());
    }
    FixedGridAnswerer.requireLoad(model.normalization(), toAnswer);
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
    return answer(
        asked.toAnswer().withNumbers(KnownValues.given(asked.file(), request.habits())),
        request,
        study,
        progress);
  }

  /** Draws samples; sample i depends only on the scan, the seed and i. */
  public void sample(Field scan, Request request, Sink sink)
      throws IOException, InterruptedException {
    Map<String, Double> given = KnownValues.given(request.habits());
    sample(
        scan,
        KnownValues.byKey(model.file().toString(), model.normalization().numbers(), given),
        request,
        sample -> sink.accept(sample.field()));
  }

  /** The same with each sample's numbers. {@code numbers} holds the known values, by their keys. */
  public void sample(
      Field scan, Map<String, Double> numbers, Request request, JointSample.Sink sink)
      throws IOException, InterruptedException {
    answerer.sample(scan, numbers, request, sink);
  }

  /**
   * Samples a scan's posterior and writes its folder.
   *
   * @param study if given, a few samples are solved with its forward model and compared with the
   *     scan
   */
  public Summary answer(
      ScanToAnswer toAnswer, Request request, @Nullable Study study, Progress progress)
      throws IOException, InterruptedException {
    return answerer.answer(toAnswer, request, study, progress);
  }

  @Override
  public void close() {
    answerer.close();
  }
}
