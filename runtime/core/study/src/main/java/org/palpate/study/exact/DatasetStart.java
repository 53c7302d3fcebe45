package org.palpate.study.exact;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.diagnostics.importance.Likelihood.Point;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.dataset.SteeredNumbers;
import org.palpate.study.dataset.StoredDraws;
import org.palpate.study.file.Study;

/**
 * The draws of a run's dataset, as the first points of an exact answer. They cost no solve, and
 * cover the prior far more densely than fresh draws could.
 *
 * @param points those that fit the scans best; the others have no weight
 * @param drawn how many draws they were chosen from
 */
record DatasetStart(List<Point> points, int drawn) {
  static final DatasetStart NONE = new DatasetStart(List.of(), 0);

  private static final int MOST_DRAWS = 20_000;
  private static final int MOST_VALUES = 100_000_000;
  private static final int BEST_KEPT = 3000;
  private static final double NEGLIGIBLE = 20;

  // A dataset holds single precision.
  private static final double ROUNDING = 1e-6;

  /** {@link #NONE} unless the study still gives the dataset's draws and measurements. */
  static DatasetStart read(
      Path folder,
      List<Observation> observations,
      Specimens specimens,
      PriorNumbers numbers,
      ScanLikelihood likelihood)
      throws IOException, InterruptedException {
    Study study = observations.get(0).study();
    int most = Math.min(MOST_DRAWS, MOST_VALUES / observations.get(0).scan().size());
    StoredDraws stored = StoredDraws.of(study, folder, most).orElse(null);
    if (stored == null
        || !study.noiseNumbers().isEmpty()
        || likelihood.remaining() < 2
        || !numbers.recordsDatasetDraws()
        || !observations.stream()
            .allMatch(o -> o.study().datasetIdentity().equals(study.datasetIdentity()))) {
      return NONE;
    }
    double[] values = new double[stored.solved()];
    for (int pair = 0; pair < values.length; pair++) {
      Field clean = stored.y(pair);
      values[pair] = observations.stream().mapToDouble(o -> o.logLikelihood(clean)).sum();
    }
    List<Integer> ranked =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(pair -> -values[pair]))
            .toList();
    int best = ranked.get(0);
    RandomGenerator random = Seeds.random(study.seed(), "exact start", 0);
    List<Point> points = new ArrayList<>();
    for (int pair : ranked) {
      if (points.size() >= BEST_KEPT && !(values[pair] > values[best] - NEGLIGIBLE)) {
        break;
      }
      SteeredNumbers taken = specimens.numbers(stored.index(pair), new double[0]);
      if (!PriorNumbers.agree(
          specimens.draw(taken).field().values(), stored.x(pair).values(), ROUNDING)) {
        return NONE;
      }
      points.add(
          new Point(
              stored.index(pair), numbers.coordinatesOf(taken.normals(), random), values[pair]));
    }
    // A plugin or a solver may have been replaced since the dataset was made.
    double again =
        likelihood
            .solve(new int[] {stored.index(best)}, List.of(new double[0]), List.of(Map.of()))[0];
    boolean same = Math.abs(again - values[best]) < 0.05 + 1e-4 * Math.abs(again);
    return same && Double.isFinite(again) ? new DatasetStart(points, stored.drawn()) : NONE;
  }
}
