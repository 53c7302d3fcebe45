package org.palpate.study.exact;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Measurements;
import org.palpate.api.Settings;
import org.palpate.diagnostics.importance.WeightedPoints;
import org.palpate.diagnostics.importance.Weights;
import org.palpate.study.Catalog;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.LocalDraws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.KnownValues;
import org.palpate.study.posterior.ScanToAnswer;

/** Ranks models or studies by the evidence that one scan gives each. */
public final class Comparison {
  // Relative noise refers to the largest measurement, which a bare study finds from these draws.
  private static final int DRAWS_FOR_LARGEST = 200;

  // Kass and Raftery (1995) call a smaller difference of log evidences not worth a mention.
  private static final double SMALLEST_DIFFERENCE = 1;

  /**
   * One model or study.
   *
   * @param probability that it made the scan, if one of them did and all were equally likely
   */
  @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
  public record Entry(
      String model,
      double logEvidence,
      double logEvidenceError,
      double probability,
      double effectiveSize,
      int solves,
      boolean explainsScan,
      List<String> warnings) {}

  /** The entries, the best first, and the reasons to doubt their order. */
  public record Ranking(List<Entry> ranking, List<String> warnings, List<String> notes) {}

  private record Candidate(Path file, Observation observation, @Nullable Path dataset) {}

  private final Path scan;
  private final Settings habits;
  private final ExactJob job;
  private final List<Candidate> candidates = new ArrayList<>();

  /** Prepares to compare; {@code habits} say how the scan is read. */
  public Comparison(Path scan, Settings habits, ExactJob job) {
    this.scan = scan;
    this.habits = habits;
    this.job = job;
  }

  /** Adds a model, a run's folder or a study file. It is refused now if it has no evidence. */
  public void add(Path file, Catalog catalog) throws IOException, InterruptedException {
    if (Files.isRegularFile(file) && !Model.isModel(file)) {
      Study drawn = Study.read(file, List.of(), catalog);
      Study study =
          Study.read(file, KnownOverrides.of(drawn, KnownValues.given(scan, habits)), catalog);
      candidates.add(new Candidate(file, observe(study, drawn), null));
    } else {
      Model model = Model.read(file);
      ExactAnswer answer = new ExactAnswer(model, null, List.of(), catalog);
      ScanToAnswer read = read(model.normalization().scan().spec());
      candidates.add(
          new Candidate(
              file, answer.observe(List.of(read), job.options()).get(0), answer.dataset()));
    }
    requireComparable(candidates.get(0), candidates.get(candidates.size() - 1));
  }

  private ScanToAnswer read(FieldSpec expected) {
    return ScanToAnswer.read(scan, Path.of(""), habits, expected);
  }

  /** Relative noise refers to the measurements of {@code drawn}, whose known values still vary. */
  private Observation observe(Study study, Study drawn) throws IOException, InterruptedException {
    study.simulated();
    Observation first = null;
    double largest = 0;
    try (Specimens specimens = new Specimens(study.simulated(), study.seed(), Specimens.DATASET)) {
      // This refuses a prior with too many random numbers before anything is solved.
      PriorNumbers.of(study, specimens);
    }
    int[] indices = IntStream.range(0, DRAWS_FOR_LARGEST).toArray();
    try (Draws draws =
        new LocalDraws(new Specimens(drawn.simulated(), study.seed(), "compare"), indices)) {
      for (int index : indices) {
        Outcome outcome = draws.next();
        if (outcome instanceof Outcome.Solved solved) {
          largest = Math.max(largest, Scanner.largest(solved.measurement()));
          if (first == null) {
            first = observe(study, read(solved.measurement().spec()), 1);
            if (noiseLevel(first) == noiseLevel(observe(study, first.toAnswer(), 2))) {
              return first;
            }
          }
        } else if (first == null && index == ScanLikelihood.FAILURES_AT_START) {
          throw new InputException(
              study.file()
                  + ": none of the first draws could be solved: "
                  + ((Outcome.Failed) outcome).cause().getMessage());
        }
      }
    }
    return observe(study, Objects.requireNonNull(first).toAnswer(), largest);
  }

  private static Observation observe(Study study, ScanToAnswer read, double largest) {
    return Observation.of(
        read, study, Scanner.of(study, new Measurements(read.scan().spec(), largest)));
  }

  /** A number that differs between two noise models unless they are the same. */
  private static double noiseLevel(Observation observation) {
    return observation.logLikelihood(observation.scan());
  }

  /** A density depends on the unit and on the number of values, so both must be the same. */
  private void requireComparable(Candidate first, Candidate other) {
    if (!Arrays.equals(first.observation.scan().values(), other.observation.scan().values())) {
      throw new InputException(
          "%s and %s read %s on different grids or in different units, so their evidences cannot be compared"
              .formatted(first.file, other.file, scan));
    }
    if (!(first.observation.scanner().hasNormalizedLikelihood()
            && other.observation.scanner().hasNormalizedLikelihood())
        && !first
            .observation
            .study()
            .noiseIdentity()
            .equals(other.observation.study().noiseIdentity())) {
      throw new InputException(
          "%s and %s have different noise, and one of their likelihoods leaves out a constant, so their evidences cannot be compared"
              .formatted(first.file, other.file));
    }
  }

  /** Finds the evidence of each. */
  public Ranking rank() throws IOException, InterruptedException {
    List<Entry> found = new ArrayList<>();
    for (Candidate candidate : candidates) {
      try (ExactPosterior posterior = new ExactPosterior(List.of(candidate.observation))) {
        ExactPosterior.Found one = posterior.find(candidate.dataset, job);
        WeightedPoints weighted = one.weighted();
        found.add(
            new Entry(
                candidate.file.toString(),
                weighted.logEvidence(),
                weighted.logEvidenceError(),
                0,
                weighted.effectiveSize(),
                one.solves(),
                one.explainsScans(),
                one.warnings()));
      }
    }
    found.sort(Comparator.comparingDouble(Entry::logEvidence).reversed());
    Weights chances = Weights.ofLogs(found.stream().mapToDouble(Entry::logEvidence).toArray());
    List<Entry> ranking = new ArrayList<>();
    for (Entry e : found) {
      ranking.add(
          new Entry(
              e.model,
              e.logEvidence,
              e.logEvidenceError,
              chances.get(ranking.size()),
              e.effectiveSize,
              e.solves,
              e.explainsScan,
              e.warnings));
    }
    return new Ranking(ranking, warnings(ranking), notes(ranking));
  }

  private static List<String> warnings(List<Entry> ranking) {
    List<String> warnings = new ArrayList<>();
    if (!ranking.get(0).explainsScan) {
      warnings.add(
          "Even the first in the ranking does not explain the scan, so the probabilities only tell which is least wrong.");
    }
    ranking.forEach(
        entry -> entry.warnings.forEach(warning -> warnings.add(entry.model + ": " + warning)));
    return warnings;
  }

  private List<String> notes(List<Entry> ranking) {
    List<String> notes = new ArrayList<>(candidates.get(0).observation.toAnswer().notes());
    Entry best = ranking.get(0);
    Entry second = ranking.get(1);
    if (best.logEvidence - second.logEvidence
        < Math.max(
            SMALLEST_DIFFERENCE, 3 * Math.hypot(best.logEvidenceError, second.logEvidenceError))) {
      notes.add("The scan does not decide between " + best.model + " and " + second.model + ".");
    }
    if (candidates.stream().map(candidate -> noiseLevel(candidate.observation)).distinct().count()
        > 1) {
      notes.add(
          "They assume different noise, and the ranking judges that too. Give each study the same sigma to compare only their priors and their physics.");
    }
    return notes;
  }
}
