package org.palpate.study.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Painter;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.diffusion.engine.PosteriorSampler;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Source;
import org.palpate.study.file.Study;
import org.palpate.study.normalization.Normalization;
import org.palpate.study.normalization.ScaledNumber;

/**
 * Tries a trained network on specimens that were kept from it, to see whether the intervals of the
 * prior's quantities hold. A quantity sums up many pixels, whose errors the samples tend to
 * understate.
 */
final class IntervalCalibration {
  private static final int FEWEST_CASES = 100;
  private static final int MOST_CASES = 300;
  private static final int SAMPLES = 12;

  private final Study study;
  private final Dataset dataset;
  private final Normalization normalization;
  private final List<Quantity> quantities;
  private final List<ScaledNumber> numbers;
  private final List<String> names;

  IntervalCalibration(Study study, Dataset dataset, Normalization normalization) {
    this.study = study;
    this.dataset = dataset;
    this.normalization = normalization;
    FieldSpec x = normalization.sampled().spec();
    boolean wanted =
        study.train().get(Keys.CALIBRATE)
            && normalization.inputs() == Recipe.Inputs.STANDARD
            && !normalization.problem().isVector()
            && study.source() instanceof Source.Simulated
            && dataset.forCalibration(MOST_CASES).count() >= FEWEST_CASES;
    quantities =
        wanted
            ? normalization
                .numbers()
                .without(study.simulated().prior().call((prior, s) -> prior.quantities(s, x)))
            : List.of();
    numbers = wanted ? normalization.numbers().inferred() : List.of();
    names =
        Stream.concat(
                quantities.stream().map(Quantity::name), numbers.stream().map(ScaledNumber::name))
            .toList();
  }

  /** The pairs that are left to train on. */
  Dataset training() {
    return dataset.training(names.isEmpty() ? 0 : MOST_CASES);
  }

  /** The correction of each quantity that needs one. */
  Map<String, IntervalCorrection> corrections(
      PosteriorSampler sampler, int steps, Progress progress)
      throws IOException, InterruptedException {
    Map<String, IntervalCorrection> corrections = new TreeMap<>();
    if (names.isEmpty()) {
      return corrections;
    }
    NoisyPairs pairs =
        new NoisyPairs(dataset.forCalibration(MOST_CASES), normalization.scanner(study));
    List<List<double[]>> cases = new ArrayList<>();
    for (int i = 0; i < pairs.count(); i++) {
      RandomGenerator random = Seeds.random(study.seed(), "trial", i);
      Map<String, Double> truths = pairs.pairs().numbers(i);
      List<double[]> truthThenSamples =
          new ArrayList<>(List.of(measure(pairs.pairs().x(i), truths)));
      sampler.sample(
          normalization.encode(pairs.scan(i, random), truths),
          SAMPLES,
          steps,
          random.nextLong(),
          sample -> {
            Field field = normalization.field().decode(sample);
            truthThenSamples.add(measure(field, normalization.numbers().decode(sample, field)));
          });
      cases.add(truthThenSamples);
      progress.advance(
          "calibrate", (i + 1.0) / pairs.count(), (i + 1) + " of " + pairs.count() + " cases");
    }
    for (int k = 0; k < names.size(); k++) {
      int column = k;
      IntervalCorrection.fit(
              cases.stream()
                  .map(
                      rows ->
                          new IntervalCorrection.Case(
                              rows.get(0)[column],
                              rows.stream().skip(1).mapToDouble(row -> row[column]).toArray()))
                  .toList())
          .ifPresent(correction -> corrections.put(names.get(column), correction));
    }
    return corrections;
  }

  private double[] measure(Field field, Map<String, Double> values) {
    return DoubleStream.concat(
            quantities.stream().mapToDouble(quantity -> quantity.measure().applyAsDouble(field)),
            numbers.stream().mapToDouble(number -> Painter.value(values, number.key())))
        .toArray();
  }
}
