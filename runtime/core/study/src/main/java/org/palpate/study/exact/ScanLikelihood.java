package org.palpate.study.exact;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.InputException;
import org.palpate.api.SolveException;
import org.palpate.diagnostics.importance.Likelihood;
import org.palpate.diagnostics.importance.Likelihood.Point;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.Text;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.dataset.SteeredSolver;
import org.palpate.study.file.Digests;
import org.palpate.study.file.Identity;
import org.palpate.study.file.Study;
import org.palpate.study.file.StudyNumber;

/** The likelihood of a specimen's scans, by solving the prior's draw at each place. */
final class ScanLikelihood implements Likelihood, AutoCloseable {
  // The draws of an exact answer are numbered from here on, far from those of any dataset.
  private static final int FIRST_INDEX = 1 << 30;

  // Draws that share a solve cost little, but not nothing.
  private static final int POINTS_PER_SOLVE = 5;

  /** If so many solves fail before any succeeds, the study is at fault. */
  static final int FAILURES_AT_START = 20;

  /** The scans that one forward model makes, by their places among the observations. */
  private record Load(List<Integer> scans, SteeredSolver solver) {}

  private final List<Observation> observations;
  private final Specimens specimens;
  private final PriorNumbers numbers;
  private final int budget;
  private final int firstIndex;
  private final ExactJob job;
  private final boolean sharesSolves;
  private final Map<Identity, Load> loads = new LinkedHashMap<>();
  private final Map<String, Double> solvedFields = new HashMap<>();
  private final List<String> failures = new ArrayList<>();
  private List<Field> best = List.of();
  private Map<String, Double> bestNoise = Map.of();
  private double bestValue = Double.NEGATIVE_INFINITY;
  private int points;
  private int solves;

  ScanLikelihood(
      List<Observation> observations, Specimens specimens, PriorNumbers numbers, ExactJob job) {
    this.observations = observations;
    this.specimens = specimens;
    this.numbers = numbers;
    this.job = job;
    budget = job.options().solves();
    firstIndex = FIRST_INDEX + Seeds.random(job.seed(), "exact", 0).nextInt(FIRST_INDEX / 2);
    Study study = observations.get(0).study();
    sharesSolves =
        study.simulated().forward().installed().service().dependsOnFieldAlone()
            && study.simulated().drawn().stream().noneMatch(StudyNumber::varies)
            && study.noiseNumbers().isEmpty();
  }

  /** Opens one solver for each different forward model. */
  void open() throws IOException {
    for (int i = 0; i < observations.size(); i++) {
      Study study = observations.get(i).study();
      Identity forward = study.simulated().identity();
      Load load = loads.get(forward);
      if (load == null) {
        load = new Load(new ArrayList<>(), job.place().open(study));
        loads.put(forward, load);
      }
      load.scans.add(i);
    }
  }

  @Override
  public int remaining() {
    return Math.min((budget - solves) / loads.size(), POINTS_PER_SOLVE * budget - points);
  }

  @Override
  public List<Point> at(List<double[]> places) throws IOException, InterruptedException {
    int first = firstIndex + points;
    points += places.size();
    List<String> keys = new ArrayList<>();
    Map<String, Integer> unsolved = new LinkedHashMap<>();
    for (int i = 0; i < places.size(); i++) {
      keys.add(key(first + i, places.get(i)));
      if (!solvedFields.containsKey(keys.get(i))) {
        unsolved.putIfAbsent(keys.get(i), i);
      }
    }
    double[] values =
        solve(
            unsolved.values().stream().mapToInt(i -> first + i).toArray(),
            unsolved.values().stream().map(i -> numbers.normalsAt(places.get(i))).toList(),
            unsolved.values().stream().map(i -> numbers.noiseAt(places.get(i))).toList());
    int next = 0;
    for (String key : unsolved.keySet()) {
      solvedFields.put(key, values[next++]);
    }
    return IntStream.range(0, places.size())
        .mapToObj(
            i ->
                new Point(
                    first + i,
                    places.get(i),
                    Objects.requireNonNull(solvedFields.get(keys.get(i)))))
        .toList();
  }

  /** Draws with the same key have the same measurement. */
  private String key(int index, double[] z) throws IOException, InterruptedException {
    if (sharesSolves) {
      try {
        Field field = specimens.draw(specimens.numbers(index, numbers.normalsAt(z))).simulated();
        ByteBuffer bytes = ByteBuffer.allocate(field.size() * Double.BYTES);
        bytes.asDoubleBuffer().put(field.values());
        return Digests.of(bytes.array());
      } catch (SolveException failed) {
        return "failed " + index;
      }
    }
    return "draw " + index;
  }

  /** The log-likelihoods of these draws; −∞ for one that cannot be solved. */
  double[] solve(int[] indices, List<double[]> normals, List<Map<String, Double>> noises)
      throws IOException, InterruptedException {
    double[] values = new double[indices.length];
    if (indices.length == 0) {
      return values;
    }
    List<Draws> running = new ArrayList<>();
    try {
      for (Load load : loads.values()) {
        running.add(load.solver.start(indices, normals));
      }
      for (int i = 0; i < values.length; i++) {
        values[i] = next(running, noises.get(i));
      }
    } finally {
      running.forEach(Draws::close);
    }
    return values;
  }

  private double next(List<Draws> running, Map<String, Double> noise)
      throws IOException, InterruptedException {
    Field[] clean = new Field[observations.size()];
    double sum = 0;
    int place = 0;
    for (Load load : loads.values()) {
      Outcome outcome = running.get(place++).next();
      solves++;
      if (outcome instanceof Outcome.Solved solved) {
        for (int scan : load.scans) {
          clean[scan] = solved.measurement();
          sum += observations.get(scan).at(noise).logLikelihood(clean[scan]);
        }
      } else {
        failed((Outcome.Failed) outcome);
        sum = Double.NEGATIVE_INFINITY;
      }
    }
    if (sum > bestValue) {
      bestValue = sum;
      best = List.of(clean);
      bestNoise = noise;
    }
    // Nobody knows how many solves it will take, but the last step needs about the effective size.
    double expected = Math.min(budget, 1.2 * solves + job.options().effectiveSize());
    job.progress().advance("exact", solves / expected, Text.count(solves) + " solves");
    return sum;
  }

  private void failed(Outcome.Failed failure) {
    failures.add(failure.headline());
    if (failures.size() == solves && solves == Math.min(budget, FAILURES_AT_START)) {
      throw new InputException(
          observations.get(0).study().file()
              + ": none of the first draws could be solved: "
              + failure.cause().getMessage());
    }
  }

  int solves() {
    return solves;
  }

  /** The cause of each solve that failed. */
  List<String> failures() {
    return failures;
  }

  /** For each scan, the noise-free measurement of the solved draw that fits them best. */
  List<Field> best() {
    return best;
  }

  /** The inferred settings of the noise that go with {@link #best}. */
  Map<String, Double> bestNoise() {
    return bestNoise;
  }

  @Override
  public void close() {
    loads.values().forEach(load -> load.solver.close());
  }
}
