package org.palpate.study.exact;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.InputException;
import org.palpate.diagnostics.importance.AdaptiveSampler;
import org.palpate.diagnostics.importance.Likelihood.Point;
import org.palpate.diagnostics.importance.WeightedPoints;
import org.palpate.study.Text;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Study;
import org.palpate.study.file.StudyNumber;

/** Finds one specimen's posterior, as weighted draws of the prior that the forward model solves. */
final class ExactPosterior implements AutoCloseable {
  /**
   * The result of the search.
   *
   * @param misfits one for each scan
   */
  record Found(
      WeightedPoints weighted,
      int solves,
      List<Misfit> misfits,
      List<String> warnings,
      List<String> notes) {
    boolean explainsScans() {
      return misfits.stream().allMatch(Misfit::isExplained);
    }
  }

  private final List<Observation> observations;
  private final Specimens specimens;
  private final PriorNumbers numbers;

  /** Starts the prior, which the scans' studies share, and refuses one with too many numbers. */
  ExactPosterior(List<Observation> observations) throws IOException, InterruptedException {
    this.observations = observations;
    Study study = observations.get(0).study();
    specimens = new Specimens(study.simulated(), study.seed(), Specimens.DATASET);
    try {
      numbers = PriorNumbers.of(study, specimens);
      KnownOverrides.requireIn(numbers.examples(), observations.get(0));
    } catch (IOException | InterruptedException | RuntimeException e) {
      specimens.close();
      throw e;
    }
  }

  /** Does the solves. {@code dataset} is a folder that may hold solved draws of the study. */
  Found find(@Nullable Path dataset, ExactJob job) throws IOException, InterruptedException {
    try (ScanLikelihood likelihood = new ScanLikelihood(observations, specimens, numbers, job)) {
      likelihood.open();
      DatasetStart start =
          dataset == null
              ? DatasetStart.NONE
              : DatasetStart.read(dataset, observations, specimens, numbers, likelihood);
      AdaptiveSampler sampler = new AdaptiveSampler(likelihood, numbers.dimension(), job.seed());
      sampler.startFrom(start.points(), start.drawn());
      WeightedPoints weighted = sampler.sample(job.options().effectiveSize());
      if (weighted.effectiveSize() == 0 || likelihood.best().isEmpty()) {
        throw new InputException(
            "%s: no draw in %s solves can have given this scan. Check its unit and the study's noise, or raise --solves"
                .formatted(observations.get(0).toAnswer().file(), Text.count(likelihood.solves())));
      }
      List<Misfit> misfits =
          IntStream.range(0, observations.size())
              .mapToObj(
                  i ->
                      Misfit.of(
                          observations.get(i).at(likelihood.bestNoise()),
                          likelihood.best().get(i),
                          job.seed()))
              .toList();
      ExactMessages messages = new ExactMessages(weighted, job.options().effectiveSize());
      messages.size(likelihood.solves(), start.drawn());
      messages.fit(observations, misfits);
      messages.prior(numbers);
      messages.failures(likelihood.failures(), likelihood.solves());
      return new Found(weighted, likelihood.solves(), misfits, messages.warnings, messages.notes);
    }
  }

  /** The draw behind a weighted point. Its parameters hold the inferred numbers, by name. */
  Draw draw(Point point) throws IOException, InterruptedException {
    Draw draw = specimens.draw(specimens.numbers(point.id(), numbers.normalsAt(point.z())));
    return new Draw(
        draw.field(), named(Specimens.with(draw, numbers.noiseAt(point.z()))), draw.simulated());
  }

  /** The prior's parameters keep their own names too, since results may be made of them. */
  private Map<String, Double> named(Draw draw) {
    Map<String, Double> named = new LinkedHashMap<>(draw.parameters());
    for (StudyNumber number : observations.get(0).study().numbers()) {
      Double value =
          number.owner() == StudyNumber.Owner.PRIOR
              ? named.get(number.key())
              : named.remove(number.key());
      if (value != null && !number.known()) {
        named.put(number.name(), value);
      }
    }
    return named;
  }

  Draw exampleDraw() {
    return numbers.examples().get(0);
  }

  /** The names of the parameters that differ between these draws or the prior's own. */
  List<String> varyingParameters(Collection<Map<String, Double>> drawn) {
    List<Map<String, Double>> all =
        Stream.concat(numbers.examples().stream().map(this::named), drawn.stream()).toList();
    return all.stream()
        .flatMap(parameters -> parameters.keySet().stream())
        .distinct()
        .filter(
            name ->
                all.stream()
                    .anyMatch(
                        parameters -> !Objects.equals(parameters.get(name), all.get(0).get(name))))
        .toList();
  }

  List<Observation> observations() {
    return observations;
  }

  @Override
  public void close() {
    specimens.close();
  }
}
