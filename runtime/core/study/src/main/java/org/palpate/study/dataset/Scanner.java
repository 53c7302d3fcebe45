package org.palpate.study.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.palpate.api.Field;
import org.palpate.api.InputException;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.study.file.Chosen;
import org.palpate.study.file.Study;

/** A study's noise models, applied one after the other. */
public final class Scanner {
  private final Study study;
  private final Measurements measurements;
  private final List<NoiseModel.Noise> stages;
  private final UnaryOperator<Field> last;

  private Scanner(
      Study study,
      Measurements measurements,
      List<NoiseModel.Noise> stages,
      UnaryOperator<Field> last) {
    this.measurements = measurements;
    this.last = last;
    this.study = study;
    this.stages = stages;
  }

  /** Configures the study's noise for these measurements. */
  public static Scanner of(Study study, Measurements measurements) {
    return new Scanner(
        study,
        measurements,
        study.noise().stream()
            .map(
                chosen -> chosen.call((model, settings) -> model.configure(settings, measurements)))
            .toList(),
        UnaryOperator.identity());
  }

  /** True when a setting of the noise is inferred or known. */
  public boolean dependsOnNumbers() {
    return !study.noiseNumbers().isEmpty();
  }

  /** The same with these values, by key, for the settings that are inferred or known. */
  public Scanner at(Map<String, Double> values) {
    if (!dependsOnNumbers()) {
      return this;
    }
    List<NoiseModel.Noise> settled = new ArrayList<>(stages);
    for (int i = 0; i < settled.size(); i++) {
      String prefix = settled.size() == 1 ? "noise." : "noise." + i + ".";
      if (values.keySet().stream().anyMatch(key -> key.startsWith(prefix))) {
        settled.set(
            i,
            study
                .noise()
                .get(i)
                .callAt(values, (model, settings) -> model.configure(settings, measurements)));
      }
    }
    return new Scanner(study, measurements, settled, last);
  }

  /** The same noise, for measurements of another size. */
  public Scanner resized(Measurements measurements) {
    return of(study, measurements).followedBy(last);
  }

  /** The same, with one more step after the noise, which noise-free measurements take too. */
  public Scanner followedBy(UnaryOperator<Field> step) {
    return new Scanner(study, measurements, stages, step);
  }

  /** A measurement without any of the noise models. */
  Field withoutNoise(Field clean) {
    return last.apply(clean);
  }

  /** True when all scans of a measurement are the same. */
  public boolean isDeterministic() {
    return stages.stream().allMatch(NoiseModel.Noise::isDeterministic);
  }

  /** One scan. */
  public Field scan(Field clean, RandomGenerator random) {
    Field scan = clean;
    for (NoiseModel.Noise stage : stages) {
      scan = stage.apply(scan, random);
    }
    return last.apply(scan);
  }

  /** A measurement after the first models, as far as they draw nothing at random. */
  public Field beforeNoise(Field clean) {
    RandomGenerator unused = new SplittableRandom(0);
    Field field = clean;
    for (int i = 0; i < stages.size() && stages.get(i).isDeterministic(); i++) {
      field = stages.get(i).apply(field, unused);
    }
    return last.apply(field);
  }

  /** ln p(scan | clean), up to a constant. */
  public double logLikelihood(Field scan, Field clean) {
    List<NoiseModel.Noise> altering =
        stages.stream()
            .dropWhile(NoiseModel.Noise::isDeterministic)
            .filter(stage -> !stage.onlyHides())
            .toList();
    OptionalDouble value =
        altering.size() == 1
            ? altering.get(0).logLikelihood(scan, beforeNoise(clean))
            : OptionalDouble.empty();
    return value.orElseThrow(
        () ->
            new InputException(
                "%s: this needs a likelihood, and the noise %s has none: use one noise model that has, with or without holes; only a blur of one width may come before them"
                    .formatted(study.file(), study.noise().stream().map(Chosen::type).toList())));
  }

  /** True when {@link #logLikelihood} leaves out no constant. */
  public boolean hasNormalizedLikelihood() {
    return stages.stream()
        .allMatch(
            stage ->
                stage.isDeterministic() || stage.onlyHides() || stage.hasNormalizedLikelihood());
  }

  /** The same without the models that only hide values. Call {@link #at} before this. */
  public Scanner withoutHiding() {
    return new Scanner(
        study, measurements, stages.stream().filter(stage -> !stage.onlyHides()).toList(), last);
  }

  /** The largest absolute value of a measurement, holes aside. */
  public static double largest(Field measurement) {
    double largest = 0;
    for (int i = 0; i < measurement.size(); i++) {
      if (Math.abs(measurement.get(i)) > largest) {
        largest = Math.abs(measurement.get(i));
      }
    }
    return largest;
  }
}
