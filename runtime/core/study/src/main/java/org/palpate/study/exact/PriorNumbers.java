package org.palpate.study.exact;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.palpate.api.Draw;
import org.palpate.api.InputException;
import org.palpate.api.SolveException;
import org.palpate.api.SteeredRandom;
import org.palpate.study.Text;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.dataset.SteeredNumbers;
import org.palpate.study.file.Study;
import org.palpate.study.file.StudyNumber;

/**
 * Tells which of a prior's random numbers decide its draws. Those are the coordinates in which the
 * exact posterior is found. A constant takes a number too, and that one is left out.
 */
final class PriorNumbers {
  /** Importance sampling needs too many solves beyond this. */
  private static final int MOST_COORDINATES = 100;

  private static final int TRIAL_DRAWS = 32;
  private static final int PROBED_DRAWS = 6;
  private static final double FAR = 3;
  private static final double ROUNDING = 1e-9;
  private static final double[] NOTHING_CHOSEN = {};

  @SuppressWarnings("ArrayRecordComponent") // Trials are never compared.
  private record Trial(int index, Draw draw, double[] normals, long count) {}

  private final Specimens specimens;
  private final List<Trial> trials = new ArrayList<>();
  private final List<StudyNumber> noise;
  private final int[] coordinates;
  private final boolean hasOthers;

  /** Draws from the prior, solves nothing, and refuses a prior with too many numbers. */
  static PriorNumbers of(Study study, Specimens specimens)
      throws IOException, InterruptedException {
    return new PriorNumbers(study, specimens);
  }

  private PriorNumbers(Study study, Specimens specimens) throws IOException, InterruptedException {
    this.specimens = specimens;
    noise = study.noiseNumbers();
    for (int index = 0; index < TRIAL_DRAWS; index++) {
      SteeredNumbers numbers = specimens.numbers(index, NOTHING_CHOSEN);
      try {
        trials.add(new Trial(index, specimens.draw(numbers), numbers.normals(), numbers.count()));
      } catch (SolveException failed) {
        if (trials.isEmpty() && index == TRIAL_DRAWS - 1) {
          throw new InputException(
              study.file() + ": the prior gives no draw: " + failed.getMessage());
        }
      }
      if (trials.size() == 3
          && trials.stream().allMatch(t -> t.count > SteeredRandom.MOST_NUMBERS)) {
        throw tooMany(study, trials.get(0).count);
      }
    }
    int longest = trials.stream().mapToInt(trial -> trial.normals.length).max().orElseThrow();
    IntStream.Builder deciding = IntStream.builder();
    for (int number = 0; number < longest; number++) {
      if (decides(number)) {
        deciding.add(number);
      }
    }
    coordinates = deciding.build().toArray();
    if (coordinates.length > MOST_COORDINATES) {
      throw tooMany(study, coordinates.length);
    }
    boolean repeats = true;
    for (Trial trial : trials.subList(0, Math.min(PROBED_DRAWS, trials.size()))) {
      repeats &= gives(trial.draw, trial.index + TRIAL_DRAWS, trial.normals);
    }
    hasOthers = !repeats;
  }

  private static InputException tooMany(Study study, long count) {
    return new InputException(
        "%s: a draw of its prior takes %s random numbers, and an exact answer can be found for %d at most. Use the network's answer, which 'palpate check' tests"
            .formatted(study.file(), Text.count(count), MOST_COORDINATES));
  }

  /** A wrong "no" costs efficiency and not correctness, since the number then stays random. */
  private boolean decides(int number) throws IOException, InterruptedException {
    for (Trial trial :
        trials.stream().filter(t -> number < t.normals.length).limit(PROBED_DRAWS).toList()) {
      double[] chosen = new double[number + 1];
      Arrays.fill(chosen, Double.NaN);
      for (double value : new double[] {-FAR, FAR}) {
        chosen[number] = value;
        if (!gives(trial.draw, trial.index, chosen)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean gives(Draw expected, int index, double[] chosen)
      throws IOException, InterruptedException {
    try {
      return agree(specimens.draw(specimens.numbers(index, chosen)), expected);
    } catch (SolveException failed) {
      return false;
    }
  }

  /** True when a draw whose numbers are only recorded is the one that a dataset would hold. */
  boolean recordsDatasetDraws() throws IOException, InterruptedException {
    try {
      for (Trial trial : trials) {
        if (!agree(specimens.draw(trial.index), trial.draw)) {
          return false;
        }
      }
      return true;
    } catch (SolveException failed) {
      return false;
    }
  }

  private static boolean agree(Draw a, Draw b) {
    return a.parameters().keySet().equals(b.parameters().keySet())
        && agree(parameters(a), parameters(b), ROUNDING)
        && agree(a.field().values(), b.field().values(), ROUNDING)
        && agree(a.simulated().values(), b.simulated().values(), ROUNDING);
  }

  private static double[] parameters(Draw draw) {
    return draw.parameters().values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** True when each pair of values differs by at most this share of their size. */
  static boolean agree(double[] a, double[] b, double tolerance) {
    return a.length == b.length
        && IntStream.range(0, a.length)
            .noneMatch(i -> Math.abs(a[i] - b[i]) > tolerance * Math.abs(a[i] + b[i]));
  }

  /** The number of coordinates, with one for each inferred setting of the noise; at least one. */
  int dimension() {
    return Math.max(1, coordinates.length + noise.size());
  }

  /** The noise's inferred settings at these coordinates, by their keys. */
  Map<String, Double> noiseAt(double[] z) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int k = 0; k < noise.size(); k++) {
      values.put(
          noise.get(k).key(),
          noise.get(k).quantile(SteeredNumbers.share(z[coordinates.length + k])));
    }
    return values;
  }

  /** True when the prior also has random numbers that cannot be chosen. */
  boolean hasOthers() {
    return hasOthers;
  }

  /** Some draws of the prior. */
  List<Draw> examples() {
    return trials.stream().map(Trial::draw).toList();
  }

  /** The numbers to choose for the draw at these coordinates. */
  double[] normalsAt(double[] z) {
    double[] normals =
        new double[coordinates.length == 0 ? 0 : coordinates[coordinates.length - 1] + 1];
    Arrays.fill(normals, Double.NaN);
    for (int i = 0; i < coordinates.length; i++) {
      normals[coordinates[i]] = z[i];
    }
    return normals;
  }

  /** The coordinates of a draw that took these numbers. Those that it did not take are random. */
  double[] coordinatesOf(double[] normals, RandomGenerator random) {
    return IntStream.range(0, dimension())
        .mapToDouble(
            i ->
                i < coordinates.length && coordinates[i] < normals.length
                    ? normals[coordinates[i]]
                    : random.nextGaussian())
        .toArray();
  }
}
